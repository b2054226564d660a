import type { Options } from '../../options/table'

// What the screen's process and its workers tell each other.

/** Set for a worker, which is this same program. Its value is what the worker writes after each try's output. */
export const WORKER_VARIABLE = 'DUH_LIVE_WORKER'

/** Stands for the escape character in duh's own colours, so that they can be told from colour codes in the data. */
export const COLOR_MARK = '\ufdd0'

export interface PipedBytes {
  bytes: Buffer
  ended: boolean
}

/** One try: the command with the function as it now stands, on a sample of the input. */
export interface Request {
  renames: boolean
  /** Their steps include the function, at position `step`. */
  options: Options
  step: number
  /** The command line that Enter would run. */
  argv: string[]
  /** The first files or paths, and how many there are in all. */
  files: string[]
  fileCount: number
  /** Those of them that the user named, rather than a folder or a glob. */
  named: string[]
  piped: Map<string, PipedBytes>
  /** What came from the pipes that `--load` names. */
  loaded: Map<string, Buffer>
  sampleBytes: number
  color: boolean
  /** The user pressed Ctrl-R, so the code may do anything. */
  isTrusted: boolean
  /** Asks for completions at this place in the function, instead of a result. */
  cursor?: number
}

/** What is known of a result besides its text. */
export interface Summary {
  /** The mode, the format and the counts. */
  facts: string[]
  /** Which part of the input was read, unless all of it was. */
  sample?: string
  /** A diff or renames, which show control characters by themselves; or a table under a header. */
  layout?: 'changes' | 'columns'
}

export interface Problem {
  /** A `failure` is in the code or the data, a `limit` ended the worker, and code that `waits` needs Ctrl-R. */
  kind: 'failure' | 'limit' | 'waits'
  message: string
  details?: string[]
}

export interface Completions {
  /** Where the text that they replace starts. It ends at the cursor. */
  start: number
  choices: { label: string; text: string }[]
}

export interface Reply {
  /** Absent when there is no result. Renames that clash have both a result and a problem. */
  summary?: Summary
  problem?: Problem
  completions?: Completions
  /** The code ran on a part of the input, and might end otherwise on more. */
  isSample?: boolean
  /** The code has changed what later tries would see, so this worker must not be used again. */
  isSpoilt?: boolean
}

export interface Outcome extends Reply {
  output: Buffer
  warnings: string
}
