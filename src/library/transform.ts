import { DuhError, placeText, type Place } from '../base/errors'
import { settingsOf } from '../options/settings'
import { checkedValue } from '../options/parse'
import { optionTable } from '../options/table'
import type { ModeName } from '../modes/modes'
import {
  formats,
  type FormatAlias,
  type FormatName,
  type FormatNameWith,
  type ReadableFormatName,
} from '../formats/formats'
import type { ByteSource } from '../io/byte-source'
import type { StepSpec, UserFunction } from '../lambda/parse/source'

type BinaryFormat = FormatNameWith<{ binary: true }>

/** Text, bytes in any encoding or packing that the command reads, or a stream of either. */
export type Source = string | Uint8Array | AsyncIterable<string | Uint8Array>

export interface Context {
  file: string
  line: number
  count: number
  /** In a table. */
  sheet?: string
  row?: number
  cells?: Record<string | number, string | number | boolean>
  /** In cell mode. */
  col?: string
  colnum?: number
  cell?: string
  /** In fields mode. */
  separator?: string | RegExp
}

/** A function, whose first parameter's name picks the mode, or code as the command takes it. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the value's type depends on that name, which types cannot see
export type Step<Value = any> = string | ((value: Value, index: number, context: Context) => unknown)

/** The command's options, in camel case. */
export interface TransformOptions {
  mode?: ModeName
  from?: ReadableFormatName | FormatAlias<ReadableFormatName>
  to?: FormatName | FormatAlias<FormatName>
  /** The input's name: its extension gives the format, and errors show it. */
  file?: string
  filter?: boolean
  slurp?: boolean
  quiet?: boolean
  skipBad?: boolean
  concurrency?: number
  encoding?: string
  fieldSeparator?: string
  null?: boolean
  ofs?: string
  eol?: string
  raw?: boolean
  compact?: boolean
  indent?: number
  dotted?: boolean
  separator?: string
  header?: boolean
  headerRow?: number
  comments?: boolean
  decimal?: '.' | ','
  strings?: boolean
  numbers?: boolean
  sheet?: string
  formulaGuard?: boolean
  /** By default, warnings go to `process.emitWarning`. */
  onWarning?(message: string): void
}

/** Resolves to what the command would print: text, or the bytes of a workbook. */
export function transform(
  input: Source,
  steps: Step | Step[] | undefined,
  options: TransformOptions & { to: BinaryFormat },
): Promise<Uint8Array>
export function transform(input: Source, steps?: Step | Step[], options?: TransformOptions): Promise<string>
export async function transform(
  input: Source,
  steps: Step | Step[] = [],
  options: TransformOptions = {},
): Promise<string | Uint8Array> {
  const { file = '-', onWarning = message => process.emitWarning(message, 'DuhWarning'), ...rest } = options
  const checked = Object.fromEntries(Object.entries(rest).map(([name, value]) => [name, checkedOption(name, value)]))
  // A string has been decoded already, whatever encoding it declares.
  const decoded = typeof input === 'string' ? { encoding: 'utf-8' } : {}
  const settings = { ...settingsOf({ ...decoded, ...checked }), jobs: 1 }
  const warn = (message: string, at: Place = {}): void => onWarning(located(message, at))
  try {
    const { runInMemory } = await import('./run-in-memory')
    const source = await sourceOf(input, file)
    const bytes = await runInMemory({ file, source, steps: [steps].flat().map(specOf), settings, warn })
    return settings.to && formats[settings.to].binary ? bytes : bytes.toString()
  } catch (error) {
    if (error instanceof DuhError) error.message = located(error.message, error.at)
    throw error
  }
}

function located(message: string, at: Place): string {
  const place = placeText(at.file === '-' ? { ...at, file: '(input)' } : at)
  return place ? `${place}: ${message}` : message
}

function checkedOption(name: string, value: unknown): unknown {
  const spec = Object.hasOwn(optionTable, name) ? optionTable[name as keyof typeof optionTable] : undefined
  if (!spec || spec.type === 'step' || spec.type === 'list' || spec.group === 'Changing files' || name === 'output')
    throw new TypeError(`transform has no option "${name}"`)
  return value === undefined || spec.type === 'flag' ? value : checkedValue(spec, name, String(value))
}

function specOf(step: Step): StepSpec {
  if (typeof step === 'string') return { kind: 'code', code: step }
  if (typeof step === 'function') return { kind: 'function', fn: step as UserFunction }
  throw new TypeError('a step is a function or a string of code')
}

async function sourceOf(input: Source, file: string): Promise<ByteSource> {
  const { bytesSource, streamSource } = await import('../io/byte-source')
  if (typeof input === 'string' || ArrayBuffer.isView(input)) return bytesSource(Buffer.from(input))
  if (!(Symbol.asyncIterator in Object(input)))
    throw new TypeError('the input is a string, bytes or a stream; stringify other values first')
  const { Readable } = await import('node:stream')
  return streamSource(file, Readable.from(input, { objectMode: false }))
}
