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

/** Which of the first rows is the header: the first, unless the ones above another look like a title. */
export function findHeader(rows: readonly SampleRow[]): number {
  let header = 0
  for (let candidate = 1; candidate < Math.min(rows.length, MOST_TITLE_ROWS); candidate++) {
    if (isUnderTitle(rows, candidate)) header = candidate
  }
  return header
}

function isUnderTitle(rows: readonly SampleRow[], candidate: number): boolean {
  const { cells, number } = rows[candidate]
  const names = filled(cells)
  const above = rows.slice(0, candidate).map(row => row.cells)
  if (above.some(row => filled(row).length >= names.length)) return false
  const below = rows.slice(candidate + 1, candidate + 1 + ROWS_BELOW).map(row => row.cells)
  const wide = below.filter(row => filled(row).length > 1)
  if (wide.length * 2 < below.length || (below.length === 0 && candidate > 1)) return false

  const afterGap = number > rows[candidate - 1].number + 1
  const figures = names.filter(cell => isNumeric(cell) && !YEAR.test(String(cell))).length
  if (figures > (afterGap && names.length > 2 ? names.length - 1 : 0)) return false
  const namesNumbers = below.some(row => row.some((cell, column) => isNumeric(cell) && !isNumeric(cells[column] ?? 0)))
  // A header may leave its first columns unnamed, but a title starts at the left or has room on its right.
  const start = cells.findIndex(isFilled)
  return above.every(row => {
    const count = filled(row).length
    const shorter = row.findLastIndex(isFilled) < cells.findLastIndex(isFilled)
    if (count === 1) return shorter || row.findIndex(isFilled) <= start || afterGap
    return afterGap ? shorter || namesNumbers : shorter && namesNumbers
  })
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

export function warnOfTitle(title: SampleRow, headerRow: number, warn: Warn, at?: Place): void {
  const text = filled(title.cells).join(' ').trim()
  const quoted = JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}...` : text)
  warn(
    `skipped the title ${quoted} and took row ${headerRow} as the header; ` +
      `--header-row ${headerRow} confirms that, and --header-row ${title.number} takes the title instead`,
    at,
  )
}

export function noSuchHeader(headerRow: number, at: Place, sheet?: string): DuhError {
  const where = sheet === undefined ? '' : ` of the sheet ${JSON.stringify(sheet)}`
  return new DuhError(`row ${headerRow}${where} cannot be the header, because there is nothing in it`, {
    at,
    hint: '--header-row counts from 1, empty rows included, as a spreadsheet does.',
  })
}
