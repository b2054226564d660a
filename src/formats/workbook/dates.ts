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

/** The built-in formats that are not plain numbers, each as a code that shows the same kind. */
export const BUILT_IN_FORMATS = new Map<number, string>([
  ...[9, 10].map(id => [id, '0%'] as const),
  ...[DATE, 15, 16, 17, 22].map(id => [id, 'y'] as const),
  ...[18, 19, 20, TIME, 45, 47].map(id => [id, 'h'] as const),
  ...[...LOCAL_FORMATS].map(([id, common]) => [id, common === DATE ? 'y' : 'h'] as const),
  [46, '[h]'],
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
  if (shown === 'duration' || isClock) return (serial < 0 ? '-' : '') + clockText(Math.round(Math.abs(serial) * DAY))
  const days = date1904 ? serial + DAYS_BEFORE_1904 : serial >= 0 && serial < FALSE_LEAP_DAY ? serial + 1 : serial
  return momentText(Math.round((days - UNIX_EPOCH) * DAY))
}

const dayTexts = new Map<number, string>()

function momentText(milliseconds: number): string {
  const day = Math.floor(milliseconds / DAY)
  let text = dayTexts.get(day)
  if (text === undefined) dayTexts.set(day, (text = new Date(day * DAY).toISOString().split('T')[0]))
  return milliseconds === day * DAY ? text : `${text}T${clockText(milliseconds - day * DAY)}`
}

function clockText(milliseconds: number): string {
  const digits = (number: number, count = 2): string => String(Math.floor(number)).padStart(count, '0')
  const seconds = milliseconds / 1000
  const fraction = milliseconds % 1000 === 0 ? '' : `.${digits(milliseconds % 1000, 3)}`
  return `${digits(seconds / 3600)}:${digits((seconds / 60) % 60)}:${digits(seconds % 60)}${fraction}`
}

const MOMENT = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?))?Z?$/
const CLOCK = /^T?(\d{1,7}):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?Z?$/
const PERIOD = /^(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?$/

/** A date and its time, in milliseconds from 1970. */
function parseMoment(text: string): number | undefined {
  const [, day, time = '00:00'] = MOMENT.exec(text) ?? []
  const [start, clock] = [Date.parse(day), parseClock(time)]
  // Date.parse takes 30 February for a day in March.
  if (Number.isNaN(start) || momentText(start) !== day || clock === undefined || clock > DAY) return undefined
  return start + clock
}

function parseClock(text: string): number | undefined {
  const [, hours, minutes, seconds = 0] = CLOCK.exec(text) ?? []
  return hours ? Math.round((Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) * 1000) : undefined
}

/** Strict workbooks store dates, times and durations as ISO text. This gives them as `isoText` would. */
export function tidyIsoText(text: string, shown: Shown): string | undefined {
  const period = PERIOD.exec(text)
  if (period) {
    const [days, hours, minutes, seconds] = period.slice(2).map(part => Number(part ?? 0))
    const serial = days + hours / 24 + minutes / 1440 + seconds / 86_400
    return isoText(period[1] ? -serial : serial, 'duration', false)
  }
  const [clock, moment] = [parseClock(text), parseMoment(text)]
  if (moment === undefined) return clock === undefined ? undefined : clockText(clock)
  const days = moment / DAY + UNIX_EPOCH
  if (shown !== 'duration' && (shown !== 'time' || days >= 366)) return momentText(moment)
  return isoText(days >= 1 && days <= FALSE_LEAP_DAY ? days - 1 : days, shown, false)
}

export interface Serial {
  serial: number
  /** As `isoText` gives it. */
  text: string
  /** A format that shows it as that text. */
  format: string
}

/** The reverse of `isoText`. It also takes a blank for the `T`, a time without seconds, and a final `Z`. */
export function serialOf(text: string, date1904: boolean): Serial | undefined {
  const [clock, moment] = [parseClock(text), parseMoment(text)]
  const seconds = (clock ?? moment ?? 0) % 1000 === 0 ? 'mm:ss' : 'mm:ss.000'
  if (clock !== undefined)
    return { serial: clock / DAY, text: clockText(clock), format: `${clock < DAY ? 'hh' : '[h]'}:${seconds}` }
  if (moment === undefined) return undefined
  const serial = moment / DAY + UNIX_EPOCH - (date1904 ? DAYS_BEFORE_1904 : 0)
  // Programs disagree about days before March 1900 and about negative times, so those are written as text.
  if (serial < (date1904 ? 0 : FALSE_LEAP_DAY + 1)) return undefined
  // SheetJS can put a format in an .ods file only if its dashes and blanks are escaped.
  const format = String.raw`yyyy\-mm\-dd` + (moment % DAY === 0 ? '' : String.raw`\ hh:${seconds}`)
  return { serial, text: momentText(moment), format }
}
