import type { TextOutput } from '../../io/text-output'
import { freeNames } from '../../lambda/parse/bindings'
import type { Job } from '../job'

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
  afterItem: (() => void) | undefined
}

export function pacer({ program: { source }, impurity }: Job, output: TextOutput, settleWriter: () => void): Pacer {
  const isPure = impurity === undefined
  const printsItself = source.forms.some(form => freeNames(form.bindings).some(name => PRINTERS.has(name)))
  const flush = (): void => output.flush()
  let lastFlush = Date.now()

  function flushIfStale(): void {
    const now = Date.now()
    if (now - lastFlush < LATENCY_MS) return
    lastFlush = now
    flush()
  }

  return {
    mayBlock: isPure,
    flush,
    settle() {
      settleWriter()
      flush()
    },
    afterItem: printsItself ? flush : isPure ? undefined : flushIfStale,
  }
}
