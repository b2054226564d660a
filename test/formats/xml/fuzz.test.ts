import { spawnSync } from 'node:child_process'
import fc from 'fast-check'
import { DuhError } from '../../../src/base/errors'
import { elementData } from '../../../src/formats/xml/accept'
import { xml } from '../../../src/formats/xml/xml'
import { parseXml } from '../../../src/formats/xml/parse'
import { driver } from '../../edit/drive'
import { testNeeding } from '../../support/needs'

const { read, edit, print } = driver(xml)
const options = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 400) }
const joined = (parts, maxLength) => fc.array(parts, { maxLength }).map(list => list.join(''))

const name = fc.constantFrom('a', 'b', 'c')
const layout = fc.constantFrom('', ' ', '\n', '\n  ', '\n\n  ', '<!-- c, -->', '\n <!--\n d -->', '<?p ,?>')
const sourceText = fc.constantFrom(
  'x',
  'one two',
  '&amp;',
  '&#10;',
  ']]',
  '&gt;',
  '😀',
  '<![CDATA[<]]>',
  '<![CDATA[]]>',
)
const attributes = fc.subarray([' x="1"', `\n  y = '&lt;"'`, ' z="a\n b"']).map(list => list.join(''))
const { element } = fc.letrec(tie => ({
  content: fc.oneof(
    { maxDepth: 3, depthIdentifier: 'x' },
    joined(fc.oneof(layout, sourceText), 3),
    joined(fc.oneof(layout, tie('element')), 7),
    joined(fc.oneof(layout, sourceText, tie('element')), 6),
  ),
  element: fc
    .tuple(name, attributes, fc.option(tie('content')))
    .map(([name, attributes, content]) => `<${name}${attributes}${content === null ? ' />' : `>${content}</${name}>`}`),
}))
const document = fc.tuple(element, fc.constantFrom('\n', '\r\n')).map(([text, eol]) => text.replaceAll('\n', eol))

const text = joined(fc.constantFrom('', 'x', 'one', ' ', '\n', '\r', '\t', '<', '&amp;', ']]', '>', '"', "'", '😁'), 3)
const fields = child =>
  fc.record({ $x: text, $: text, a: child, d: fc.array(child, { maxLength: 2 }) }, { requiredKeys: [] })
const value = fc.oneof(text, fields(fc.oneof(text, fields(text))))
const change = fc.record({ place: fc.nat(), kind: fc.nat(7), value, text, key: fc.constantFrom('a', 'b', 'e') })

function places(holder) {
  return Object.keys(holder).flatMap(key => [
    [holder, key],
    ...(typeof holder[key] === 'object' ? places(holder[key]) : []),
  ])
}

function apply(data, { place, kind, value, text, key: other }) {
  const all = places(data)
  const [holder, key] = all[place % all.length]
  const old = holder[key]
  const isInner = holder !== data && !Array.isArray(holder)
  const fresh = structuredClone(value)
  if (kind === 0 && isInner) delete holder[key]
  else if (kind === 1 && typeof old === 'string') holder[key] = [...old].toSpliced(place % 4, place % 3, text).join('')
  else if (key.startsWith('$')) holder[key] = text
  else if (Array.isArray(old) && kind % 2) old.reverse()
  else if (Array.isArray(old)) old.splice(place % 3, kind % 3, ...(kind > 2 ? [fresh] : []))
  else if (kind === 2 && isInner) holder[key] = [fresh, old]
  else if (kind === 3 && isInner) Object.assign(holder, { [other]: old, [key]: undefined })
  else if (kind < 6 && typeof old === 'object')
    Object.assign(old, kind === 4 ? { [other]: fresh } : { $: text, $w: text })
  else holder[key] = fresh
}

const accepted = data => elementData({ data: JSON.parse(JSON.stringify(data)) }, [])

const ELEMENT_TREE = `
import json, sys, xml.etree.ElementTree as tree
def shape(e):
    text = (e.text or '') + ''.join(child.tail or '' for child in e)
    return [e.tag, list(e.attrib.items()), text if text.strip() else '', [shape(child) for child in e]]
print(json.dumps([shape(tree.fromstring(text)) for text in json.load(sys.stdin)]))`

testNeeding('Python')("any document is read as Python's expat reads it, but for text that is all blank", () => {
  const texts = fc.sample(document, options)
  const shape = ({ name, attributes, text, children }) => [
    name,
    attributes.map(({ name, value }) => [name, value]),
    text.trim() && text,
    children.map(shape),
  ]
  const input = JSON.stringify(texts)
  const { stdout } = spawnSync('python3', ['-X', 'utf8', '-c', ELEMENT_TREE], { input, maxBuffer: Infinity })
  expect(texts.map(text => shape(parseXml({ text, file: 'f', line: 1 }).root))).toEqual(JSON.parse(stdout))
})

test('any edit reads back, and none changes no byte', () => {
  const property = fc.property(document, fc.array(change, { maxLength: 3 }), (source, changes) => {
    let wanted
    const applyAll = data => {
      for (const one of changes) apply(data, one)
      wanted = accepted(data)
    }
    const after = edit(source, applyAll, () => {})
    expect(read(after)).toEqual(wanted)
    if (changes.length === 0) expect(after).toBe(source)
  })
  fc.assert(property, options)
})

test('any data reads back from a new document', () => {
  const property = fc.property(value, fc.boolean(), (a, compact) => {
    expect(read(print({ a }, undefined, { compact }))).toEqual(accepted({ a }))
  })
  fc.assert(property, options)
})

test('a damaged document is read or refused with its place', () => {
  const junk = fc.constantFrom('', '<', '>', '&', '"', '/', '<!--', '<![CDATA[', '<?', '<!DOCTYPE a [', '\0')
  const property = fc.property(document, fc.nat(), fc.nat(3), junk, (source, place, length, added) => {
    const at = place % source.length
    try {
      read(source.slice(0, at) + added + source.slice(at + length))
    } catch (error) {
      expect(error).toBeInstanceOf(DuhError)
      expect(error.at.column).toBeGreaterThan(0)
    }
  })
  fc.assert(property, options)
})
