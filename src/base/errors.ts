export interface Place {
  file?: string
  line?: number
  column?: number
}

/** How to change the command line so that it does what was meant. */
export interface Correction {
  /** A piece of the user's code, or any other word, as it was typed, and what to put in its place. */
  code?: { from: string; to: string }
  /** An option to put before a word, in place of any `-e` there. */
  optionFor?: { word: string; option: string }
  /** Options to put in and to leave out, a word each. */
  add?: readonly string[]
  remove?: readonly string[]
}

export interface ErrorDetails {
  at?: Place
  /** Lines shown under the message: an excerpt with a caret, the item, a list of faults. */
  details?: string[]
  /** What the user can do about it. */
  hint?: string
  correction?: Correction
  cause?: unknown
}

/** A failure that is the user's to fix: the function, the data or a safety check. */
export class DuhError extends Error {
  override name = 'DuhError'
  at: Place
  details: string[]
  hint: string | undefined
  correction: Correction | undefined

  constructor(message: string, { at = {}, details = [], hint, correction, cause }: ErrorDetails = {}) {
    super(message, cause === undefined ? undefined : { cause })
    this.at = at
    this.details = details
    this.hint = hint
    this.correction = correction
  }
}

/** The command line is wrong. */
export class UsageError extends DuhError {}

/** The user cancelled a question or pressed Ctrl-C. With an empty message, nothing is printed. */
export class Interrupted extends DuhError {}

export type Warn = (message: string, at?: Place) => void

/** Passes on each message only the first time. */
export function onceEach(warn: (message: string) => void): (message: string) => void {
  const said = new Set<string>()
  return message => {
    if (!said.has(message)) warn(message)
    said.add(message)
  }
}

/** For a callback that reports a fault, where any fault ends the run. */
export function raise(error: Error): never {
  throw error
}

export function placeText({ file, line, column }: Place): string {
  const position = [line, line === undefined ? undefined : column].filter(part => part !== undefined)
  if (file === undefined && position.length === 0) return ''
  return [file === undefined || file === '-' ? '(stdin)' : file, ...position].join(':')
}

/** The `code` of a system error, such as `ENOENT`. */
export function errorCode(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | null | undefined)?.code
  return typeof code === 'string' ? code : undefined
}

/** Why a call failed, in words: "no such file or directory" rather than "ENOENT: ..., open 'x'". */
export function reasonOf(error: unknown): string {
  if (!(error instanceof Error)) return String((error as Partial<Error> | undefined)?.message ?? error)
  return /^E[A-Z0-9]+: ([^,]+),/.exec(error.message)?.[1] ?? error.message
}
