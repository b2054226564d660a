import type { Cell } from '../../table/header'
import { escaped } from '../../xml/escape'
import { addressOf } from '../address'
import { isoText, serialOf } from '../dates'
import { newElement } from '../xml/change'
import { escapeCodes } from '../xml/escapes'
import { GENERAL, type Styles } from './styles'

/** What decides how a value is stored. */
export interface CellPlace {
  row: number
  column: number
  style: number
  /** The style is that of another column, whose number format need not suit. */
  isBorrowed: boolean
  /** A column's name is text, whatever it looks like. */
  isHeader: boolean
  /** The function gave a `Date`, which is a date in any cell. */
  isDate: boolean
  /** The style of the date that the value was copied from, or of one above an empty cell. */
  dateStyle: number | undefined
}

/** Spells cells so that they read back as their value. Text is written inline, which touches no other part. */
export class CellWriter {
  constructor(
    private readonly prefix: string,
    private readonly styles: Styles,
    private readonly date1904: boolean,
  ) {}

  xml(value: Cell, place: CellPlace): string {
    const { prefix, styles } = this
    const stored = (text: string | number): string => `<${prefix}v>${text}</${prefix}v>`
    const cell = (style: number, t: string | undefined, inner: string): string =>
      newElement(`${prefix}c`, { r: addressOf(place.row, place.column), s: style || undefined, t }, inner)
    const { style, isBorrowed } = place
    if (value === '') return cell(style, undefined, '')
    if (typeof value === 'boolean') return cell(style, 'b', stored(Number(value)))
    if (typeof value === 'number') {
      const misleads = styles.shown(style) !== 'number' || (isBorrowed && styles.isPercent(style))
      return cell((misleads ? styles.variant(style, GENERAL) : undefined) ?? style, undefined, stored(value))
    }
    const date = place.isHeader ? undefined : this.asDate(value, place)
    if (date) return cell(date.style, undefined, stored(date.serial))
    const space = /^\s|\s$|\n/.test(value) ? 'preserve' : undefined
    const text = newElement(`${prefix}t`, { 'xml:space': space }, escaped(escapeCodes(value)))
    return cell(style, 'inlineStr', `<${prefix}is>${text}</${prefix}is>`)
  }

  /** It has no stored result. */
  formula(text: string, { row, column, style }: CellPlace): string {
    const inner = newElement(`${this.prefix}f`, {}, escaped(text))
    return newElement(`${this.prefix}c`, { r: addressOf(row, column), s: style || undefined }, inner)
  }

  private asDate(text: string, { style, isDate, dateStyle }: CellPlace): { serial: number; style: number } | undefined {
    const { styles, date1904 } = this
    const wantsDate = isDate || dateStyle !== undefined || styles.shown(style) !== 'number'
    const date = wantsDate ? serialOf(text, date1904) : undefined
    if (!date) return undefined
    const { serial } = date
    const suits = (each: number): boolean => isoText(serial, styles.shown(each), date1904) === date.text
    if (suits(style)) return { serial, style }
    const format = dateStyle !== undefined && suits(dateStyle) ? styles.formatIdOf(dateStyle) : date.format
    const variant = styles.variant(style, format)
    return variant === undefined ? undefined : { serial, style: variant }
  }
}
