const DAY = String.raw`\d{4}-\d\d-\d\d`
const TIME = String.raw`(?:[01]\d|2[0-3]):[0-5]\d(?::(?:[0-5]\d|60)(?:\.\d+)?)?`
const OFFSET = String.raw`[Zz]|[-+](?:[01]\d|2[0-3]):[0-5]\d`
const DATE = new RegExp(`^(?:(${DAY})(?:[Tt ](${TIME})(${OFFSET})?)?|(${TIME}))$`)

interface DateParts {
  day?: string
  time?: string
  offset?: string
}

/** A `Date` that prints as TOML had it: a day, a time or both, with or without an offset. Local values count as UTC. */
export class TomlDate extends Date {
  /** Undefined on a copy that a library made with `new date.constructor(time)`. */
  #parts: DateParts | undefined

  static from(text: string): TomlDate {
    const parts = partsOf(text) ?? {}
    const date = new TomlDate(timeOf(parts))
    date.#parts = parts
    return date
  }

  copy(): TomlDate {
    const date = new TomlDate(this)
    date.#parts = this.#parts
    return date
  }

  override toISOString(): string {
    const parts = this.#parts
    if (!parts) return super.toISOString()
    const { day, time, offset = '' } = this.getTime() === timeOf(parts) ? parts : partsAt(this.getTime(), parts)
    return [day, time].filter(Boolean).join('T') + offset
  }

  override toString(): string {
    return this.toJSON() ?? super.toString()
  }
}

export function isDateText(text: string): boolean {
  return partsOf(text) !== undefined
}

function partsOf(text: string): DateParts | undefined {
  const [whole, day, time, offset, timeAlone] = DATE.exec(text) ?? []
  // JavaScript reads February 30 as a day in March.
  if (!whole || (day && new Date(day).toJSON()?.slice(0, 10) !== day)) return undefined
  return { day, time: time ?? timeAlone, offset: offset?.toUpperCase() }
}

function timeOf({ day = '1970-01-01', time = '00:00', offset = 'Z' }: DateParts): number {
  return Date.parse(`${day}T${time.replace(':60', ':59')}${offset}`)
}

/** Another moment, in the same form and offset. */
function partsAt(moment: number, { day, time, offset }: DateParts): DateParts {
  const [newDay, newTime] = new Date(moment - timeOf({ offset })).toISOString().split('T')
  return { day: day && newDay, time: time && newTime.replace(/(?:\.000)?Z$/, ''), offset }
}
