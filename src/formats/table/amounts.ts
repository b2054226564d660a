/** An amount as people write it, taken apart. */
interface Amount {
  /** What stands around the digits: signs, brackets, a currency, `%` and blanks. */
  before: string
  after: string
  whole: string
  places: string
  /** The characters that set off thousands and decimals, or `''`. */
  grouping: string
  mark: string
  isNegative: boolean
}

const CURRENCY = String.raw`(?:[A-Z]{0,2}\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|BRL|MXN|kr\.?|zł|Kč)`
const MINUS = /[-−]/
// Made when first needed, since a pattern with Unicode classes is slow to compile.
let patterns: Record<'before' | 'after' | 'missing', RegExp> | undefined

function patternsOf(): NonNullable<typeof patterns> {
  return (patterns ??= {
    before: new RegExp(String.raw`^\s*(?:[-−+(]?(?:${CURRENCY}\s*)?|${CURRENCY}\s*[-−+(])$`, 'u'),
    after: new RegExp(String.raw`^(?:(?:\s*(?:${CURRENCY}|%))?[-)]?|[-)]\s*(?:${CURRENCY}|%))\s*$`, 'u'),
    missing: new RegExp(String.raw`^\s*(?:#?[Nn]/[Aa]|(?:${CURRENCY}\s*)?(?:--?|[–—]))?\s*$`, 'u'),
  })
}

/** Whether the text is how people write that there is no amount. */
export function isNoAmount(text: string): boolean {
  return patternsOf().missing.test(text)
}

/** The value of an amount; undefined for other text. `mark` is the decimal mark of one such as `1,234`, if known. */
export function readAmount(text: string, mark: string | undefined): number | undefined {
  const amount = parseAmount(text, mark ?? '.')
  if (!amount) return undefined
  if (mark === undefined && parseAmount(text, ',')?.mark !== amount.mark) return NaN
  const { isNegative, whole, places, after } = amount
  return Number(`${isNegative ? '-' : ''}${whole}.${places}0e${after.includes('%') ? -2 : 0}`)
}

/** The decimal mark that an amount proves its file to have, if it does. */
export function markShownBy(text: string): string | undefined {
  const [asPoint, asComma] = [parseAmount(text, '.'), parseAmount(text, ',')]
  if (!asPoint || asPoint.mark !== asComma?.mark) return undefined
  return asPoint.mark || { ',': '.', '.': ',' }[asPoint.grouping]
}

/** A number in the style of the amount that it replaces, with more places if it needs them. */
export function writeAmount(number: number, old: string, fileMark: string): string | undefined {
  const style = parseAmount(old, fileMark)
  if (!style) return undefined
  const scaled = Math.abs(style.after.includes('%') ? number * 100 : number)
  // Fifteen digits leave out the noise of binary arithmetic.
  const digits = String(Number.isInteger(scaled) ? scaled : Number(scaled.toPrecision(15)))
  if (!/^[\d.]+$/.test(digits)) return undefined
  const [whole, needed = ''] = digits.split('.')
  const places = needed.padEnd(style.places.length, '0')
  const mark = style.mark || ({ ',': '.', '.': ',' }[style.grouping] ?? fileMark)
  const groups = /\d,\d\d,\d{3}/.test(old) ? /\B(?=(?:\d\d)*\d{3}$)/g : /\B(?=(?:\d{3})+$)/g
  const [before, after] = withSign(style, number < 0)
  return before + whole.replace(groups, style.grouping) + (places && mark + places) + after
}

function withSign({ before, after, isNegative }: Amount, wantsMinus: boolean): [string, string] {
  if (isNegative === wantsMinus) return [before, after]
  if (isNegative) return [before.replace(/[-−(]/, ''), after.replace(/[-)]/, '')]
  return [before.includes('+') ? before.replace('+', '-') : before.replace(/^\s*/, '$&-'), after]
}

function parseAmount(text: string, likelyMark: string): Amount | undefined {
  const [, before, digits, after] = (text.length < 60 && /^(\D*?)([.,]?\d(?:[\d.,'’\s]*\d)?)(\D*)$/.exec(text)) || []
  if (!digits || !patternsOf().before.test(before) || !patternsOf().after.test(after)) return undefined
  const signs = (before + after).replace(/[^-−+()]/g, '')
  if (signs.length > 1 ? signs !== '()' : /[()]/.test(signs)) return undefined
  // A telephone number and a network address are codes.
  if (/^\s*(?:\+[\d\s]+|\d+(?:\.\d+){3})\s*$/.test(text)) return undefined
  const parts = splitDigits(digits, likelyMark) ?? splitDigits(digits, likelyMark === '.' ? ',' : '.')
  if (!parts || /^0\d/.test(parts.whole) || parts.whole.length > 15) return undefined
  return { ...parts, before, after, isNegative: signs === '()' || MINUS.test(signs) }
}

function splitDigits(digits: string, mark: string): Omit<Amount, 'before' | 'after' | 'isNegative'> | undefined {
  const [grouped, places = '', more] = digits.split(mark)
  const match = /^(?:\d*|[1-9]\d{0,2}(\D)(?:\d{3}\1)*\d{3}|[1-9]\d?(,)(?:\d\d,)+\d{3})$/.exec(grouped)
  if (!match || more !== undefined || /\D/.test(places)) return undefined
  return { whole: grouped.replace(/\D/g, ''), places, grouping: match[1] ?? match[2] ?? '', mark: places && mark }
}
