import { isEmptyRow, scanLine, scanRecord, type Syntax } from './scan'

/** The start of a file, from which its dialect is detected. */
export interface Sample {
  text: string
  /** The file ends where the text does. */
  final: boolean
  /** Rows before this one are no part of the table. */
  firstRow: number
  /** Asked of each line that starts with `#`. */
  isComment?(line: string, number: number): boolean
}

export interface ScannedRow {
  /** From 1, as a spreadsheet counts. */
  number: number
  /** As they stand in the text. A malformed row has none. */
  cells: string[]
}

/** The sample's complete rows that are neither empty nor comments. */
export function* rowsOf(
  { text, final, firstRow, isComment }: Sample,
  syntax: Syntax,
  most = Infinity,
): Generator<ScannedRow> {
  for (let start = 0, number = 1, count = 0; start < text.length && count < most; number++) {
    const line = text[start] === '#' && scanLine(text, start, syntax, final)
    if (line && isComment?.(text.slice(start, line.end), number)) {
      start = line.next
      continue
    }
    const record = scanRecord(text, start, syntax, final)
    if (!record) return
    start = record.next
    if (number < firstRow || (!record.fault && isEmptyRow(record.cells))) continue
    count++
    yield { number, cells: record.cells }
  }
}
