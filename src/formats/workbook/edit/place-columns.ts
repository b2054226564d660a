import { needsColumn } from '../../table/columns'
import type { Header } from '../../table/header'
import type { Result, SheetResults } from './results'

/** One column of the table as it is to be. */
export interface PlacedColumn {
  /** The table's column that it continues, or -1. */
  from: number
  /** Its place in a result's cells, or -1. */
  position: number
  /** What to write in the header, if that is new. */
  name?: string
}

/** `width` is the number of columns that the table has. */
export function placeColumns(sheet: SheetResults, width: number): PlacedColumn[] {
  const { header } = sheet.table.frame
  if (header) return byName(sheet, header, width)
  const length = sheet.results.reduce((most, { cells }) => Math.max(most, cells.length), 0)
  if (sheet.mayReshape) return byPosition(sheet.results, length, width)
  return range(0, Math.max(length, width)).map(position => ({ from: position < width ? position : -1, position }))
}

/** Old columns stand in the function's order, a renamed one where it stood, and new ones at the right. */
function byName({ fields, fullest, results, mayReshape }: SheetResults, header: Header, width: number): PlacedColumn[] {
  const named = header.names.length
  const all = [...new Set([...fullest, ...fields])].filter(needsColumn).map(({ name, position }): PlacedColumn => {
    const from = header.positionOf(name)
    return from === -1 || from >= width ? { from: -1, position, name } : { from, position }
  })
  const sources = new Map(all.map(column => [column.from, column]))
  const oldColumn = (from: number): PlacedColumn => sources.get(from) ?? { from, position: -1 }
  const gone = new Set(mayReshape ? range(0, named).filter(from => !sources.has(from)) : [])
  // Results that each lack a different column do not thereby reorder them.
  const given = fullest.map(({ name }) => header.positionOf(name)).filter(from => from !== -1)
  const isReordered = given.some((from, at) => from < given[at - 1])
  const placed = isReordered
    ? all.filter(({ from }) => from !== -1 && from < named)
    : range(0, named).flatMap(from => (gone.has(from) ? [] : oldColumn(from)))
  for (const column of all.filter(({ from }) => from === -1)) {
    column.from = [...gone].find(from => continues(results, column.position, from)) ?? -1
    if (!gone.delete(column.from)) continue
    const next = placed.findIndex(({ from }) => from > column.from)
    placed.splice(next === -1 ? placed.length : next, 0, column)
  }
  return [...placed, ...range(named, width).map(oldColumn), ...all.filter(({ from }) => from === -1)]
}

/** Where rows are arrays, only their values can tell that a column was taken out or moved. */
function byPosition(results: readonly Result[], length: number, width: number): PlacedColumn[] {
  const stays = (position: number): boolean => position < width && continues(results, position, position)
  const columns = range(0, length).map(position => ({ from: stays(position) ? position : -1, position }))
  const free = new Set(range(0, width))
  for (const { from } of columns) free.delete(from)
  for (const column of columns.filter(({ from }) => from === -1)) {
    column.from = [...free].find(from => continues(results, column.position, from)) ?? -1
    free.delete(column.from)
  }
  // A column that matches none was edited where it stands, or is new.
  for (const column of columns) if (column.from === -1 && free.delete(column.position)) column.from = column.position
  return columns
}

/** Whether each result has at `position` what its row had in the column `from`. */
function continues(results: readonly Result[], position: number, from: number): boolean {
  const holds = ({ source, cells }: Result): boolean => !source || source.cell(from) === (cells[position] ?? '')
  return results.every(holds)
}

function range(start: number, end: number): number[] {
  return Array.from({ length: end - start }, (_, index) => start + index)
}
