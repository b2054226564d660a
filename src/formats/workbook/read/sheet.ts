import type { Cell } from '../../table/header'
import { isFilled } from '../../table/title'
import type { Area } from '../address'

export interface StoredRow {
  number: number
  /** By column, with holes where there is nothing. */
  cells: (Cell | undefined)[]
  /** The columns whose text is a date or a time. */
  dates: number[] | undefined
  /** The columns whose formula has no stored result. */
  uncalculated?: number[]
}

/** From `start` to just before `end`. */
export interface ColumnSpan {
  start: number
  end: number
}

/** A sheet of any kind of workbook. */
export interface Sheet {
  readonly name: string
  readonly hidden: boolean
  /** Reads it from the top again, some rows at a time. Of a run of rows that are in order and have nothing outside `ignored`, only the first and last may come, without cells. */
  rows(ignored?: ColumnSpan): AsyncIterable<StoredRow[]> | Iterable<StoredRow[]>
  /** Known once the rows have been read to their end. */
  readonly merges: readonly Area[]
  /** Why the values read so far may not be the ones that a spreadsheet shows. */
  readonly doubt?: string
}

/** The column of a row's first filled cell, or -1. */
export function startOf({ cells }: StoredRow): number {
  return cells.findIndex(isUsed)
}

/** Just past a row's last filled cell, so 0 for an empty row. */
export function endOf({ cells }: StoredRow): number {
  return cells.findLastIndex(isUsed) + 1
}

function isUsed(cell: Cell | undefined): boolean {
  return cell !== undefined && isFilled(cell)
}

/** Up to `count` rows that are not empty, from the row `from` on. */
export async function firstRows(sheet: Sheet, count: number, from = 1): Promise<StoredRow[]> {
  const found: StoredRow[] = []
  for await (const rows of sheet.rows()) {
    for (const row of rows) if (row.number >= from && endOf(row) > 0 && found.push(row) === count) return found
  }
  return found
}
