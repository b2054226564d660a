import type { DuhError } from '../../base/errors'
import { heapLimit } from '../../base/heap'
import { MAX_NESTING } from '../../base/limits'
import type { Item } from '../format'
import type { Layout } from '../../data/layout'
import { parseExactly } from './parse-exactly'
import { Malformed } from './syntax'

/**
 * Matches wherever JSON.parse could lose something: an integer-like key, or (captured) a number that JavaScript may
 * spell otherwise. A match inside a string costs only time.
 */
const UNUSUAL =
  /[:,[]\s*(-0|-?\d+\.\d*0|-?[\d.]+[eE][+-]?\d+|-?0\.0{6}\d+|-?[\d.]{17,})(?=[\s,\]}])|"[\d\\][\d\\u]*"\s*:/g

const SHORT = 1 << 20
/** The most heap that what follows each of these marks can take, besides its characters. */
const HEAP_COSTS = Object.entries({ '{': 64, '[': 48, ',': 32, ':': 48 })
const WORST_EXPANSION = 34

/** A value together with its source text. */
export class JsonItem implements Item {
  value: unknown
  fault: DuhError | undefined
  declare inList?: boolean
  /** Null until it is worked out. */
  private known: Layout | undefined | null = null

  constructor(
    readonly source: string,
    readonly line: number,
    /** Where `source` starts in the input. */
    readonly offset: number,
  ) {}

  get layout(): Layout | undefined {
    if (this.known === null) {
      this.known = this.fault || isUsual(this.source) ? undefined : parseExactly(this.source, false).layout
    }
    return this.known
  }

  /** Sets `value`, or says why there is none. */
  parse(remember: boolean): this | Malformed {
    if (remember && isUsual(this.source)) this.known = undefined
    if (!remember || this.known === undefined) this.value = parseNatively(this.source)
    if (this.value !== undefined) return this
    try {
      const { value, layout } = parseExactly(this.source, remember)
      this.value = value
      this.known = layout
      return this
    } catch (problem) {
      if (problem instanceof Malformed) return problem
      throw problem
    }
  }
}

/** The value of one JSON text, or undefined if it is malformed. */
export function parseValue(source: string, remember = false): unknown {
  const item = new JsonItem(source, 1, 0)
  item.parse(remember)
  return item.value
}

/** Undefined where JSON.parse refuses the text, rounds an integer, passes the nesting limit or may overrun the heap. */
export function parseNatively(source: string): unknown {
  if (source.length > SHORT && mayOverrunHeap(source)) return undefined
  try {
    const value: unknown = JSON.parse(source)
    return isExact(value, 1) ? value : undefined
  } catch {
    return undefined
  }
}

/** JSON.parse cannot be interrupted, and the guard of the heap lets it take only so much more than there is. */
function mayOverrunHeap(source: string): boolean {
  const room = 2.5 * heapLimit()
  if (source.length * WORST_EXPANSION < room) return false
  let bytes = source.length
  for (const [mark, cost] of HEAP_COSTS)
    for (let at = source.indexOf(mark); at !== -1 && bytes < room; at = source.indexOf(mark, at + 1)) bytes += cost
  return bytes >= room
}

// Walking the value is several times quicker than searching the text for long runs of digits.
function isExact(value: unknown, depth: number): boolean {
  if (typeof value === 'number') return Math.abs(value) <= Number.MAX_SAFE_INTEGER
  if (typeof value !== 'object' || value === null) return true
  if (depth > MAX_NESTING) return false
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) if (!isExact(value[index], depth + 1)) return false
    return true
  }
  for (const key in value) {
    const child = (value as Record<string, unknown>)[key]
    if (typeof child !== 'string' && !isExact(child, depth + 1)) return false
  }
  return true
}

/** True only if the text has no layout, provided that it is JSON without comments. */
function isUsual(source: string): boolean {
  if (!/^\s*["[{]/.test(source)) return false
  UNUSUAL.lastIndex = 0
  for (let match; (match = UNUSUAL.exec(source));) if (String(Number(match[1])) !== match[1]) return false
  return true
}

/** The numbers that JSON without comments spells otherwise than JavaScript, and perhaps a few more. */
export function unusualNumbers(source: string): Set<number> {
  const numbers = new Set<number>()
  UNUSUAL.lastIndex = 0
  for (const [, digits] of source.matchAll(UNUSUAL))
    if (digits && String(Number(digits)) !== digits) numbers.add(Number(digits))
  return numbers
}
