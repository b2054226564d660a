import type { Warn } from '../../base/errors'
import { spellNumber, type Layout } from '../../data/layout'
import type { Scalar } from '../table/columns'
import type { Row } from '../table/row'
import { SEPARATORS } from './detect-separator'
import type { Dialect } from './dialect'
import { plainDecimal } from './numbers'
import { CsvRow } from './row'
import { unquote } from './scan'

const [ZERO, AT] = [48, 64]

export interface Style extends Pick<Dialect, 'separator' | 'quotes' | 'padded'> {
  /** The decimal mark. */
  mark: string
}

export function styleOf({ separator, quotes, padded, numbers }: Dialect): Style {
  return { separator, quotes, padded, mark: numbers.mark }
}

/** Writes values as the cells of one file. */
export class CellEncoder {
  private warned = false

  constructor(
    readonly style: Style,
    private readonly options: { formulaGuard?: boolean; warn: Warn },
  ) {}

  /** The text of a value, before any quoting. `origin` is the row that it was made from. */
  text(value: Scalar, origin?: Row, layout?: Layout): string {
    if (typeof value === 'string') return isFormula(value) ? this.guard(value, origin) : value
    if (typeof value !== 'number') return String(value ?? '')
    const digits = layout?.spelling === undefined ? plainDecimal(value) : spellNumber(value, layout)
    return this.style.mark === '.' ? digits : digits.replace('.', this.style.mark)
  }

  quote(text: string, always = false): string {
    return always || this.needsQuotes(text) ? `"${text.replaceAll('"', '""')}"` : text
  }

  isOrdinary(text: string): boolean {
    return !this.needsQuotes(text) && !isFormula(text)
  }

  needsQuotes(text: string): boolean {
    const { separator, quotes, padded } = this.style
    const first = separator.charCodeAt(0)
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at)
      if (code === first || code === 10 || code === 13 || code === 0 || (code === 34 && quotes !== 'none')) return true
    }
    return padded && text !== text.trim()
  }

  /** Cells that are already quoted, as a line. `stoodAlone`: the one cell was a whole line of its file too. */
  join(cells: readonly string[], stoodAlone = false): string {
    if (cells.length === 1) return this.misleadsAlone(cells[0], stoodAlone) ? this.quote(cells[0], true) : cells[0]
    const { separator, padded } = this.style
    let line = cells[0] ?? ''
    for (let column = 1; column < cells.length; column++) {
      const cell = cells[column]
      line += padded && /^[^ ]/.test(cell) ? `${separator} ${cell}` : separator + cell
    }
    return line
  }

  /** As a whole line, it would look like an empty row, or like several cells with another separator. */
  private misleadsAlone(cell: string, stoodAlone: boolean): boolean {
    if (cell.trim() === '') return true
    const { quotes, mark } = this.style
    if (stoodAlone || quotes === 'none' || !SEPARATORS.some(separator => cell.includes(separator))) return false
    return unquote(cell, this.style) === undefined && !(mark === ',' && /^-?\d+,\d+$/.test(cell))
  }

  private guard(text: string, origin: Row | undefined): string {
    if (this.options.formulaGuard === false) return text
    // What a CSV file already held is not new, in whichever column it ends up.
    if (origin instanceof CsvRow && (origin.cells().includes(text) || origin.columns?.includes(text))) return text
    if (!this.warned) {
      const shown = JSON.stringify(text.slice(0, 40))
      this.options.warn(
        `put ' before text that a spreadsheet would run as a formula, such as ${shown}; --no-formula-guard leaves it out`,
      )
    }
    this.warned = true
    return `'${text}`
  }
}

function isFormula(text: string): boolean {
  const first = text === '' ? AT + 1 : text.charCodeAt(0)
  if (first > AT || (first >= ZERO && first <= ZERO + 9)) return false
  // A spreadsheet passes over a tab or a line break at the start.
  return /^[\t\r\n]*(?:=|[-+@][^]*?(?:[a-z][\d._]{0,9}\(|\|))/i.test(text)
}
