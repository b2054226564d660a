import type { Cell } from '../../table/header'
import { MOST_COLUMNS, MOST_ROWS, type Area } from '../address'
import { serialOf } from '../dates'
import { overLimit } from '../limits'
import type { SheetTable } from '../read/find-table'
import type { SheetRow } from '../read/row'
import { placeColumns, type PlacedColumn } from './place-columns'
import { placeRows } from './place-rows'
import type { SheetResults } from './results'

export interface PlannedRow {
  number: number
  source: SheetRow | undefined
  isHeader: boolean
  /** By the sheet's column, all that the row is to read as. A hole is an empty cell. */
  cells: Cell[]
  /** By the sheet's column, what must be written for that. */
  changes: Map<number, Cell>
  /** The columns whose text the function gave as a `Date`. */
  dates?: number[]
  /** By column, the formulas that a new row takes from its table. */
  formulas?: Map<number, string>
}

/** What is to become of a sheet, in terms of cells. Numbers and columns are the new ones, unless they are named old. */
export interface SheetPlan {
  table: SheetTable
  /** By number, in order. */
  rows: Map<number, PlannedRow>
  /** The table with its header, before and after. */
  old: Area
  area: Area
  addedColumns: number[]
  /** Where an old cell goes. Undefined if it is dropped. */
  rowOf(old: number): number | undefined
  columnOf(old: number): number | undefined
  /** The old cells that move or are dropped. */
  movedRows: Area | undefined
  movedColumns: Area | undefined
}

/** Undefined if nothing changes. */
export function planSheet(sheet: SheetResults): SheetPlan | undefined {
  const { table, rows: oldRows, results } = sheet
  const { margin, header } = table.frame
  const width = oldRows.reduce((most, { length }) => Math.max(most, length), table.frame.width)
  const columns = placeColumns(sheet, width)
  const { numbers, rowOf, moved } = placeRows(sheet)
  const top = header ? table.from - 1 : table.from
  const planned = results.map(({ source, cells, dates }, index) => {
    const row = planRow(numbers[index], source, margin, columns, ({ position }) => cells[position] ?? '')
    if (dates) row.dates = dates.map(at => margin + columns.findIndex(({ position }) => position === at))
    return row
  })
  if (header) {
    const { headerRow } = table
    const textOf = ({ name, from }: PlacedColumn): Cell => name ?? headerRow?.cell(from) ?? ''
    planned.unshift({ ...planRow(top, headerRow, margin, columns, textOf), isHeader: true })
  }
  const places = new Map(columns.map(({ from }, index) => [margin + from, margin + index]))
  const old = { top, left: margin, bottom: oldRows.at(-1)?.number ?? table.from - 1, right: margin + width - 1 }
  const area = { ...old, bottom: numbers.at(-1) ?? table.from - 1, right: margin + columns.length - 1 }
  const shifted = Array.from({ length: width }, (_, index) => margin + index).filter(each => places.get(each) !== each)
  if (!moved && shifted.length === 0 && planned.every(({ changes }) => changes.size === 0)) return undefined
  const tooLarge = overLimit('xlsx', 'row', area.bottom) ?? overLimit('xlsx', 'column', area.right + 1)
  if (tooLarge) throw tooLarge
  return {
    table,
    rows: new Map(planned.map(row => [row.number, row])),
    old,
    area,
    addedColumns: columns.flatMap(({ from }, index) => (from === -1 ? margin + index : [])),
    rowOf,
    columnOf: column => (column < old.left || column > old.right ? column : places.get(column)),
    movedRows: moved && { ...moved, left: 0, right: MOST_COLUMNS - 1 },
    movedColumns:
      shifted.length > 0 ? { top, left: shifted[0], bottom: MOST_ROWS, right: shifted[shifted.length - 1] } : undefined,
  }
}

function planRow(
  number: number,
  source: SheetRow | undefined,
  margin: number,
  columns: readonly PlacedColumn[],
  valueOf: (column: PlacedColumn) => Cell,
): PlannedRow {
  const cells: Cell[] = []
  const changes = new Map<number, Cell>()
  columns.forEach((column, index) => {
    const value = valueOf(column)
    if (value !== '') cells[margin + index] = value
    if (source && column.from !== -1 ? !holds(source, column.from, value) : value !== '')
      changes.set(margin + index, value)
  })
  return { number, source, isHeader: false, cells, changes }
}

/** Goes by the value that the function was handed, which may be rounded. A date may be spelled in another way. */
function holds(row: SheetRow, column: number, value: Cell): boolean {
  const old = row.cell(column)
  if (old === value) return true
  const isDate = typeof value === 'string' && row.stored.dates?.includes(row.margin + column)
  return isDate === true && serialOf(value, false)?.text === old
}

/** The first cell in an area that gets a new value, as its row and column. */
export function firstChangeIn({ rows, area: table }: SheetPlan, area: Area): [number, number] | undefined {
  for (let row = Math.max(area.top, table.top); row <= Math.min(area.bottom, table.bottom); row++) {
    for (const column of rows.get(row)?.changes.keys() ?? []) {
      if (column >= area.left && column <= area.right) return [row, column]
    }
  }
  return undefined
}

/** Where an old cell goes, as its row and column. Columns move only in the table's rows, so that a title stays. */
export function placeOf(plan: SheetPlan, oldRow: number, oldColumn: number): [number, number] | undefined {
  const [row, column] = [plan.rowOf(oldRow), oldRow < plan.old.top ? oldColumn : plan.columnOf(oldColumn)]
  return row === undefined || column === undefined ? undefined : [row, column]
}
