import type { ReadOptions } from '../format'
import { findHeader, TITLE_SAMPLE, warnOfHeader } from '../table/title'
import { isComment, looksLikeComment, type Comments } from './comments'
import { detectSeparator, syntaxFor } from './detect-separator'
import { detectAmounts, detectNumbers, styleOfMark, type NumberStyle } from './numbers'
import { rowsOf, type Sample, type ScannedRow } from './sample'
import { cellText, unquote, type Syntax } from './scan'

export type Kind = 'csv' | 'tsv'

export const USUAL_SEPARATOR: Record<Kind, string> = { csv: ',', tsv: '\t' }

/** How one file is written. Plain data, so that it can go to another thread. */
export interface Dialect extends Syntax {
  kind: Kind
  numbers: NumberStyle
  /** How many cells the table's first row has. */
  width: number
  /** Every separator has a blank after it, so blanks around a cell are not part of it. */
  padded: boolean
  /** Which cells are in quotes though they need none. */
  quoted: 'all' | 'text' | 'none'
  comments: Comments
}

export interface Detection {
  dialect: Dialect
  /** The length of Excel's `sep=` line, which is no row. */
  preamble: number
  /** The header's row, or without a header the first that counts. */
  firstRow: number
}

/** Warns of what it had to guess. Where `patient`, it returns undefined if a longer text would tell more. */
export function detect(
  kind: Kind,
  text: string,
  { final, patient }: { final: boolean; patient: boolean },
  options: ReadOptions,
): Detection | undefined {
  const newline = detectNewline(text)
  const [preamble = '', named] = /^"?sep=([^\r\n"])"?[,;\t]*(?:\r*\n|\r|$)/i.exec(text) ?? []
  const whole: Sample = { text: text.slice(preamble.length), final, firstRow: options.headerRow ?? 1 }
  const without = (matches: (line: string, number: number) => boolean): Sample => ({
    ...whole,
    isComment: (line, number) => number !== options.headerRow && matches(line, number),
  })
  // The separator and the width are needed to tell a comment, so they come from the lines that look like none.
  const certain = without(line => options.comments ?? looksLikeComment(line))
  const separator = options.separator ?? named
  const { syntax, doubt } = separator
    ? { syntax: syntaxFor(certain, separator, newline), doubt: undefined }
    : detectSeparator(certain, newline, USUAL_SEPARATOR[kind])
  const certainRows = [...rowsOf(certain, syntax, TITLE_SAMPLE)]
  if (patient && certainRows.length < TITLE_SAMPLE) return undefined
  const comments = options.comments ?? guessComments(certainRows)
  const sample = without((line, number) => isComment(line, syntax, comments, number > certainRows[0]?.number))

  const rows = [...rowsOf(sample, syntax, TITLE_SAMPLE)]
  const texts = rows.map(({ number, cells }) => ({ number, cells: cells.map(cell => cellText(cell, syntax)) }))
  const hasHeader = options.header !== false && options.unit !== 'cell'
  const choice = hasHeader && options.headerRow === undefined && rows[0]?.cells.length ? findHeader(texts) : undefined
  const first = choice?.header ?? 0
  const firstRow = options.headerRow ?? rows[first]?.number ?? 1
  const table = rows.slice(first)
  const padded = !options.strings && isPadded(table)

  const mark = options.decimal
  const body = { ...sample, firstRow: firstRow + Number(hasHeader) }
  const { style, unsettled } = mark
    ? { style: styleOfMark(mark), unsettled: false }
    : (options.numbers ? detectAmounts : detectNumbers)(numberLikeCells(body, syntax, options), syntax.separator)
  if (patient && unsettled && !options.strings) return undefined

  const at = { file: options.file }
  if (doubt) options.warn(doubt, at)
  if (choice) warnOfHeader(texts, choice, options.warn, at)
  const quoted = quotedCells(table, syntax)
  const found = options.guessed && syntax.separator === '\t' ? 'tsv' : kind
  const dialect = {
    ...syntax,
    kind: found,
    numbers: style,
    width: table[0]?.cells.length ?? 0,
    padded,
    quoted,
    comments,
  }
  return { dialect, preamble: preamble.length, firstRow }
}

/** A line break inside quotes says nothing: Excel for Mac ends rows with CR and breaks lines in a cell with LF. */
function detectNewline(text: string): string {
  if (!text.includes('\r') && !text.includes('\0')) return '\n'
  const outside = text.replace(/(?<![^,;\t|\r\n\0])"[^"]*(?:""[^"]*)*(?:"|$)/g, '')
  const lines = outside.split('\n')
  if (lines.length === 1) return ['\0', '\r'].find(ending => outside.includes(ending)) ?? '\n'
  // `paste` leaves a CR before a separator, and a stray one may be anywhere, but not in the header or in most rows.
  const crRows = lines.map(line => line.split(/\r(?=[^\r,;\t|])/).length - 1)
  return crRows[0] > 0 || crRows.reduce((sum, count) => sum + count) > lines.length ? '\r' : '\n'
}

/** Where most rows start with `#`, they are colours, tags or numbers. */
function guessComments(rows: readonly ScannedRow[]): Comments {
  const others = rows.filter(row => !row.cells[0]?.startsWith('#'))
  const width = Math.max(0, ...others.map(row => row.cells.length))
  const fullRows = rows.filter(row => row.cells[0]?.startsWith('#') && row.cells.length >= width)
  return fullRows.length < others.length && { width }
}

function* numberLikeCells(body: Sample, syntax: Syntax, { numbers }: ReadOptions): Iterable<string> {
  // Between commas, only a number in quotes can hold a mark that is in doubt.
  const worthReading = syntax.separator === ',' && !numbers ? /\d,\d+ *"/ : /\d[.,]\d/
  if (!worthReading.test(body.text)) return
  for (const { cells } of rowsOf(body, syntax)) for (const cell of cells) yield cellText(cell, syntax).trim()
}

function isPadded(rows: readonly ScannedRow[]): boolean {
  const isSetOff = (cell: string, column: number): boolean => column === 0 || /^(?:[ "]|$)/.test(cell)
  return rows[0]?.cells[1]?.[0] === ' ' && rows.every(row => row.cells.every(isSetOff))
}

function quotedCells(rows: readonly ScannedRow[], syntax: Syntax): Dialect['quoted'] {
  const cells = rows.flatMap(row => row.cells).filter(cell => cell.trim() !== '')
  const isNeedless = (text: string | undefined): boolean =>
    text !== undefined && !text.includes(syntax.separator) && !/["\r\n]/.test(text)
  if (!cells.some(cell => isNeedless(unquote(cell, syntax)))) return 'none'
  const bare = cells.filter(cell => unquote(cell, syntax) === undefined)
  if (bare.length === 0) return 'all'
  return bare.every(cell => /^ *(?:[-+\d.,e]+|NA|true|false) *$/i.test(cell)) ? 'text' : 'none'
}
