import { fstatSync, statSync } from 'node:fs'
import { DuhError, errorCode, placeText, reasonOf, type Place } from '../../base/errors'
import { writeAll } from '../../io/descriptor'
import { TextOutput } from '../../io/text-output'

export const STDIN = 0
export const STDOUT = 1
export const STDERR = 2

let onClosedPipe: (() => void) | undefined = () => process.exit(0)
let pipeClosed = false
let colorWanted: boolean | undefined
let statusShown = false
const assumedTerminals = new Set<number>()

/** Standard output, buffered. It is flushed before any message and when the command ends. */
export const stdout = new TextOutput({
  write(bytes) {
    if (pipeClosed) return
    try {
      if (statusShown) showStatus('')
      writeAll(STDOUT, bytes)
    } catch (error) {
      if (errorCode(error) !== 'EPIPE')
        throw new DuhError(`cannot write the output: ${reasonOf(error)}`, { cause: error })
      pipeClosed = true
      onClosedPipe?.()
    }
  },
})

/** A closed pipe ends the process with 0, unless a command whose work must finish has called this. */
export function outliveClosedPipe(): void {
  onClosedPipe = undefined
}

/** For a pipe whose other end shows what it gets to a person. */
export function assumeTerminal(descriptor: number): void {
  assumedTerminals.add(descriptor)
}

export function isTerminal(descriptor: number): boolean {
  if (assumedTerminals.has(descriptor)) return true
  try {
    // The cheap tests first: node:tty takes milliseconds to load.
    const stats = fstatSync(descriptor)
    if (!stats.isCharacterDevice() || stats.rdev === statSync('/dev/null', { throwIfNoEntry: false })?.rdev)
      return false
    return process.getBuiltinModule('node:tty').isatty(descriptor)
  } catch {
    return false
  }
}

export function setColor(wanted: boolean | undefined): void {
  colorWanted = wanted
}

export function usesColor(descriptor: number): boolean {
  return colorWanted ?? (!process.env.NO_COLOR && process.env.TERM !== 'dumb' && isTerminal(descriptor))
}

/** Writes to standard error, after the results so far. */
export function say(text: string): void {
  stdout.flush()
  if (statusShown) showStatus('')
  writeError(text)
}

export function warn(message: string, at: Place = {}): void {
  const place = placeText(at)
  say(`duh: warning: ${place && place + ': '}${message}\n`)
}

/** A summary or a hint, which only a person at a terminal wants. */
export function inform(message: string): void {
  if (isTerminal(STDERR)) say(message + '\n')
}

/** Draws a line on standard error that the next output wipes. Empty text wipes it now. */
export function showStatus(text: string): void {
  if (text || statusShown) writeError(`\r\x1b[K${text}`)
  statusShown = text !== ''
}

function writeError(text: string): void {
  try {
    writeAll(STDERR, Buffer.from(text))
  } catch {
    // There is nowhere left to report that standard error is gone.
  }
}
