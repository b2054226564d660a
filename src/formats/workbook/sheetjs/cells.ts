import type { CellObject } from '@e965/xlsx'
import type { Cell } from '../../table/header'
import { isoText, shownBy } from '../dates'
import type { StoredRow } from '../read/sheet'

const BATCH = 1000

const ERRORS: Record<number, string> = {
  0x00: '#NULL!',
  0x07: '#DIV/0!',
  0x0f: '#VALUE!',
  0x17: '#REF!',
  0x1d: '#NAME?',
  0x24: '#NUM!',
  0x2a: '#N/A',
  0x2b: '#GETTING_DATA',
}

/** `grid` is by row and column, with holes where there is nothing. */
export function* storedRows(grid: (CellObject | undefined)[][], date1904: boolean): Iterable<StoredRow[]> {
  for (let from = 0; from < grid.length; from += BATCH) {
    yield grid.slice(from, from + BATCH).flatMap((cells, index) => storedRow(from + index + 1, cells ?? [], date1904))
  }
}

function storedRow(number: number, cells: (CellObject | undefined)[], date1904: boolean): StoredRow {
  const dates: number[] = []
  const values = cells.map((cell, column) => {
    const date = cell?.t === 'n' && typeof cell.z === 'string' && isoText(cell.v as number, shownBy(cell.z), date1904)
    if (date) dates.push(column)
    return date || valueOf(cell)
  })
  return { number, cells: values, dates }
}

function valueOf(cell: CellObject | undefined): Cell {
  const value = cell?.v ?? ''
  if (cell?.t === 'e') return ERRORS[value as number] ?? '#ERROR!'
  return value instanceof Date ? value.toISOString() : Number.isNaN(value) ? '' : value
}
