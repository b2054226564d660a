import type { Item } from '../format'
import type { Layout } from '../../data/layout'
import { editableContext, rowContext } from './context'
import { columnLetters, type Cell, type Header } from './header'

/** A row of any kind of table. It can always tell what its cells were, whatever the function did to `value`. */
export abstract class Row implements Item {
  abstract value: unknown
  abstract line: number
  /** From 1, as a spreadsheet shows it. */
  abstract readonly number: number
  /** Undefined where rows are arrays. */
  abstract readonly header: Header | undefined
  /** How many cells it has in the file. */
  abstract readonly length: number

  /** The empty text beyond the row's end. */
  abstract cell(column: number): Cell

  /** A number's text, as valid JSON, where the file has its own way to spell it. */
  spelling?(column: number): string | undefined

  get sheet(): string | undefined {
    return undefined
  }

  /** How many of the sheet's columns lie to the left of the table. */
  get margin(): number {
    return 0
  }

  get columns(): readonly string[] | undefined {
    return this.header?.names
  }

  get layout(): Layout | undefined {
    const children = this.spellings()
    return children ? { ...this.header?.layout, children } : this.header?.layout
  }

  spellings(): Map<string, Layout> | undefined {
    let children: Map<string, Layout> | undefined
    for (let column = 0, { length } = this; column < length; column++) {
      const spelling = this.spelling?.(column)
      if (spelling === undefined) continue
      children ??= new Map()
      children.set(this.header?.nameOf(column) ?? String(column), { number: Number(spelling), spelling })
    }
    return children
  }

  /** Padded to the header's length. */
  cells(): Cell[] {
    const cells: Cell[] = []
    const length = Math.max(this.length, this.header?.names.length ?? 0)
    for (let column = 0; column < length; column++) cells.push(this.cell(column))
    return cells
  }

  whole(): unknown {
    return this.header ? this.header.record(this.cells()) : this.cells()
  }

  context(base: object): object {
    return editableContext(this, base)
  }
}

export class CellItem implements Item {
  readonly line: number

  constructor(
    readonly row: Row,
    readonly column: number,
    public value: unknown,
  ) {
    this.line = row.line
  }

  context(base: object): object {
    const { row } = this
    const position = row.margin + this.column
    const col = columnLetters(position)
    return Object.assign(base, rowContext(row), { col, colnum: position + 1, cell: col + row.number })
  }
}

export function* cellItems(row: Row): Iterable<CellItem> {
  for (let column = 0, { length } = row; column < length; column++) {
    const value = row.cell(column)
    if (value !== '') yield new CellItem(row, column, value)
  }
}
