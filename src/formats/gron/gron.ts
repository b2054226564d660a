import { DuhError } from '../../base/errors'
import { palette } from '../../data/colors'
import type { Trail } from '../../data/trail'
import { isContainer, plain, setKey } from '../../data/values'
import { flatten, type GronAssignment } from './flatten'
import { notationFor, valueText } from './notation'

export interface GronOptions {
  /** The lines as one string (the default), as an array, or as an object of values by path. */
  want?: 'string' | 'array' | 'object'
  /** `a.0.b = 1` rather than `json.a[0].b = 1;`. */
  dotted?: boolean
  /** False leaves out the `= []` line of each array that is not empty. */
  stubArray?: boolean
  /** False leaves out the `= {}` line of each object that is not empty. */
  stubObject?: boolean
  /** Writes a path, given its keys and its usual text. */
  formatPath?: (keys: (string | number)[], text: string) => string
  /** Writes a string, number, boolean or null, given the value and its usual text. */
  formatData?: (value: unknown, text: string) => string
  /** By class name, a function that gives the data to write for an instance. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- each function takes its own class
  types?: Record<string, (value: any) => unknown>
}

const OPTION_NAMES = ['want', 'dotted', 'stubArray', 'stubObject', 'formatPath', 'formatData', 'types']

type Types = NonNullable<GronOptions['types']>

/** Date, Map, Set and RegExp need no entry: they are written as everywhere else. */
const BUILT_IN: Types = {
  Buffer: (bytes: Buffer) => bytes.toString('base64'),
  Function: ({ name }: () => unknown) => `[Function: ${name || 'anonymous'}]`,
}

/** A value as one assignment for each of its parts. */
export function gron(value: unknown, options: GronOptions & { want: 'array' }): string[]
export function gron(value: unknown, options: GronOptions & { want: 'object' }): Record<string, unknown>
export function gron(value: unknown, options?: GronOptions & { want?: 'string' }): string
export function gron(value: unknown, options?: GronOptions): string | string[] | Record<string, unknown>
export function gron(value: unknown, options: GronOptions = {}): string | string[] | Record<string, unknown> {
  const { want = 'string', stubArray = true, stubObject = true, formatPath, formatData } = options
  if (!['string', 'array', 'object'].includes(want)) {
    throw new DuhError(`gron cannot give "${want}"`, { hint: 'Set want to "string", "array" or "object".' })
  }
  // As a callback of `map`, it gets an index here, which has no keys.
  const unknown = Object.keys(options).find(name => !OPTION_NAMES.includes(name))
  if (unknown !== undefined)
    throw new DuhError(`gron has no option "${unknown}"`, { hint: `Its options are ${OPTION_NAMES.join(', ')}.` })
  const notation = notationFor(options)
  const types = { ...BUILT_IN, ...options.types }
  const lines: string[] = []
  const byPath: Record<string, unknown> = {}

  function emit({ path, data, layout, isStub }: GronAssignment, trail: Trail): void {
    if (isStub && (path === '.' || !(Array.isArray(data) ? stubArray : stubObject))) return
    const left = formatPath ? formatPath([...trail.path], path) : path
    const text = valueText(data, layout, palette(false))
    const formatted = isContainer(data) ? undefined : formatData?.(data, text)
    if (want === 'object') setKey(byPath, left, isContainer(data) ? JSON.parse(text) : (formatted ?? data))
    else lines.push(`${left} = ${formatted ?? text}${notation.terminator}`)
  }

  const convert = (part: unknown, trail: Trail): unknown =>
    trail.isInside(part) ? '[Circular]' : serialize(part, types)
  flatten(value, notation.root, undefined, { notation, convert, emit })
  return want === 'object' ? byPath : want === 'array' ? lines : lines.join('\n')
}

/** The nearest class with a serialiser decides. */
function serialize(value: unknown, types: Types): unknown {
  if (!isContainer(value) && typeof value !== 'function') return plain(value)
  for (let kind = Object.getPrototypeOf(value); kind; kind = Object.getPrototypeOf(kind)) {
    const name = kind.constructor?.name
    if (Object.hasOwn(types, name)) return plain(types[name](value))
  }
  return plain(value)
}
