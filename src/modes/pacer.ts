import type { TextOutput } from '../io/text-output'
import { freeNames } from '../lambda/bindings'
import { programImpurity } from '../lambda/purity'
import type { ProgramSource } from '../lambda/source'

/** How long results may sit in the buffer while a slow function works. */
const LATENCY_MS = 50
/** With these, the function may print past the buffer. */
const PRINTERS = new Set(['exec', 'sh', 'child_process', 'fs', 'require'])

/** Decides when buffered results are written. */
export interface Pacer {
  /** The function starts no timer or promise that a blocking read would stall. */
  mayBlock: boolean
  flush(): void
  /** Flushes what a table holds back too. */
  settle(): void
  /** Flushes when the process is next idle. */
  flushSoon(): void
  afterItem: (() => void) | undefined
}

export function pacer(source: ProgramSource, output: TextOutput, settleWriter: () => void): Pacer {
  const isPure = programImpurity(source) === undefined
  const printsItself = source.forms.some(form => freeNames(form.bindings).some(name => PRINTERS.has(name)))
  const flush = (): void => output.flush()
  let scheduled = false
  let lastFlush = Date.now()

  function flushIfStale(): void {
    const now = Date.now()
    if (now - lastFlush < LATENCY_MS) return
    lastFlush = now
    flush()
  }

  function flushNow(): void {
    scheduled = false
    flush()
  }

  return {
    mayBlock: isPure,
    flush,
    settle() {
      settleWriter()
      flush()
    },
    flushSoon() {
      if (!scheduled) setImmediate(flushNow)
      scheduled = true
    },
    afterItem: printsItself ? flush : isPure ? undefined : flushIfStale,
  }
}
