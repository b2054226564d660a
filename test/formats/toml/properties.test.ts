import fs from 'node:fs'
import fc from 'fast-check'
import { parse } from 'smol-toml'
import { toml } from '../../../src/formats/toml/toml'
import { project } from '../../support/sandbox'
import { applyEdits, copyOf, damaged, data, edits } from '../../edit/arbitraries'
import { driver } from '../../edit/drive'

const { items, read, print, edit } = driver(toml)
const { value, table } = data(new Date(0))
const samples = fs
  .readdirSync(`${project}/fixtures/toml`)
  .map(name => fs.readFileSync(`${project}/fixtures/toml/${name}`, 'utf8'))
const broken = damaged(samples, [
  ...' \n\t\r=.#"\'[]{},\\_0e',
  '\n\n',
  '"""',
  '\n[tool]\n',
  '\n[bin.x]\n',
  '\n  # c\n',
  'a.',
])

/** Printed tables, then edited, which brings in inline tables; with comments, in either line ending. */
const generated = fc
  .tuple(table, edits(value), fc.integer({ min: 2, max: 5 }), fc.constantFrom('\n', '\r\n'))
  .map(([contents, steps, every, eol]) => {
    const lines = edit(print(contents), document => applyEdits(document, steps)).split('\n')
    const decorate = (line, index) =>
      index % every === 0 ? `# above\n${line}` : index % 3 === 0 ? `  ${line} # beside` : line
    return lines.map(decorate).join('\n').replaceAll('\n', eol)
  })
const documents = fc.oneof(generated, fc.constantFrom(...samples), broken).filter(text => !items(text)[0].fault)

/** As another parser reads it. TOML lets a parser keep CRLF in a string or make it LF, which ours does. */
const readByLibrary = text => moments(parse(text.replaceAll('\r\n', '\n'), { integersAsBigInt: 'asNeeded' }))

function moments(value) {
  if (value instanceof Date)
    return { moment: /^\d\d:/.test(value.toISOString()) ? value.toISOString().slice(0, 5) : value.getTime() }
  if (typeof value !== 'object') return value === 0 ? 0 : value
  return Array.isArray(value)
    ? value.map(moments)
    : {
        entries: Object.entries(value)
          .map(([key, child]) => [key, moments(child)])
          .sort(([a], [b]) => (a < b ? -1 : 1)),
      }
}

test('what is written reads back the same, also by another parser', () => {
  fc.assert(
    fc.property(table, original => {
      expect(read(print(original))).toEqual(original)
      expect(readByLibrary(print(original))).toEqual(moments(original))
    }),
  )
})

test('another parser reads a document as we do', () => {
  fc.assert(fc.property(documents, text => void expect(moments(read(text))).toEqual(readByLibrary(text))))
})

test('an edit that changes nothing changes no byte', () => {
  fc.assert(fc.property(documents, text => void expect(edit(text, copyOf)).toBe(text)))
})

test('an edited document reads as the edited value', () => {
  fc.assert(
    fc.property(documents, edits(value), (text, steps) => {
      const result = edit(
        text,
        document => applyEdits(document, steps),
        () => {},
      )
      expect(read(result)).toEqual(applyEdits(read(text), steps))
      expect(readByLibrary(result)).toEqual(moments(read(result)))
      if (text.includes('\r\n') && !/[^\r]\n/.test(text)) expect(result).not.toMatch(/[^\r]\n/)
    }),
  )
})

test('reordering or wrapping a document loses no comment without a warning', () => {
  const count = text => text.match(/# (?:above|beside)/g)?.length ?? 0
  fc.assert(
    fc.property(
      generated.filter(text => !items(text)[0].fault && !text.includes('"""')),
      fc.constantFrom('reverse', 'wrap'),
      (text, how) => {
        const warn = jest.fn()
        const change = document =>
          how === 'wrap' ? { all: document } : Object.fromEntries(Object.entries(document).reverse())
        if (count(edit(text, change, warn)) < count(text)) expect(warn).toHaveBeenCalled()
      },
    ),
  )
})

test('damaged text gives a table or a fault with a place', () => {
  fc.assert(
    fc.property(broken, text => {
      const [{ value, fault }] = items(text)
      if (fault) expect(fault.at).toEqual({ file: 'f', line: expect.any(Number), column: expect.any(Number) })
      else expect(read(print(value))).toEqual(value)
    }),
  )
})
