import { isoText, tidyIsoText, type Shown } from '../dates'
import type { StoredRow } from '../read/sheet'
import { isTrue } from '../xml/element'
import { cellText } from './strings'

/** What a cell's XML refers to. */
export interface Lookups {
  stringAt(index: number): string | undefined
  /** By style. */
  shown: readonly Shown[]
  date1904: boolean
}

/** Turns what a cell stores into its value. `type` is its `t`. */
export class CellReader {
  /** Whether it has met a formula with a stored value, and one with none. */
  sawCalculated = false
  sawUncalculated = false

  constructor(private readonly lookups: Lookups) {}

  /** `xml` is the content of its `v`. */
  store(row: StoredRow, column: number, style: number, type: string, xml: string): void {
    const number = (type === 'n' || type === 's') && xml.trim() !== '' ? Number(xml) : NaN
    if (Number.isFinite(number)) return this.storeNumber(row, column, style, type, number)
    const date = type === 'd' ? tidyIsoText(xml, this.lookups.shown[style] ?? 'number') : undefined
    if (date !== undefined) markDate(row, column)
    row.cells[column] = date ?? (type === 'b' ? isTrue(xml.trim()) : cellText(xml))
  }

  storeNumber(row: StoredRow, column: number, style: number, type: string, number: number): void {
    const { stringAt, shown, date1904 } = this.lookups
    if (type === 's') return void (row.cells[column] = stringAt(number) ?? noSuchString(number))
    const date = isoText(number, shown[style] ?? 'number', date1904)
    if (date !== undefined) markDate(row, column)
    row.cells[column] = date ?? number
  }

  /** Libraries that write formulas do not work them out. Only a text can be empty and yet be a result. */
  noteFormula(row: StoredRow, column: number, type: string, stored: string | undefined): void {
    if (stored || (stored === '' && (type === 'str' || type === 'inlineStr'))) return void (this.sawCalculated = true)
    this.sawUncalculated = true
    row.uncalculated ??= []
    row.uncalculated.push(column)
  }
}

function markDate(row: StoredRow, column: number): void {
  if (row.dates) row.dates.push(column)
  else row.dates = [column]
}

function noSuchString(index: number): never {
  throw new Error(`a cell refers to the shared string ${index}, which is not there`)
}
