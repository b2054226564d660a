import { columnLetters } from '../../table/header'
import type { ColumnSpan, StoredRow } from '../read/sheet'
import type { CellReader } from './cell-reader'
import { cellText } from './strings'

const [BLANK, SLASH, ZERO, NINE, UPPER_A, DOT] = [32, 47, 48, 57, 65, 46]
const [F, I, S, T, V] = [...'fistv'].map(letter => letter.charCodeAt(0))
const LONGEST_LIKELY = 64
const EXACT_DIGITS = 15
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => 10 ** power)

/** An array that grows takes several times the room. One pass over a sheet leaves this to the next. */
let likelyLength = 0

/**
 * Reads rows that are spelled as Excel spells them, without the parser. A pattern checks the whole row, so that the
 * walk through it can count characters and make no string that it does not need.
 */
export class UsualRows {
  /** Just past the row that was read last. */
  end = 0
  private readonly row: RegExp
  private readonly rowStarts: RegExp
  private skimming: (ColumnSpan & { unusual: RegExp }) | undefined
  /** The prefix of names, for a pattern. */
  private readonly p: string
  /** From a tag's `<` to its name. */
  private readonly toName: number

  constructor(
    private readonly cells: CellReader,
    prefix: string,
  ) {
    const p = (this.p = prefix.replaceAll('.', '\\.'))
    const formula = `<${p}f(?: \\w+="[^"<>]*")*(?: ?/>|>[^<]*</${p}f>)`
    const stored = `<${p}v>[^<]*</${p}v>|<${p}is><${p}t(?: xml:space="preserve")?>[^<]*</${p}t></${p}is>`
    const cell = `<${p}c r="[A-Z]{1,3}\\d+"(?: s="\\d+")?(?: t="\\w+")?(?: ?/>|>(?:${formula})?(?:${stored})?</${p}c>)`
    this.row = new RegExp(`<${p}row r="[1-9]\\d{0,8}"(?: [\\w:]+="[^"<>]*")*>(?:${cell}){0,16384}</${p}row>`, 'y')
    this.rowStarts = new RegExp(`<${p}row r="`, 'g')
    this.toName = 1 + prefix.length
  }

  /** Undefined if the row at `start` is spelled in another way. */
  read(text: string, start: number): StoredRow | undefined {
    const { toName } = this
    this.row.lastIndex = start
    if (!this.row.test(text)) return undefined
    this.end = this.row.lastIndex
    const number = integerAt(text, start + toName + 'row r="'.length)
    const row: StoredRow = { number, cells: new Array(likelyLength), dates: undefined }
    let at = text.indexOf('>', start) + 1
    while (text.charCodeAt(at + 1) !== SLASH) at = this.readCell(row, text, at + toName + 'c r="'.length)
    if (row.cells.length <= LONGEST_LIKELY) likelyLength = row.cells.length
    return row
  }

  /** A piece's first and last row without their cells, if a glance shows the rows in order and no value outside these columns. */
  skim(text: string, { start, end }: ColumnSpan): StoredRow[] | undefined {
    const { p, rowStarts } = this
    if (this.skimming?.start !== start || this.skimming.end !== end) {
      const letters = Array.from({ length: end - start }, (_, index) => columnLetters(start + index)).join('|')
      const harmless = `c r="(?:${letters})\\d|c r="[A-Z]+\\d+"(?: s="\\d+")?/>|row r="[1-9]\\d{0,8}"`
      this.skimming = { start, end, unusual: new RegExp(`<(?!/|${p}(?:[vft][ >/]|is>|${harmless}))`) }
    }
    if (this.skimming.unusual.test(text)) return undefined
    let [first, last] = [0, 0]
    for (rowStarts.lastIndex = 0; rowStarts.test(text);) {
      const number = integerAt(text, rowStarts.lastIndex)
      if (number <= last) return undefined
      first ||= number
      last = number
    }
    return [...new Set([first, last])].flatMap(number => (number > 0 ? { number, cells: [], dates: undefined } : []))
  }

  /** `at` is at the cell's address. Gives the place just past the cell. */
  private readCell(row: StoredRow, text: string, at: number): number {
    const { toName, cells } = this
    let column = 0
    while (text.charCodeAt(at) >= UPPER_A) column = column * 26 + text.charCodeAt(at++) - UPPER_A + 1
    column--
    at = endOfDigits(text, at) + 1
    let style = 0
    if (text.charCodeAt(at) === BLANK && text.charCodeAt(at + 1) === S) {
      const end = endOfDigits(text, at + 4)
      style = decimalAt(text, at + 4, end)
      at = end + 1
    }
    let type = 'n'
    if (text.charCodeAt(at) === BLANK && text.charCodeAt(at + 1) === T) {
      const end = text.indexOf('"', at + 4)
      type = text.slice(at + 4, end)
      at = end + 1
    }
    if (text.charCodeAt(at) === BLANK) at++
    if (text.charCodeAt(at++) === SLASH) return at + 1

    const hasFormula = this.opens(text, at, F)
    if (hasFormula) {
      at = text.indexOf('>', at) + 1
      if (text.charCodeAt(at - 2) !== SLASH) at = text.indexOf('<', at) + toName + '/f>'.length
    }
    const isInline = this.opens(text, at, I)
    const isStored = isInline || this.opens(text, at, V)
    const start = isInline ? text.indexOf('>', at + 2 * toName + 3) + 1 : at + toName + 'v>'.length
    const end = isStored ? text.indexOf('<', start) : start
    if (hasFormula) cells.noteFormula(row, column, type, isStored ? text.slice(start, end) : undefined)
    if (isInline) row.cells[column] = cellText(text.slice(start, end))
    else if (end > start) {
      const number = type === 'n' || type === 's' ? decimalAt(text, start, end) : NaN
      if (Number.isNaN(number)) cells.store(row, column, style, type, text.slice(start, end))
      else cells.storeNumber(row, column, style, type, number)
    }
    if (isStored) at = end + toName + '/v>'.length + (isInline ? toName + '/is>'.length : 0)
    return at + toName + '/c>'.length
  }

  private opens(text: string, at: number, letter: number): boolean {
    return text.charCodeAt(at + 1) !== SLASH && text.charCodeAt(at + this.toName) === letter
  }
}

function integerAt(text: string, at: number): number {
  return decimalAt(text, at, endOfDigits(text, at))
}

function endOfDigits(text: string, at: number): number {
  while (text.charCodeAt(at) >= ZERO && text.charCodeAt(at) <= NINE) at++
  return at
}

/** NaN for anything but a few digits and a point. Up to 15 of them, one division gives the nearest double. */
function decimalAt(text: string, start: number, end: number): number {
  if (end - start > EXACT_DIGITS) return NaN
  let digits = 0
  let point = -1
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at)
    if (code >= ZERO && code <= NINE) digits = digits * 10 + code - ZERO
    else if (code === DOT && point === -1 && at > start) point = at
    else return NaN
  }
  return point === -1 ? digits : digits / POWERS_OF_TEN[end - point - 1]
}
