import { DuhError, type Correction, type Place } from './errors'

/** A command that works, but most likely does not do what was meant. */
export interface Slip {
  message: string
  at?: Place
  /** The remedy in words, where `correction` does not say it all. */
  hint?: string
  correction?: Correction
}

/** The kind of slip that is settled once arithmetic on text has been reported. */
export const NAN_FROM_TEXT = 'NaN from text'

/** What becomes of the run's results, which decides whether a slip can be let through. */
export interface Stakes {
  /** The results replace something: `-i`, `-o` over a file, or `mv`. */
  replaces?: boolean
  /** `--diff` or `--check`: nothing will be written. */
  preview?: boolean
  force?: boolean
}

/** Reports each kind of slip once in a run. `kind` is whatever tells two slips apart; by default, the message. */
export class Slips {
  lastCorrection: Correction | undefined
  private readonly said = new Set<string>()
  private readonly closed = new Set<string>()

  constructor(
    private readonly stakes: Stakes,
    private readonly say: (slip: Slip) => void,
  ) {}

  get count(): number {
    return this.said.size
  }

  /** For another thread to `settle` too. */
  get settled(): string[] {
    return [...this.closed]
  }

  isSettled(kind: string): boolean {
    return this.closed.has(kind)
  }

  /** Nothing more is to be said of this kind, so nobody need look for it. */
  settle(kind: string): void {
    this.closed.add(kind)
  }

  /** Somebody could have meant this result, so it stands. */
  warn(slip: Slip, kind = slip.message): void {
    if (this.said.has(kind)) return
    this.say(slip)
    this.said.add(kind)
    this.lastCorrection = slip.correction
  }

  /** The result is garbage: it may be printed, with a warning, but replaces nothing without `--force`. */
  refuse(slip: Slip, kind = slip.message): void {
    const { replaces, preview, force } = this.stakes
    if (!replaces) return this.warn(slip, kind)
    if (force) return
    if (preview) return this.warn({ ...slip, message: `${slip.message}, which is refused without --force` }, kind)
    const hint = [slip.hint, 'If you mean it, pass --force.'].filter(Boolean).join(' ')
    throw new DuhError(slip.message, { ...slip, hint })
  }
}
