import { layoutOf, type Layout } from '../../data/layout'
import { isContainer, isRecord } from '../../data/values'
import { JsonItem, parseValue } from './item'
import { Char } from './syntax'

/** A new shape is learnt each time the parser has had to read this many records more than the patterns have. */
const PATIENCE = 200
const MAX_SHAPES = 4
const MAX_SAMPLE_LENGTH = 4000
/** The engine keeps a stack entry for each repeat, so a pattern is tried only on text of a modest length. */
const MAX_TEXT_LENGTH = 1 << 21

const PLAIN = String.raw`[^"\\\0-\x1f]*`
const STRING = String.raw`"${PLAIN}(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})${PLAIN})*"`
const NUMBER = String.raw`-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?`
const SCALAR = `${STRING}|${NUMBER}|true|false|null`
const STRING_OR_SPACE = new RegExp(`(${STRING})| `, 'g')
/** JavaScript writes every such number with the same digits. */
const USUAL_NUMBER = /^(?!-0$)-?\d{1,9}(?:\.\d{0,5}[1-9])?$/
const CAPTURES = Symbol('captures')

interface Shape {
  pattern: RegExp
  /** Makes the record from a match. */
  Row: new (captures: unknown[]) => object
}

/**
 * Reads only some keys of one-line records. Most inputs repeat a few shapes, and a regular expression for a shape
 * checks all of a record and captures those keys in under half the time that JSON.parse takes to build it. What no pattern
 * matches is left to the parser, so results and faults are the same either way.
 */
export class Skimmer {
  private shapes: Shape[] = []
  private learnt = 0
  private misses = 0

  constructor(
    private readonly only: readonly string[],
    private readonly remember: boolean,
  ) {}

  /** The record that starts at `at`, if it has a known shape. */
  skim(text: string, at: number, line: number, offset: number): JsonItem | undefined {
    if (text.length - at > MAX_TEXT_LENGTH) return undefined
    for (const { pattern, Row } of this.shapes) {
      pattern.lastIndex = at
      const match = pattern.exec(text)
      if (!match) continue
      if (this.misses > 0) this.misses--
      return new SkimmedItem(match[0], line, offset, new Row(match), this.remember)
    }
    return undefined
  }

  /** Takes an item that the parser had to read. An input of too many shapes ends the skimming. */
  learn({ value, source }: JsonItem): void {
    if (++this.misses < PATIENCE) return
    this.misses = 0
    // `row.constructor` would tell a skimmed record from a plain one.
    if (++this.learnt > MAX_SHAPES || this.only.some(key => key in Object.prototype)) this.shapes = []
    else if (isRecord(value) && source.length <= MAX_SAMPLE_LENGTH && !source.includes('\n')) {
      const keys = Object.keys(value).filter(key => this.only.includes(key))
      this.shapes.push({ pattern: new RegExp(objectPattern(value, keys, 1), 'y'), Row: rowClass(keys, this.remember) })
    }
  }
}

type Skimmed = { readonly [CAPTURES]: unknown[] }

/** The first capture is the whole record. An object or array that was read has taken the place of its text. */
function isUsualCapture(capture: unknown, position: number): boolean {
  if (typeof capture !== 'string') return !layoutOf(capture, undefined)
  const first = capture.charCodeAt(0)
  return position === 0 || first === Char.Quote || first > Char.Colon || USUAL_NUMBER.test(capture)
}

export class SkimmedItem extends JsonItem {
  private isWhole = false

  constructor(
    source: string,
    line: number,
    offset: number,
    value: unknown,
    private readonly remember: boolean,
  ) {
    super(source, line, offset)
    this.value = value
  }

  /** Only what was captured can reach a result, so the rest of the record need not be searched for odd spellings. */
  override get layout(): Layout | undefined {
    return this.isWhole || !(this.value as Skimmed)[CAPTURES].every(isUsualCapture) ? super.layout : undefined
  }

  whole(): unknown {
    this.isWhole = true
    return parseValue(this.source, this.remember)
  }

  /** The whole record as compact JSON, if its source is that but for spaces. A shape has no repeated key. */
  compactText(): string | undefined {
    const { source } = this
    if (/\\[u/]/.test(source)) return undefined
    return source.includes(', ') || source.includes(': ') ? source.replace(STRING_OR_SPACE, '$1') : source
  }
}

/** A record whose keys are decoded only when they are read, since a filter often stops at the first. */
function rowClass(keys: string[], remember: boolean): Shape['Row'] {
  class Row {
    readonly [CAPTURES]: unknown[]

    constructor(captures: unknown[]) {
      this[CAPTURES] = captures
    }
  }
  for (const [index, key] of keys.entries()) {
    Object.defineProperty(Row.prototype, key, {
      get(this: Row) {
        const capture = this[CAPTURES][index + 1]
        const value = typeof capture === 'string' ? decode(capture, remember) : capture
        if (isContainer(value)) this[CAPTURES][index + 1] = value
        return value
      },
    })
  }
  return Row
}

function objectPattern(object: object, captured: string[], depth: number): string {
  const fields = Object.entries(object).map(([key, child]) => {
    const name = JSON.stringify(key).replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')
    return `${name}: ?(${captured.includes(key) ? '' : '?:'}${valuePattern(child, depth)})`
  })
  return String.raw`\{${fields.join(', ?')}\}`
}

/** Any scalar, or else something shaped like `value`. */
function valuePattern(value: unknown, depth: number): string {
  if (!isContainer(value) || depth > 8) return SCALAR
  if (!Array.isArray(value)) return `${objectPattern(value, [], depth + 1)}|null`
  return String.raw`\[(?:(?:${valuePattern(value[0], depth + 1)})(?:, ?(?!\])|(?=\])))*\]|null`
}

function decode(source: string, remember: boolean): unknown {
  const first = source.charCodeAt(0)
  if (first === Char.Quote && !source.includes('\\')) return source.slice(1, -1)
  const number = first < Char.Colon ? Number(source) : NaN
  return Math.abs(number) <= Number.MAX_SAFE_INTEGER ? number : parseValue(source, remember)
}
