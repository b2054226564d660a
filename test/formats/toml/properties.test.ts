import fs from 'node:fs'
import fc from 'fast-check'
import { toml } from '../../../src/formats/toml/toml'
import { project } from '../../support/sandbox'
import { applyEdits, copyOf, damaged, data, edits } from '../splice/arbitraries'
import { driver } from '../splice/drive'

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

test('what is written reads back the same', () => {
  fc.assert(fc.property(table, original => void expect(read(print(original))).toEqual(original)))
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
      if (text.includes('\r\n') && !/[^\r]\n/.test(text)) expect(result).not.toMatch(/[^\r]\n/)
    }),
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
