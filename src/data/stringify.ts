import { MAX_NESTING, tooLong } from '../base/limits'
import { palette, type Palette } from './colors'
import { layoutOf, orderedKeys, spellNumber, type Layout } from './layout'
import { isNonFinite, notJson } from './non-finite'
import { Trail } from './trail'
import { isContainer, keyNames, plain } from './values'

export interface StringifyOptions {
  /** Spaces for each level. Left out or 0, the text is one line. */
  indent?: number
  layout?: Layout
  color?: boolean
  /** NaN and Infinity are errors rather than null. */
  strict?: boolean
}

/** JSON.stringify cuts a wider indentation down to this. */
const NATIVE_INDENT = 10
/** A quote, a backslash, a control character or a surrogate. */
const NEEDS_ESCAPE = /[^ !#-[\]-\ud7ff\ue000-\uffff]/

/** A value as JSON, or undefined for what JSON leaves out: undefined, a function, a symbol. */
export function stringify(value: unknown, options: StringifyOptions = {}): string | undefined {
  const { indent = 0, layout, color, strict = false } = options
  try {
    if (!layout && !color && indent <= NATIVE_INDENT && isOrdinary(value, 1, undefined)) {
      return indent === 0 ? JSON.stringify(value) : JSON.stringify(value, null, indent)
    }
    return new JsonPrinter(' '.repeat(indent), palette(color), strict).print(value, layout, indent === 0 ? '' : '\n')
  } catch (error) {
    throw error instanceof RangeError && error.message === 'Invalid string length' ? tooLong('document') : error
  }
}

/** A scalar as JSON. A number that JSON cannot hold is null, unless the source spelled it (`1e400`). */
export function scalarText(value: unknown, layout: Layout | undefined, colors: Palette): string {
  if (typeof value === 'string') return colors.string(quote(value))
  if (typeof value !== 'number' && typeof value !== 'bigint') return colors.literal(String(value ?? null))
  return isNonFinite(value, layout) ? colors.literal('null') : colors.number(spellNumber(value, layout))
}

export function quote(text: string): string {
  return NEEDS_ESCAPE.test(text) ? JSON.stringify(text) : `"${text}"`
}

/**
 * Whether JSON.stringify writes this value rightly. `ancestor` is the one at the last depth that was a power of
 * two: a cycle soon meets it again (Brent's method), with no list of ancestors to keep.
 */
function isOrdinary(value: unknown, depth: number, ancestor: unknown): boolean {
  if (!isContainer(value)) return typeof value === 'number' ? Number.isFinite(value) : typeof value !== 'bigint'
  if (value === ancestor || depth > MAX_NESTING || layoutOf(value, undefined)) return false
  const next = (depth & (depth - 1)) === 0 ? value : ancestor
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) if (!isOrdinary(value[index], depth + 1, next)) return false
    return true
  }
  if (Object.getPrototypeOf(value) !== Object.prototype) return value instanceof Date
  for (const key in value) {
    const child = (value as Record<string, unknown>)[key]
    if (typeof child === 'string' || Number.isFinite(child)) continue
    if (typeof child === 'function' || !isOrdinary(child, depth + 1, next)) return false
  }
  return true
}

class JsonPrinter {
  private readonly trail = new Trail()
  private readonly colon: string

  constructor(
    private readonly step: string,
    private readonly colors: Palette,
    private readonly strict: boolean,
  ) {
    this.colon = step === '' ? ':' : ': '
  }

  /** `margin` is the line break and indentation of the line that the value starts on. */
  print(value: unknown, byPlace: Layout | undefined, margin: string): string | undefined {
    const data = plain(value)
    if (this.strict && isNonFinite(data, byPlace)) throw notJson(data, this.trail.path)
    if (!isContainer(data)) return data === undefined ? undefined : scalarText(data, byPlace, this.colors)
    const layout = layoutOf(value, byPlace)
    const inner = margin + this.step
    this.trail.enter(value)
    const isArray = Array.isArray(data)
    const parts = isArray
      ? this.elements(data, layout, inner)
      : this.fields(data, keysOf(value, data, layout), layout, inner)
    this.trail.leave()
    const body = parts.length === 0 ? '' : inner + parts.join(`,${inner}`) + margin
    return isArray ? `[${body}]` : `{${body}}`
  }

  private elements(array: unknown[], layout: Layout | undefined, margin: string): string[] {
    const parts: string[] = []
    for (let index = 0; index < array.length; index++) {
      this.trail.visit(index)
      parts.push(this.print(array[index], layout?.children?.get(String(index)), margin) ?? this.colors.literal('null'))
    }
    return parts
  }

  private fields(object: object, keys: string[], layout: Layout | undefined, margin: string): string[] {
    const parts: string[] = []
    for (const key of keys) {
      this.trail.visit(key)
      const text = this.print((object as Record<string, unknown>)[key], layout?.children?.get(key), margin)
      if (text !== undefined) parts.push(this.colors.key(quote(key)) + this.colon + text)
    }
    return parts
  }
}

/** The keys of `data`, which is `plain(value)`, in the order to write them. A Map keeps its own, for numbers too. */
export function keysOf(value: unknown, data: object, layout: Layout | undefined): string[] {
  return value instanceof Map ? keyNames(value) : orderedKeys(data, layout)
}
