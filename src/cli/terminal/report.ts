import { DuhError, Interrupted, placeText, reasonOf, UsageError } from '../../base/errors'
import { sourceStack } from './source-stack'
import { say } from './streams'

/** Prints an error as `duh: place: message`, with its details and its remedy indented below. */
export function report(error: unknown, debug = false): void {
  if (!(error instanceof DuhError)) {
    const hint = debug ? undefined : 'Pass --debug to see where this came from.'
    return report(new DuhError(reasonOf(error), { cause: error, hint }), debug)
  }
  if (error.message === '') return
  const place = placeText(error.at)
  const below = [...error.details, ...(error.hint?.split('\n') ?? [])]
  say([`duh: ${place && place + ': '}${error.message}`, ...below].join('\n  ') + '\n')
  if (debug) say(`${sourceStack(error.cause instanceof Error ? error.cause : error)}\n`)
}

export function exitCodeOf(error: unknown): number {
  return error instanceof UsageError ? 2 : error instanceof Interrupted ? 130 : 1
}
