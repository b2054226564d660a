import { sameData } from '../../data/compare'
import { setKey, type Fields } from '../../data/values'
import { valueEnd } from './entries'
import { parseNatively } from './item'
import { Char, isSpace } from './syntax'

/** With more differences than this, JSON.parse is quicker. */
const MOST_DIFFERENCES = 2000
/** Up to this many digits, dividing by a power of ten gives the nearest double. */
const EXACT_DIGITS = 15
const [MINUS, POINT, ZERO] = [45, 46, 48]
const GIVE_UP = Symbol()

export interface ParsedLike {
  /** What JSON.parse would give. Each part that equals its counterpart in `like` is that very part. */
  value: unknown
  /** By the offset of each object or array that differs: where each of its entries ends. */
  entryEnds: Map<number, number[]>
}

/**
 * Reads the source of one value by comparing it with `like`, and builds only what differs. Undefined if much does, or if
 * the source has anything that `parseNatively` leaves to the other parser.
 */
export function parseLike(text: string, like: unknown): ParsedLike | undefined {
  // for...in would take what somebody has added to all objects for their own keys.
  if (Object.keys(Object.prototype).length > 0) return undefined
  const parser = new LikeParser(text)
  try {
    const value = parser.value(like)
    return parser.isAtEnd() ? { value, entryEnds: parser.entryEnds } : undefined
  } catch (problem) {
    if (problem === GIVE_UP) return undefined
    throw problem
  }
}

class LikeParser {
  readonly entryEnds = new Map<number, number[]>()
  private at = 0
  private differences = 0
  /** The ends of the entries so far, of all the containers that are open. Only the first `endCount` count. */
  private readonly ends: number[] = []
  private endCount = 0

  constructor(private readonly text: string) {}

  isAtEnd(): boolean {
    return this.text.slice(this.at).trim() === ''
  }

  value(like: unknown): unknown {
    const code = this.peek()
    if (typeof like === 'string') {
      if (code === Char.Quote && this.passString(like)) return like
    } else if (typeof like === 'number') {
      if (this.passNumber(like)) return like
    } else if (like === null || typeof like === 'boolean') {
      if (this.passWord(like === null ? 'null' : like ? 'true' : 'false')) return like
    } else if (typeof like === 'object' && (like as Fields).toJSON === undefined) {
      if (code === Char.OpenBracket && Array.isArray(like)) return this.array(like)
      if (code === Char.OpenBrace && Object.getPrototypeOf(like) === Object.prototype)
        return this.object(like as Fields)
    }
    const value = this.parse()
    if (!Object.is(value, like)) this.countDifference()
    return value
  }

  private array(like: unknown[]): unknown[] {
    const { at: start, endCount } = this
    let own: unknown[] | undefined
    let count = 0
    // After an element that was added or removed, the others are found one place on or back.
    let shift = 0
    for (; this.passToEntry(count, Char.CloseBracket); count++) {
      const expected = like[count + shift]
      const element = this.value(expected)
      this.ends[this.endCount++] = this.at
      if (!Object.is(element, expected)) {
        own ??= like.slice(0, count)
        shift += [1, -1].find(step => sameData(element, like[count + shift + step])) ?? 0
      }
      own?.push(element)
    }
    if (count !== like.length) own ??= like.slice(0, count)
    this.close(start, endCount, own)
    return own ?? like
  }

  private object(like: Fields): Fields {
    const { at: start, endCount } = this
    let own: Fields | undefined
    let count = 0
    let hasEntry = this.passToEntry(0, Char.CloseBrace)
    // As long as the keys are the same. A for...in loop reads their values without looking them up.
    for (const key in like) {
      if (!hasEntry || this.peek() !== Char.Quote || !this.passString(key)) {
        own ??= firstOf(like, count)
        break
      }
      const expected = like[key]
      const child = this.member(expected)
      if (!Object.is(child, expected)) own ??= firstOf(like, count)
      if (own) setKey(own, key, child)
      hasEntry = this.passToEntry(++count, Char.CloseBrace)
    }
    for (; hasEntry; hasEntry = this.passToEntry(++count, Char.CloseBrace)) {
      if (this.peek() !== Char.Quote) throw GIVE_UP
      const key = this.parse() as string
      setKey((own ??= firstOf(like, count)), key, this.member(Object.hasOwn(like, key) ? like[key] : undefined))
    }
    this.close(start, endCount, own)
    return own ?? like
  }

  private member(like: unknown): unknown {
    if (this.peek() !== Char.Colon) throw GIVE_UP
    this.at++
    const value = this.value(like)
    this.ends[this.endCount++] = this.at
    return value
  }

  /** Passes the opening bracket or a comma. False if the closing bracket came, which it passes too. */
  private passToEntry(count: number, closer: number): boolean {
    if (count === 0) this.at++
    const code = this.peek()
    if (code === closer || (count > 0 && code === Char.Comma)) this.at++
    else if (count > 0) throw GIVE_UP
    return code !== closer
  }

  private close(start: number, endCount: number, own: object | undefined): void {
    if (own) {
      this.countDifference()
      this.entryEnds.set(start, this.ends.slice(endCount, this.endCount))
    }
    this.endCount = endCount
  }

  private countDifference(): void {
    if (++this.differences > MOST_DIFFERENCES) throw GIVE_UP
  }

  /** The next character that is not white space. */
  private peek(): number {
    const { text } = this
    let { at } = this
    let code = text.charCodeAt(at)
    while (code <= Char.Space && isSpace(code)) code = text.charCodeAt(++at)
    this.at = at
    return code
  }

  /** False also for a string that is written with an escape. */
  private passString(like: string): boolean {
    const { text } = this
    const start = this.at + 1
    for (let index = 0; index < like.length; index++) {
      const code = text.charCodeAt(start + index)
      if (code !== like.charCodeAt(index) || code === Char.Backslash || code === Char.Quote || code < Char.Space)
        return false
    }
    if (text.charCodeAt(start + like.length) !== Char.Quote) return false
    this.at = start + like.length + 1
    return true
  }

  /** False also for a number with an exponent or many digits. */
  private passNumber(like: number): boolean {
    const { text } = this
    const sign = text.charCodeAt(this.at) === MINUS ? -1 : 1
    const start = sign < 0 ? this.at + 1 : this.at
    let [at, digits, divisor] = [start, 0, 0]
    for (let code = text.charCodeAt(at); ; code = text.charCodeAt(++at)) {
      if (code === POINT && divisor === 0) divisor = 1
      else if (code >= ZERO && code <= ZERO + 9) {
        digits = digits * 10 + (code - ZERO)
        divisor *= 10
      } else if (code === Char.Comma || code === Char.CloseBrace || code === Char.CloseBracket || isSpace(code)) break
      else return false
    }
    if (at === start || at - start > EXACT_DIGITS || !Object.is((sign * digits) / (divisor || 1), like)) return false
    this.at = at
    return true
  }

  private passWord(word: string): boolean {
    if (!this.text.startsWith(word, this.at)) return false
    this.at += word.length
    return true
  }

  private parse(): unknown {
    const end = valueEnd(this.text, this.at)
    const value = parseNatively(this.text.slice(this.at, end))
    if (value === undefined) throw GIVE_UP
    this.at = end
    return value
  }
}

function firstOf(fields: Fields, count: number): Fields {
  const first: Fields = {}
  for (const key of Object.keys(fields).slice(0, count)) setKey(first, key, fields[key])
  return first
}
