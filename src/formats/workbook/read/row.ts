import type { Cell, Header } from '../../table/header'
import { Row } from '../../table/row'
import { endOf, type Sheet, type StoredRow } from './sheet'

/** Where a table lies in its sheet, and how its cells are read. */
export interface Frame {
  sheet: Sheet
  header: Header | undefined
  margin: number
  width: number
  /** What `--strings` or `--numbers` makes of a value. */
  convert?(cell: Cell): Cell
}

export class SheetRow extends Row {
  value: unknown
  line: number
  readonly number: number
  readonly length: number

  constructor(
    readonly frame: Frame,
    readonly stored: StoredRow,
  ) {
    super()
    this.line = this.number = stored.number
    const { margin, width } = frame
    this.length = stored.cells.length > margin + width ? Math.max(endOf(stored) - margin, width) : width
  }

  get header(): Header | undefined {
    return this.frame.header
  }

  override get sheet(): string {
    return this.frame.sheet.name
  }

  override get margin(): number {
    return this.frame.margin
  }

  cell(column: number): Cell {
    const value = this.stored.cells[this.frame.margin + column] ?? ''
    return this.frame.convert ? this.frame.convert(value) : value
  }

  override cells(): Cell[] {
    const cells = new Array<Cell>(this.length)
    for (let column = 0; column < cells.length; column++) cells[column] = this.cell(column)
    return cells
  }

  /** The sheet's column in which this row has a date or a time that reads as this text. */
  columnOfDate(text: string): number | undefined {
    const { cells, dates } = this.stored
    return dates?.find(column => cells[column] === text)
  }
}
