import type { DuhError, Warn } from '../base/errors'
import type { TableOptions } from '../formats/format'
import type { FormatName } from '../formats/rows'
import type { Mode } from '../lambda/mode-names'

/** How a transform reads, calls and writes: the options, as plain data that can go to another thread. */
export interface Settings extends TableOptions {
  mode?: Mode
  from?: FormatName
  to?: FormatName
  /** `to` comes from the extension of `-o`. */
  toFile?: boolean
  /** The output is a file, not a stream of results. */
  wholeFile?: boolean
  filter?: boolean
  quiet?: boolean
  slurp?: boolean
  skipBad?: boolean
  force?: boolean
  /** `--diff` or `--check`: nothing will be written. */
  preview?: boolean
  concurrency?: number
  jobs?: number
  encoding?: string
  nulEndsLines?: boolean
  fieldSeparator?: string
  ofs?: string
  /** The line ending to print, and the one that `--eol` asked for. */
  eol: string
  explicitEol?: string
  indent?: number
  /** From the config: for whole documents, never for one value a line. */
  documentIndent?: number
  compact?: boolean
  raw?: boolean
  color?: boolean
  dotted?: boolean
}

/** How a transform speaks to whoever runs it. */
export interface Listener {
  warn: Warn
  /** Advice that only a person at a terminal wants. */
  hint(message: string): void
  /** A fault that does not end the run. */
  report(fault: DuhError): void
  /** What `--debug` adds. */
  debug?(message: string): void
  /** Some more of the input has been read. */
  progress?(bytes: number): void
}
