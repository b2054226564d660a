import type { Scanner } from '../../scanner/scanner'
import { LineItem, type LineScan } from '../shared/line-reader'
import { literalSeparator, wantedPositions } from './splitter'

const BLANKS = -1
/** The numbers in a line's entry before those of its fields: its end, the next one's start, and how many fields. */
const HEAD = 3
/** The scanner looks for words among this many fields: one for each bit of a mask. */
const WORD_FIELDS = 32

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
  const wordMask = wanted?.subarray(0, WORD_FIELDS).reduce((mask, bit, position) => mask | (bit << position), 0) ?? -1
  const fieldsAt = wanted ? picker(wanted) : allFields

  return (text, from, first) => {
    if (!scanner.load(text)) return undefined
    const items = new Array<LineItem>(1 + scanner.wasm.scanFields(from, code, most, wordMask))
    items[0] = first
    for (let position = 1, at = 0, start = from; position < items.length; position++) {
      const end = offsets[at]
      const next = offsets[at + 1]
      const ending = next - end === 1 ? '\n' : '\r\n'
      items[position] = new LineItem(
        text,
        start,
        end,
        first.line + position,
        ending,
        fieldsAt(scanner, text, at, fieldAt),
      )
      start = next
      at += HEAD + 2 * offsets[at + 2]
    }
    return items
  }
}

/** `at` is where a line's entry starts in `offsets`. */
function fieldAt(scanner: Scanner, text: string, at: number, position: number): string {
  const { offsets } = scanner
  const index = at + HEAD + 2 * position
  const start = offsets[index]
  const end = offsets[index + 1]
  return position < WORD_FIELDS ? scanner.slice(text, start, end, index >> 1) : text.slice(start, end)
}

function allFields(scanner: Scanner, text: string, at: number, field: typeof fieldAt): string[] {
  const fields = new Array<string>(scanner.offsets[at + 2])
  for (let position = 0; position < fields.length; position++) fields[position] = field(scanner, text, at, position)
  return fields
}

/** Compiles an array literal, with holes for the fields that are not wanted. */
function picker(wanted: Uint8Array): typeof allFields {
  const elements = Array.from(wanted, (isWanted, position) =>
    isWanted ? `scanner.offsets[at + 2] > ${position} ? field(scanner, text, at, ${position}) : undefined` : '',
  )
  return new Function('scanner', 'text', 'at', 'field', `return [${elements.join(',')}]`) as typeof allFields
}
