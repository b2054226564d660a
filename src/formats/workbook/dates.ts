const DAY = 86_400_000
const UNIX_EPOCH = 25_569
const DAYS_BEFORE_1904 = 1462
/** Spreadsheets count a 29 February 1900, which never was, so earlier dates are a day off. */
const FALSE_LEAP_DAY = 60
const YEAR_10000 = 2_958_466

const [DATE, TIME] = [14, 21]
/** The built-in formats of East Asian versions of Excel, each with a common one that shows the same kind. */
export const LOCAL_FORMATS = new Map<number, number>([
  ...[27, 28, 29, 30, 31, 34, 35, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58].map(id => [id, DATE] as const),
  ...[32, 33].map(id => [id, TIME] as const),
])

/** What a number format shows a number as. */
export type Shown = 'number' | 'date' | 'time' | 'duration'

const shownByFormat = new Map<string, Shown>()

export function shownBy(format: string): Shown {
  let shown = shownByFormat.get(format)
  if (!shown) shownByFormat.set(format, (shown = classify(format)))
  return shown
}

function classify(format: string): Shown {
  const unquoted = format.replace(/"[^"]*"|[\\_*]./g, '')
  if (/\[(?:h+|m+|s+)\]/i.test(unquoted)) return 'duration'
  const codes = unquoted.replace(/\[[^\]]*\]|General|AM\/PM|A\/P/gi, '').split(';')[0]
  // Digit placeholders make it a number, whatever unquoted unit follows; only seconds have them, as in ss.00.
  if (/[0#?]/.test(codes.replace(/s\.0+/i, 's'))) return 'number'
  if (/[yd]/i.test(codes)) return 'date'
  return /[hs]/i.test(codes) ? 'time' : /m/i.test(codes) ? 'date' : 'number'
}

/** A count of days as ISO text, worked out in UTC so that no time zone matters. Undefined if it is no date. */
export function isoText(serial: number, shown: Shown, date1904: boolean): string | undefined {
  if (shown === 'number' || !(Math.abs(serial) < YEAR_10000 - DAYS_BEFORE_1904 * Number(date1904))) return undefined
  const isClock = shown === 'time' ? serial < 366 : serial >= 0 && serial < 1 && !date1904
  if (shown === 'duration' || isClock) return clockText(serial)
  const days = date1904 ? serial + DAYS_BEFORE_1904 : serial < FALSE_LEAP_DAY ? serial + 1 : serial
  const text = new Date(Math.round((days - UNIX_EPOCH) * DAY)).toISOString()
  return text.replace(/(?:T00:00:00\.000|\.000)?Z$/, '')
}

function clockText(serial: number): string {
  const total = Math.round(Math.abs(serial) * DAY)
  const hours = String(Math.floor(total / 3_600_000)).padStart(2, '0')
  const rest = new Date(total).toISOString().slice(13, total % 1000 === 0 ? 19 : 23)
  return `${serial < 0 ? '-' : ''}${hours}${rest}`
}

/** The reverse of `isoText`, in the 1900 system, with a format that shows it as that text. */
export function serialOf(text: string): { serial: number; format: string } | undefined {
  const seconds = text.includes('.') ? 'mm:ss.000' : 'mm:ss'
  const clock = /^(\d+):(\d\d):([\d.]+)$/.exec(text)?.map(Number)
  if (clock) {
    const serial = (clock[1] * 3600 + clock[2] * 60 + clock[3]) / 86_400
    return { serial, format: `${serial < 1 ? 'hh' : '[h]'}:${seconds}` }
  }
  const hasTime = text.includes('T')
  const serial = Date.parse(hasTime ? `${text}Z` : text) / DAY + UNIX_EPOCH
  // Programs disagree about days before March 1900 and about negative times, so those are written as text.
  if (!(serial > FALSE_LEAP_DAY) || text.startsWith('-')) return undefined
  // SheetJS can put a format in an .ods file only if its dashes and blanks are escaped.
  return { serial, format: String.raw`yyyy\-mm\-dd` + (hasTime ? String.raw`\ hh:${seconds}` : '') }
}
