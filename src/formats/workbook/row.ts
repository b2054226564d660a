import type { CellObject } from '@e965/xlsx'
import { isNoAmount, readAmount } from '../table/amounts'
import type { Cell, Header } from '../table/header'
import { Row } from '../table/row'
import { isoText, shownBy } from './dates'
import type { Sheet } from './open'

/** Where a table lies in its sheet, and how its cells are read. */
export interface Frame {
  sheet: Sheet
  header: Header | undefined
  margin: number
  width: number
  strings: boolean
  /** Under `--numbers`, the decimal mark of amounts in text cells. */
  amountMark: string | undefined
}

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

export class SheetRow extends Row {
  value: unknown
  line: number
  readonly length: number

  /** `extent` is the number of columns up to its last filled cell. */
  constructor(
    private readonly frame: Frame,
    readonly number: number,
    extent: number,
  ) {
    super()
    this.line = number
    this.length = Math.max(extent - frame.margin, frame.width)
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
    const value = valueOf(this.stored(column), this.frame.sheet)
    const { amountMark } = this.frame
    if (amountMark && typeof value === 'string')
      return isNoAmount(value) ? '' : (readAmount(value, amountMark) ?? value)
    return this.frame.strings ? String(value) : value
  }

  /** Whether one of its cells is a date or a time that reads as this text. */
  hasDate(text: string): boolean {
    const { sheet } = this.frame
    return sheet.cells[this.number - 1].some(cell => cell?.t === 'n' && valueOf(cell, sheet) === text)
  }

  private stored(column: number): CellObject | undefined {
    return this.frame.sheet.cells[this.number - 1][this.frame.margin + column]
  }
}

export function valueOf(cell: CellObject | undefined, { date1904 }: Sheet): Cell {
  const value = cell?.v ?? ''
  if (cell?.t === 'e') return ERRORS[value as number] ?? '#ERROR!'
  if (typeof value !== 'number') return value instanceof Date ? value.toISOString() : value
  if (Number.isNaN(value)) return ''
  return (typeof cell?.z === 'string' && isoText(value, shownBy(cell.z), date1904)) || value
}
