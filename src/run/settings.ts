import type { DuhError, Warn } from '../base/errors'
import type { Slip, Stakes } from '../base/slips'
import type { TableOptions } from '../formats/format'
import type { FormatName } from '../formats/formats'
import type { ModeSettings } from '../modes/mode'

/** How a transform reads, calls and writes: the options, as plain data that can go to another thread. */
export interface Settings extends TableOptions, ModeSettings, Stakes {
  mode?: string
  from?: FormatName
  to?: FormatName
  /** `to` comes from the extension of `-o`. */
  toFile?: boolean
  outputFile?: string
  /** The file of `-o`, if there is one: the only input, or another. */
  toOutputFile?: 'input' | 'other'
  /** Without `to`: the usual format of the file of `-o`, which it gets if the results are data and not text. */
  usualTo?: FormatName
  /** The output is a file, not a stream of results. */
  wholeFile?: boolean
  filter?: boolean
  quiet?: boolean
  slurp?: boolean
  skipBad?: boolean
  concurrency?: number
  jobs?: number
  encoding?: string
  /** The line ending that `--eol` asked for. */
  explicitEol?: string
  raw?: boolean
  dotted?: boolean
}

/** How a transform speaks to whoever runs it. */
export interface Listener {
  warn: Warn
  /** Reached through `Job.slips`. */
  slip(slip: Slip): void
  /** A fault that does not end the run. */
  report(fault: DuhError): void
  /** What `--debug` adds. */
  debug?(message: string): void
  /** Some more of the input has been read. */
  progress?(bytes: number): void
}
