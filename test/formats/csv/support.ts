import fc from 'fast-check'
import { csv } from '../../../src/formats/csv/csv'

function pushInPieces(reader, text, size, take) {
  for (let at = 0; at < text.length; at += size) take(reader.push(text.slice(at, at + size)))
  take(reader.end())
}

/** Reads `text` in pieces of `size`. */
export function read(text, { format = csv, size = Infinity, ...options } = {}) {
  const warnings = []
  const items = []
  const reader = format.read({ file: 't', unit: 'record', remember: true, warn: w => warnings.push(w), ...options })
  pushInPieces(reader, text, size, some => some.forEach(item => items.push(item)))
  return { items, warnings, rows: items.map(item => item.fault?.message ?? item.value) }
}

export function write(use, { format = csv, ...options } = {}) {
  let text = ''
  const output = { text: piece => (text += piece) }
  const writer = format.write(output, { unit: 'record', eol: '\n', warn() {}, ...options })
  use(writer)
  writer.end()
  return text
}

/** Edits row by row: `change` gives the values that replace an item, or undefined to keep it. */
export function edit(text, change, { format = csv, size = Infinity, ...options } = {}) {
  let edited = ''
  const output = { text: piece => (edited += piece) }
  const editor = format.edit(output, { file: 't', unit: 'record', eol: '\n', warn() {}, ...options })
  let index = 0
  pushInPieces(editor, text, size, items => {
    for (const item of items) {
      const values = item.fault ? undefined : change(item.value, index++)
      if (values) editor.replace(item, values)
      else editor.keep(item)
    }
  })
  editor.finish()
  return edited
}

const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 6 })

export const anyText = fc.string({
  unit: fc.constantFrom('a', 'é', '1', '0', '.', ',', ';', '\t', '|', '"', '"', ' ', '\n', '\n', '\r', '\r\n', '234'),
  maxLength: 60,
  size: 'max',
})

export const cellText = fc.oneof(
  textOf('a', 'é', '😀', ',', ';', '"', ' ', '\n', '\r\n'),
  textOf('0', '1', '25', '.', '-'),
)

/** A well-formed table with a header of three columns, where each cell may be quoted for no reason. */
export const table = fc
  .record({
    rows: fc.array(fc.array(fc.tuple(cellText, fc.boolean()), { minLength: 3, maxLength: 3 }), { maxLength: 6 }),
    separator: fc.constantFrom(',', ';', '\t', '|'),
    eol: fc.constantFrom('\n', '\r\n'),
    finalNewline: fc.boolean(),
  })
  .map(({ rows, separator, eol, finalNewline }) => {
    const quote = ([text, anyway]) =>
      anyway || /["\r\n]/.test(text) || text.includes(separator) ? `"${text.replaceAll('"', '""')}"` : text
    const lines = [['id', 'a', 'b', 'c'], ...rows.map((cells, index) => [`r${index}`, ...cells.map(quote)])]
    return { text: lines.map(cells => cells.join(separator)).join(eol) + (finalNewline ? eol : ''), separator, eol }
  })
