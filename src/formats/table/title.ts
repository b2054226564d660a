import { DuhError, type Place, type Warn } from '../../base/errors'
import type { Cell } from './header'

/** A row that is not empty, and its number from 1. */
export interface SampleRow {
  number: number
  cells: readonly Cell[]
}

const MOST_TITLE_ROWS = 30
const ROWS_BELOW = 20
/** How many rows `findHeader` looks at. */
export const TITLE_SAMPLE = MOST_TITLE_ROWS + ROWS_BELOW

const NUMERIC = /^[-+]?\d[\d.,]*$/
const YEAR = /^(?:19|20)\d\d$/
/** Text that does not just stand for a missing number. */
const WORD = /^(?!(?:n\/?a|nan|null|none)$)\p{L}/iu

/** Positions among the sample's rows. */
export interface HeaderChoice {
  header: number
  /** A later row that could as well be the header. */
  rival?: number
}

type Verdict = 'title' | 'doubt' | 'table'

/** A row that might be the header, and what speaks for that. */
interface Candidate {
  cells: readonly Cell[]
  afterGap: boolean
  hasFigures: boolean
  hasRows: boolean
  /** It has text above a column's numbers. */
  namesNumbers: boolean
  /** It has a word above a column of nothing but numbers. */
  topsNumbers: boolean
}

/** Which of the first rows is the header: the first, unless the ones above another look like a title. */
export function findHeader(rows: readonly SampleRow[]): HeaderChoice {
  let choice: HeaderChoice = { header: 0 }
  for (let index = 1; index < Math.min(rows.length, MOST_TITLE_ROWS); index++) {
    const candidate = candidateAt(rows, index)
    if (!candidate) continue
    const verdicts = rows.slice(0, index).map(row => judge(row.cells, candidate))
    if (verdicts.includes('table')) continue
    if (verdicts.includes('doubt')) choice.rival ??= index
    else choice = { header: index }
  }
  return choice
}

function candidateAt(rows: readonly SampleRow[], index: number): Candidate | undefined {
  const { cells, number } = rows[index]
  const names = filled(cells)
  const below = rows.slice(index + 1, index + 1 + ROWS_BELOW).map(row => row.cells)
  const wide = below.filter(row => filled(row).length > 1)
  if (names.length < 2 || wide.length * 2 < below.length || (below.length === 0 && index > 1)) return undefined

  const afterGap = number > rows[index - 1].number + 1
  const figures = names.filter(cell => isNumeric(cell) && !YEAR.test(String(cell))).length
  if (figures > (afterGap && names.length > 2 ? names.length - 1 : 0)) return undefined
  const namesNumbers = below.some(row => row.some((cell, column) => isNumeric(cell) && !isNumeric(cells[column] ?? 0)))
  const topsNumbers =
    namesNumbers &&
    cells.some((cell, column) => WORD.test(String(cell)) && below.every(row => isNumeric(row[column] ?? '')))
  return { cells, afterGap, hasFigures: figures > 0, hasRows: below.length > 0, namesNumbers, topsNumbers }
}

/** What a row above the candidate is. */
function judge(row: readonly Cell[], candidate: Candidate): Verdict {
  const { cells, afterGap, namesNumbers } = candidate
  const count = filled(row).length
  if (isComment(row, candidate)) return 'title'
  if (count >= filled(cells).length) {
    const verdict = judgeWide(row, candidate)
    const mayBeComment = /^#./.test(String(row[0])) && !String(cells[0]).startsWith('#') && candidate.topsNumbers
    return verdict === 'table' && mayBeComment ? 'doubt' : verdict
  }
  const shorter = row.findLastIndex(isFilled) < cells.findLastIndex(isFilled)
  if (count !== 1) return (afterGap ? shorter || namesNumbers : shorter && namesNumbers) ? 'title' : 'table'
  if (afterGap) return 'title'
  // A header may leave its first columns unnamed, but a title starts at the left or has room on its right.
  if (!shorter && row.findIndex(isFilled) > cells.findIndex(isFilled)) return 'table'
  return namesNumbers || row.length < cells.length ? 'title' : judgeLone(row, cells)
}

/** A header may start with `#` too, but then it has no figures, and the row below it is no header. */
function isComment(row: readonly Cell[], { cells, hasRows, namesNumbers }: Candidate): boolean {
  if (!String(row[0]).startsWith('#') || String(cells[0]).startsWith('#') || !hasRows) return false
  const isMisfit = row.some(isNumeric) || row.length !== cells.length || (isSentence(row) && !isSentence(cells))
  return isMisfit && (namesNumbers || /^#[ #]/.test(String(row[0])))
}

/** A row that could name every column is a title only above an empty row, and on two signs out of three. */
function judgeWide(row: readonly Cell[], { cells, afterGap, hasFigures, hasRows, namesNumbers }: Candidate): Verdict {
  if (!afterGap || hasFigures || !hasRows) return 'table'
  const isProse = isSentence(row) && !isSentence(cells)
  const isDated = row.some(cell => /^\s*\d/.test(String(cell)))
  if ([isProse, isDated, namesNumbers].filter(Boolean).length > 1) return 'title'
  return isProse ? 'doubt' : 'table'
}

/** One cell among empty ones, straight above text: a title, or a header that names only one column. */
function judgeLone(row: readonly Cell[], below: readonly Cell[]): Verdict {
  const column = row.findIndex(isFilled)
  const text = String(row[column]).trim()
  if (/^\p{Ll}\S*$/u.test(text)) return 'table'
  return filled(below).length > 2 || wordCount(text) > wordCount(below[column] ?? '') ? 'title' : 'doubt'
}

/** It was cut at commas that have a blank after them. */
function isSentence(row: readonly Cell[]): boolean {
  const rest = filled(row).slice(1)
  return rest.length > 0 && rest.every(cell => String(cell).startsWith(' '))
}

function wordCount(cell: Cell): number {
  return String(cell).trim().split(/\s+/).length
}

export function isFilled(cell: Cell): boolean {
  return typeof cell !== 'string' || cell.trim() !== ''
}

function filled(cells: readonly Cell[]): Cell[] {
  return cells.filter(isFilled)
}

function isNumeric(cell: Cell): boolean {
  return NUMERIC.test(String(cell).trim())
}

/** Silent where the first row is the header beyond doubt. */
export function warnOfHeader(
  rows: readonly SampleRow[],
  { header, rival }: HeaderChoice,
  warn: Warn,
  at?: Place,
): void {
  const confirm = `--header-row ${rows[header]?.number} confirms that`
  if (header > 0) {
    const taken = `skipped the title ${quoted(rows[0])} and took row ${rows[header].number} as the header`
    warn(`${taken}; ${confirm}, and --header-row ${rows[0].number} takes the title instead`, at)
  } else if (rival !== undefined) {
    const taken = `took ${quoted(rows[0])} as the header, though it may be a title`
    warn(`${taken}; ${confirm}, and --header-row ${rows[rival].number} skips it`, at)
  }
}

function quoted({ cells }: SampleRow): string {
  const text = filled(cells)
    .join(isSentence(cells) ? ',' : ' ')
    .trim()
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}...` : text)
}

export function noSuchHeader(headerRow: number, at: Place, sheet?: string): DuhError {
  const where = sheet === undefined ? '' : ` of the sheet ${JSON.stringify(sheet)}`
  return new DuhError(`row ${headerRow}${where} cannot be the header, because there is nothing in it`, {
    at,
    hint: '--header-row counts from 1, empty rows included, as a spreadsheet does.',
  })
}
