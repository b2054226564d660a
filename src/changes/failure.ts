import { DuhError, errorCode, Interrupted, reasonOf } from '../base/errors'

export const NOTHING_CHANGED = 'No file was changed.'

const FULL = 'Free some space and try again.'
const DENIED = 'This takes the right to write in the folder that holds it.'

const hints: Record<string, string> = {
  ENOSPC: FULL,
  EDQUOT: FULL,
  EACCES: DENIED,
  EPERM: DENIED,
  EBUSY: 'It is in use, or a mount point.',
}

/** Says what could not be done ("write a.txt"), and why. */
export function cannot(action: string, error: unknown, hint?: string): DuhError {
  if (error instanceof Interrupted) return error
  return new DuhError(`cannot ${action}: ${reasonOf(error)}`, {
    hint: error instanceof DuhError ? error.hint : (hint ?? hints[errorCode(error) ?? '']),
    cause: error,
  })
}

export function attempt<Result>(action: string, work: () => Result): Result {
  try {
    return work()
  } catch (error) {
    throw cannot(action, error)
  }
}

/** Adds a sentence on the state of the files to an error's hint. */
export function withOutcome(error: unknown, outcome: string): unknown {
  if (error instanceof DuhError) error.hint = error.hint ? `${error.hint}\n${outcome}` : outcome
  return error
}

const LISTED = 20

/** One error for all that a check has found. */
export function refusal(faults: string[], heading: string, hint: string): DuhError {
  if (faults.length === 1) return new DuhError(faults[0], { hint })
  const more = faults.length > LISTED ? [`and ${faults.length - LISTED} more`] : []
  return new DuhError(heading, { details: [...faults.slice(0, LISTED), ...more], hint })
}
