import type { DuhError, Warn } from '../base/errors'
import type { Slip, Stakes } from '../base/slips'
import type { Batches, Format, TableOptions } from '../formats/format'
import type { FormatName, NamedFormat } from '../formats/formats'
import type { Mode, ModeSettings } from '../modes/mode'
import type { Target } from '../modes/shared/target'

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

/** How `--live` follows a run, and has its results written for the screen. */
export interface Viewer {
  /** Gives the target to use for one input. */
  watch(target: Target, reading: { mode: Mode; format?: NamedFormat }): Target
  /** The first of an input's items, for a format that cannot be cut short as bytes. */
  firstOf(batches: Batches): Batches
  /** The code that writes an output format. */
  load(row: NamedFormat): Promise<Format>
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
  viewer?: Viewer
}
