import { DuhError, Interrupted, placeText, reasonOf, UsageError } from '../../base/errors'
import { sourceStack } from './source-stack'
import type { Slip } from '../../base/slips'
import { correctionLines } from './command-line'
import { say, warn } from './streams'

/** Prints an error as `duh: place: message`, with its details and its remedy indented below. */
export function report(error: unknown, debug = false): void {
  if (!(error instanceof DuhError)) {
    const hint = debug ? undefined : 'Pass --debug to see where this came from.'
    return report(new DuhError(reasonOf(error), { cause: error, hint }), debug)
  }
  if (error.message === '') return
  const place = placeText(error.at)
  const below = [...error.details, ...(error.hint?.split('\n') ?? []), ...correctionLines(error.correction)]
  say([`duh: ${place && place + ': '}${error.message}`, ...below].join('\n  ') + '\n')
  if (debug) say(`${sourceStack(error.cause instanceof Error ? error.cause : error)}\n`)
}

let slipCount = 0

export function reportSlip({ message, at, hint, correction }: Slip): void {
  slipCount++
  warn([message, ...(hint ? [hint] : []), ...correctionLines(correction)].join('\n  '), at)
}

export function hasReportedSlip(): boolean {
  return slipCount > 0
}

export function exitCodeOf(error: unknown): number {
  return error instanceof UsageError ? 2 : error instanceof Interrupted ? 130 : 1
}
