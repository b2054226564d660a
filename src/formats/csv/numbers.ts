import { isNoAmount, markShownBy, readAmount } from '../table/amounts'

/** Doubt is text with a warning. */
type Reading = 'number' | 'text' | 'doubt'

/** How to read a decimal with some mark, and one such as `1,234`, where the mark might set off thousands instead. */
type Readings = readonly [clear: Reading, thousandLike: Reading]

export interface NumberStyle {
  point: Readings
  comma: Readings
  /** The decimal mark for new numbers. */
  mark: string
}

const NUMBER: Readings = ['number', 'number']
const TEXT: Readings = ['text', 'text']
const MOST_DIGITS = 15
const DOUBT: Readings = ['number', 'doubt']
const [MINUS, POINT, COMMA, ZERO, LOWER_E, UPPER_E] = [45, 46, 44, 48, 101, 69]
const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15]

export function styleOfMark(mark: string): NumberStyle {
  return mark === ',' ? { point: TEXT, comma: NUMBER, mark } : { point: NUMBER, comma: TEXT, mark }
}

/** The style that some of a file's cells show. `unsettled` if more cells could still remove a doubt. */
export function detectNumbers(cells: Iterable<string>, separator: string): { style: NumberStyle; unsettled: boolean } {
  let [points, commas, doubts] = [false, false, false]
  for (const cell of cells) {
    if (!/^-?\d+[.,][\d.,]*\d$/.test(cell)) continue
    if (/^-?[1-9]\d{0,2}[.,]\d{3}$/.test(cell)) doubts ||= separator === ';' || cell.includes(',')
    else if (/^-?(?:\d+|\d{1,3}(?:,\d{3})+)\.\d+$/.test(cell)) points = true
    else if (/^-?(?:\d+|\d{1,3}(?:\.\d{3})+),\d+$/.test(cell)) commas = true
    if (points && separator !== ';') break
  }
  return { style: styleOf(separator, points, commas), unsettled: doubts && !points && !commas }
}

/** The same under `--numbers`, where amounts show the mark too, and the other mark sets off thousands. */
export function detectAmounts(cells: Iterable<string>, separator: string): ReturnType<typeof detectNumbers> {
  const marks = new Set<string | undefined>()
  let doubts = false
  for (const cell of cells) {
    if (!/\d[.,]\d/.test(cell)) continue
    marks.add(markShownBy(cell))
    doubts ||= Number.isNaN(readAmount(cell, undefined))
  }
  const shown = ['.', ','].filter(mark => marks.has(mark))
  const mark = shown.length === 1 ? shown[0] : separator === ';' ? ',' : '.'
  const isSure = shown.length === 1 || (shown.length === 0 && separator !== ';')
  const style = isSure ? styleOfMark(mark) : { point: DOUBT, comma: DOUBT, mark }
  return { style, unsettled: doubts && shown.length === 0 }
}

/** Under `--numbers`, the value of a cell that is no plain decimal: as `readNumber` gives it, or `''` for none. */
export function readAmountCell(text: string, { point, mark }: NumberStyle): number | '' | undefined {
  return isNoAmount(text) ? '' : readAmount(text, point[1] === 'doubt' ? undefined : mark)
}

function styleOf(separator: string, points: boolean, commas: boolean): NumberStyle {
  if (separator === ';') {
    if (points && !commas) return { point: NUMBER, comma: ['number', 'text'], mark: '.' }
    // Among decimal commas 1.234 is a thousand, but JavaScript's arithmetic would take the text for a decimal.
    return { point: ['number', 'doubt'], comma: commas && !points ? NUMBER : ['number', 'doubt'], mark: ',' }
  }
  if (points) return styleOfMark('.')
  if (commas && separator !== ',') return { point: ['number', 'doubt'], comma: ['doubt', 'doubt'], mark: '.' }
  return { point: NUMBER, comma: ['text', 'doubt'], mark: '.' }
}

/** The value of a plain decimal. Undefined for text, and NaN for text that is in doubt. */
export function readNumber(text: string, style: NumberStyle): number | undefined {
  const { length } = text
  if (length === 0) return undefined
  const first = text.charCodeAt(0) === MINUS ? 1 : 0
  let digits = 0
  let markAt = -1
  for (let at = first; at < length; at++) {
    const code = text.charCodeAt(at)
    if (code >= ZERO && code <= ZERO + 9) digits = digits * 10 + (code - ZERO)
    else if (markAt === -1 && (code === POINT || code === COMMA)) markAt = at
    else return (code === LOWER_E || code === UPPER_E) && at > first ? withExponent(text, at, style) : undefined
  }
  const whole = (markAt === -1 ? length : markAt) - first
  if (whole === 0 || whole > MOST_DIGITS) return undefined
  const zeroFirst = text.charCodeAt(first) === ZERO
  if (zeroFirst && whole > 1) return undefined
  if (markAt === -1) return first ? -digits : digits

  const places = length - markAt - 1
  if (places === 0) return undefined
  const readings = text.charCodeAt(markAt) === POINT ? style.point : style.comma
  const reading = readings[places === 3 && whole <= 3 && !zeroFirst ? 1 : 0]
  if (reading !== 'number') return reading === 'doubt' ? NaN : undefined
  if (whole + places > MOST_DIGITS) return Number(text.replace(',', '.'))
  // Both are exact as doubles, so the quotient is rounded just as Number() would round it.
  return (first ? -digits : digits) / POWERS_OF_TEN[places]
}

/** The sign tells `5e-05` from a code such as `5e05`. */
function withExponent(text: string, at: number, style: NumberStyle): number | undefined {
  const digits = text.slice(0, at)
  if (!/^[-+]\d{1,3}$/.test(text.slice(at + 1))) return undefined
  // Before an exponent, no mark sets off thousands.
  const readings = digits.includes(',') ? style.comma : style.point
  if (readNumber(digits, style) === undefined && readings[0] !== 'number') return undefined
  const number = /^-?(0|[1-9]\d*)([.,]\d+)?$/.test(digits) ? Number(text.replace(',', '.')) : NaN
  return Number.isFinite(number) && (number !== 0 || !/[1-9]/.test(digits)) ? number : undefined
}

/** False only where `String(number)` is sure to give these digits again. */
export function mayBeRespelled(text: string, number: number): boolean {
  if (number === 0) return text !== '0'
  const endsInZero = text.charCodeAt(text.length - 1) === ZERO && (text.includes('.') || text.includes(','))
  const hasExponent = text.length > 3 && (text.includes('e') || text.includes('E'))
  return endsInZero || hasExponent || text.length > MOST_DIGITS || Math.abs(number) < 1e-6
}

/** A small number without its exponent, which not every program reads. */
export function plainDecimal(number: number): string {
  const text = String(number)
  if (!(Math.abs(number) < 1e-6) || number === 0) return text
  const [digits, exponent] = text.replace(/^-|\./g, '').split('e-')
  return `${number < 0 ? '-' : ''}0.${'0'.repeat(Number(exponent) - 1)}${digits}`
}

/** True for what `String` makes of a finite number. */
export function isNumberText(value: unknown): boolean {
  return typeof value === 'string' && value.charCodeAt(0) <= ZERO + 9 && String(Number(value)) === value
}
