import type * as XLSX from '@e965/xlsx'
import { spellNumber, type Layout } from '../../../data/layout'
import type { Scalar } from '../../table/columns'
import type { Row } from '../../table/row'
import type { Target } from '../../table/writer'
import { serialOf } from '../dates'
import { SheetRow } from '../read/row'
import { areaText } from '../address'
import { overLimit, type Counted, type Kind } from '../limits'

export type Stored = XLSX.CellObject | undefined

const [NARROWEST, WIDEST] = [8, 60]

export class SheetBuilder implements Target<Stored> {
  readonly empty = undefined
  overflowed = false
  longestText = 0
  private readonly rows: Stored[][] = []
  private readonly widths: number[] = []

  constructor(private readonly kind: Kind) {}

  cell(value: Scalar, origin?: Row, _column?: number, layout?: Layout): Stored {
    if (value === undefined || value === null || value === '') return undefined
    if (typeof value === 'boolean') return { t: 'b', v: value }
    if (typeof value === 'number')
      return Number.isFinite(value) ? { t: 'n', v: value } : this.cell(spellNumber(value, layout))
    // A cell's number is a double, so only text keeps the digits of a larger integer.
    if (typeof value === 'bigint') return this.cell(Number.isSafeInteger(Number(value)) ? Number(value) : String(value))
    const date = origin instanceof SheetRow && origin.columnOfDate(value) !== undefined && serialOf(value, false)
    if (date) return { t: 'n', v: date.serial, z: date.format, w: value }
    this.check('character', value.length)
    this.longestText = Math.max(this.longestText, value.length)
    // In .xlsx, _x0041_ stands for A unless its underscore is itself escaped.
    return { t: 's', v: /^xls[xm]$/.test(this.kind) ? value.replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_') : value }
  }

  header(names: string[]): void {
    this.row(names.map(name => this.cell(name)))
  }

  row(cells: Stored[]): void {
    this.check('row', this.rows.length + 1)
    this.check('column', cells.length)
    this.rows.push(cells)
    cells.forEach((cell, column) => {
      this.widths[column] = Math.max(this.widths[column] ?? NARROWEST, roughWidth(cell?.w ?? String(cell?.v ?? '')))
    })
  }

  scalar(value: Scalar, origin: Row | undefined, layout: Layout | undefined): void {
    this.row([this.cell(value, origin, -1, layout)])
  }

  finish(): XLSX.WorkSheet {
    const { rows, widths } = this
    const area = { top: 1, left: 0, bottom: Math.max(rows.length, 1), right: Math.max(widths.length - 1, 0) }
    return {
      '!data': (rows.length > 0 ? rows : [[]]) as XLSX.CellObject[][],
      '!ref': areaText(area),
      '!cols': widths.map(width => ({ wch: Math.min(width + 2, WIDEST) })),
    }
  }

  private check(what: Counted, count: number): void {
    const fault = overLimit(this.kind, what, count)
    if (!fault) return
    this.overflowed = true
    throw fault
  }
}

/** In a proportional font a guess is all there is: East Asian characters count twice. */
function roughWidth(text: string): number {
  return text.slice(0, WIDEST).replace(/[\u2e80-\ud7af\uff00-\uff60]/g, '..').length
}
