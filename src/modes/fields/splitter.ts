import { reasonOf, UsageError } from '../../base/errors'
import { unescaped } from '../../io/line-endings'

export type Separator = string | RegExp | undefined
type Split = (line: string) => string[]
/** The line is the stretch of `text` from `start` to `end`. */
type Picker = (text: string, start: number, end: number) => string[]

const SPACE = 32
const TAB = 9

/** The character that `-F` means, or undefined if it is a pattern. */
export function literalSeparator(separator: Separator): string | undefined {
  if (typeof separator !== 'string') return undefined
  const text = unescaped(separator)
  return [...text].length <= 1 ? text : undefined
}

/** Splits lines at a separator that the function may change as it goes. */
export class FieldSplitter {
  whole!: Split
  /** Like `whole`, but it may leave out the fields that the function does not read. */
  needed!: Picker
  private current: Separator

  /** `reads` are the only keys that the function reads of its fields. */
  constructor(
    separator: Separator,
    private readonly reads?: readonly string[],
  ) {
    this.separator = separator
  }

  get separator(): Separator {
    return this.current
  }

  set separator(separator: Separator) {
    this.current = separator ?? undefined
    const literal = literalSeparator(this.current)
    if (this.current === undefined) this.whole = line => splitAtBlanks(line, 0, line.length)
    else if (literal === undefined) this.whole = patternSplitter(this.current)
    else this.whole = literal === '' ? line => [...line] : line => line.split(literal)
    const { whole } = this
    const wanted = wantedPositions(this.reads)
    if (this.current === undefined) this.needed = wanted ? pickerAtBlanks(wanted) : splitAtBlanks
    else if (wanted && literal) this.needed = (text, start, end) => splitAtText(text.slice(start, end), literal, wanted)
    else this.needed = (text, start, end) => whole(text.slice(start, end))
  }
}

/** A 1 at each position that is read. Undefined if anything else of the fields is. */
export function wantedPositions(reads: readonly string[] | undefined): Uint8Array | undefined {
  if (!reads?.every(key => /^(0|[1-9]\d{0,3})$/.test(key))) return undefined
  const wanted = new Uint8Array(Math.max(-1, ...reads.map(Number)) + 1)
  for (const key of reads) wanted[Number(key)] = 1
  return wanted
}

function isBlank(code: number): boolean {
  return code <= SPACE && (code === SPACE || code === TAB)
}

function splitAtBlanks(text: string, from: number, to: number): string[] {
  const fields: string[] = []
  for (let start = fieldStart(text, from, to); start < to;) {
    const end = fieldEnd(text, start, to)
    fields.push(text.slice(start, end))
    start = fieldStart(text, end, to)
  }
  return fields
}

/** The fields that are not wanted are left as holes. */
function pickerAtBlanks(wanted: Uint8Array): Picker {
  const count = wanted.length
  return (text, from, to) => {
    const fields = new Array<string>(count)
    for (let position = 0, end = from; position < count; position++) {
      const start = fieldStart(text, end, to)
      if (start === to) break
      end = fieldEnd(text, start, to)
      if (wanted[position]) fields[position] = text.slice(start, end)
    }
    return fields
  }
}

function fieldStart(text: string, from: number, to: number): number {
  let at = from
  while (at < to && isBlank(text.charCodeAt(at))) at++
  return at
}

function fieldEnd(text: string, start: number, to: number): number {
  let at = start + 1
  while (at < to && !isBlank(text.charCodeAt(at))) at++
  return at
}

function splitAtText(line: string, separator: string, wanted: Uint8Array): string[] {
  const fields: string[] = []
  for (let start = 0; fields.length < wanted.length;) {
    const end = line.indexOf(separator, start)
    fields.push(wanted[fields.length] ? line.slice(start, end === -1 ? line.length : end) : '')
    if (end === -1) break
    start = end + separator.length
  }
  return fields
}

function patternSplitter(separator: string | RegExp): Split {
  let pattern: RegExp
  try {
    pattern = new RegExp(separator, separator instanceof RegExp ? separator.flags.replace(/[gy]/g, '') + 'g' : 'g')
  } catch (error) {
    throw new UsageError(`the field separator is not a regular expression: ${reasonOf(error)}`, {
      hint: 'More than one character is a regular expression; put a backslash before any of ()[]{}|*+?.^$',
    })
  }
  // Not String#split, which would add the pattern's groups to the fields, and split `||` between all characters.
  return line => {
    const fields: string[] = []
    let start = 0
    for (const { 0: found, index } of line.matchAll(pattern)) {
      if (found === '' && (typeof separator === 'string' || index === start || index === line.length)) continue
      fields.push(line.slice(start, index))
      start = index + found.length
    }
    fields.push(line.slice(start))
    return fields
  }
}
