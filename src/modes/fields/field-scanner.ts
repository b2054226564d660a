import type { Scanner } from '../../scanner/scanner'
import { LineItem, type LineScan } from '../shared/line-reader'
import { literalSeparator, wantedPositions } from './splitter'

const BLANKS = -1
/** The numbers in a line's entry before those of its fields: its end, the next one's start, and how many fields. */
const HEAD = 3

/**
 * Cuts lines and their fields through the scanner, and makes only the fields in `reads`, if that is given. Undefined
 * unless they are set off by blanks, or by one character that the scanner can tell.
 */
export function fieldScan(
  scanner: Scanner,
  separator: string | RegExp | undefined,
  reads: readonly string[] | undefined,
): LineScan | undefined {
  const literal = literalSeparator(separator)
  if (separator !== undefined && !/^[^\n\xff-\uffff]$/.test(literal ?? '')) return undefined
  const code = literal?.charCodeAt(0) ?? BLANKS
  const wanted = wantedPositions(reads)
  const most = wanted?.length ?? scanner.capacity
  const { offsets } = scanner
  const fieldsAt = wanted ? picker(wanted) : allFields

  return (text, from, first) => {
    if (!scanner.load(text)) return undefined
    const items = new Array<LineItem>(1 + scanner.wasm.scanFields(from, code, most))
    items[0] = first
    for (let position = 1, at = 0, start = from; position < items.length; position++) {
      const end = offsets[at]
      const next = offsets[at + 1]
      const ending = next - end === 1 ? '\n' : '\r\n'
      items[position] = new LineItem(text, start, end, first.line + position, ending, fieldsAt(text, offsets, at))
      start = next
      at += HEAD + 2 * offsets[at + 2]
    }
    return items
  }
}

/** `at` is where a line's entry starts in `offsets`. */
function allFields(text: string, offsets: Int32Array, at: number): string[] {
  const fields = new Array<string>(offsets[at + 2])
  for (let position = 0; position < fields.length; position++)
    fields[position] = text.slice(offsets[at + HEAD + 2 * position], offsets[at + HEAD + 2 * position + 1])
  return fields
}

/** Compiles an array literal, with holes for the fields that are not wanted. */
function picker(wanted: Uint8Array): typeof allFields {
  const field = (position: number): string =>
    `offsets[at + 2] > ${position} ? text.slice(offsets[at + ${HEAD + 2 * position}], offsets[at + ${HEAD + 2 * position + 1}]) : undefined`
  const elements = Array.from(wanted, (isWanted, position) => (isWanted ? field(position) : ''))
  return new Function('text', 'offsets', 'at', `return [${elements.join(',')}]`) as typeof allFields
}
