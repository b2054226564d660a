import fs from 'node:fs'
import fc from 'fast-check'
import YAML from 'yaml'
import { parseCommon } from '../../../src/formats/yaml/parse-common'
import { parseFull } from '../../../src/formats/yaml/parse-full'
import { yaml } from '../../../src/formats/yaml/yaml'
import { project } from '../../support/sandbox'
import { applyEdits, copyOf, damaged, data, edits, ordered } from '../../edit/arbitraries'
import { driver } from '../../edit/drive'

const { items, read, print, edit } = driver(yaml)
const { value, table } = data(null)
const samples = fs
  .readdirSync(`${project}/fixtures/yaml`)
  .map(name => fs.readFileSync(`${project}/fixtures/yaml/${name}`, 'utf8'))
const broken = damaged(samples, [
  ...' \n\t\r:-#"\'[]{},&*!|>?\\',
  ': ',
  '- ',
  '\n  ',
  '\n\n',
  '? ',
  '|+',
  '---\n',
  '&a ',
  '!t ',
])

const stringOptions = fc.record({
  indent: fc.integer({ min: 2, max: 4 }),
  indentSeq: fc.boolean(),
  collectionStyle: fc.constantFrom('any', 'any', 'any', 'flow'),
  defaultStringType: fc.constantFrom('PLAIN', 'PLAIN', 'QUOTE_SINGLE', 'QUOTE_DOUBLE'),
  lineWidth: fc.constantFrom(0, 30),
  directives: fc.boolean(),
})

/** Documents that another writer made, with comments and blank lines, in either line ending. */
const generated = fc
  .tuple(table, stringOptions, fc.integer({ min: 2, max: 6 }), fc.constantFrom('\n', '\r\n'))
  .map(([contents, options, every, eol]) => {
    const document = new YAML.Document(contents)
    let count = 0
    YAML.visit(document, {
      YamlScalar(role, node) {
        if (++count % every === 0) node[role === 'value' ? 'comment' : 'commentBefore'] = ` note ${count}`
        if (role !== 'value' && count % 5 === 0) node.spaceBefore = true
      },
    })
    return document.toString(options).replaceAll('\n', eol)
  })
const isWellFormed = text => items(text).length === 1 && !items(text)[0].fault
const documents = fc.oneof(generated, fc.constantFrom(...samples), broken).filter(isWellFormed)

function readByLibrary(text, version) {
  const narrow = (_, number) =>
    typeof number === 'bigint' && Number.isSafeInteger(Number(number)) ? Number(number) : number
  return YAML.parse(text, narrow, { version, intAsBigInt: true })
}

test('what is written reads back the same, also as YAML 1.1', () => {
  fc.assert(
    fc.property(fc.oneof(value, table), fc.integer({ min: 1, max: 4 }), (original, indent) => {
      const text = print(original, undefined, { indent })
      expect(ordered(read(text))).toEqual(ordered(original))
      // The library merges even a quoted "<<" in YAML 1.1, and takes E0 for a number there.
      for (const version of /<<|\be[-+]?\d/i.test(text) ? ['1.2'] : ['1.1', '1.2'])
        expect(readByLibrary(text, version)).toEqual(original)
    }),
  )
})

test('an edit that changes nothing changes no byte', () => {
  fc.assert(fc.property(documents, text => void expect(edit(text, copyOf)).toBe(text)))
})

test('an edited document reads as the edited value, in its order', () => {
  fc.assert(
    fc.property(documents, edits(value), (text, steps) => {
      const expected = applyEdits(read(text), steps)
      const result = edit(
        text,
        document => applyEdits(document, steps),
        () => {},
      )
      const shape = result.includes('<<:') ? copyOf : ordered
      expect(shape(read(result))).toEqual(shape(expected))
      if (text.includes('\r\n') && !/[^\r]\n/.test(text)) expect(result).not.toMatch(/[^\r]\n/)
    }),
  )
})

test('reordering or wrapping a document loses no comment without a warning', () => {
  const count = text => text.match(/# note/g)?.length ?? 0
  const changes = [document => ({ all: document }), document => Object.fromEntries(Object.entries(document).reverse())]
  fc.assert(
    fc.property(generated.filter(isWellFormed), fc.constantFrom(...changes), (text, change) => {
      const warn = jest.fn()
      if (count(edit(text, change, warn)) < count(text)) expect(warn).toHaveBeenCalled()
    }),
  )
})

test('a new key only adds lines to a block map', () => {
  fc.assert(
    fc.property(
      generated.filter(text => isWellFormed(text) && !/^\{/m.test(text)),
      value,
      (text, added) => {
        const lines = edit(text, document => ({ ...document, added })).split('\n')
        let at = 0
        for (const line of text.split('\n')) expect((at = lines.indexOf(line, at) + 1)).toBeGreaterThan(0)
      },
    ),
  )
})

test('the quick parser gives the same tree as the library', () => {
  fc.assert(
    fc.property(
      fc.oneof(
        generated,
        broken.map(text => `${text}\n`),
      ),
      text => {
        const tree = parseCommon({ text, file: 'f', line: 1 })
        fc.pre(tree !== undefined && !/^---/m.test(text.slice(1)))
        // Only the quick parser lets the lines inside brackets and quotes have any indentation.
        fc.pre(
          !YAML.parseDocument(text).errors.some(error => /sufficiently indented|closing .quote/.test(error.message)),
        )
        expect(tree).toEqual(parseFull({ text, file: 'f', line: 1 }))
      },
    ),
  )
})

test('damaged text gives values or faults with a place, however it is cut', () => {
  const summary = ({ value, fault }) => (fault ? [fault.message, fault.at.line > 0, fault.at.column > 0] : value)
  fc.assert(
    fc.property(broken, broken, fc.integer({ min: 1, max: 50 }), (first, second, size) => {
      const text = `${first}\n---\n${second}`
      const whole = items(text)
      expect(items(text, size).map(summary)).toEqual(whole.map(summary))
      for (const item of whole.filter(item => item.fault)) expect(summary(item).slice(1)).toEqual([true, true])
    }),
  )
})
