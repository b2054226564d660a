import { DuhError } from '../../base/errors'
import { isIndex } from '../../data/layout'
import { setKey } from '../../data/values'
import { columnLetters, type Cell } from './header'
import type { Row } from './row'

/** What a row adds to the function's context. The cells also answer to column letters, which do not show when printed. */
export function rowContext(row: Row): { sheet?: string; row: number; cells: Cell[] } {
  const { sheet, number } = row
  const cells = [...Array<Cell>(row.margin).fill(''), ...row.cells()]
  for (let position = 0; position < cells.length; position++) addLetters(cells, position)
  return sheet === undefined ? { row: number, cells } : { sheet, row: number, cells }
}

/** The context of a row that the function is handed. Assigning to its cells, or to one of them, changes that row. */
export function editableContext(row: Row, base: object): object {
  const context = Object.assign(base, rowContext(row))
  const { cells } = context

  function setCell(position: number, value: Cell): void {
    const column = position - row.margin
    if (column < 0 && value !== '') throw new DuhError(`column ${columnLetters(position)} lies outside the table`)
    cells[position] = value
    addLetters(cells, position)
    if (column >= 0) setKey(row.value as Record<string, unknown>, row.header?.nameOf(column) ?? String(column), value)
  }

  context.cells = new Proxy(cells, {
    // A method such as `shift` or `sort` works on the list alone.
    get(_, key) {
      const value: unknown = Reflect.get(cells, key)
      return typeof value === 'function' && key !== 'constructor' ? value.bind(cells) : value
    },
    set(_, key, value) {
      const position = typeof key === 'string' ? positionOf(key) : undefined
      if (position === undefined) return Reflect.set(cells, key, value)
      setCell(position, value)
      return true
    },
  })
  return new Proxy(context, {
    set(_, key, values) {
      if (key !== 'cells' || !Array.isArray(values)) return Reflect.set(context, key, values)
      const all = Array.from({ length: Math.max(values.length, cells.length) }, (_, position) => values[position] ?? '')
      all.forEach((value, position) => setCell(position, value))
      return true
    },
  })
}

function addLetters(cells: Cell[], position: number): void {
  Object.defineProperty(cells, columnLetters(position), { value: cells[position], writable: true })
}

/** 1 for `"1"` and for `"B"`. */
function positionOf(key: string): number | undefined {
  if (isIndex(key)) return Number(key)
  if (!/^[A-Z]{1,3}$/.test(key)) return undefined
  return [...key].reduce((number, letter) => number * 26 + letter.charCodeAt(0) - 64, 0) - 1
}
