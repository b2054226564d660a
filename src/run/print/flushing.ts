import type { TextOutput } from '../../io/text-output'
import { freeNames } from '../../lambda/parse/bindings'
import type { Job } from '../job'

/** How long results may sit in the buffer while a slow function works. */
const LATENCY_MS = 50
/** With these, the function may print past the buffer. */
const PRINTERS = new Set(['exec', 'sh', 'child_process', 'fs', 'require'])

/** What to call after each item, so that results come out in order and in time. A pure function needs nothing. */
export function flusherAfterItem({ program, impurity }: Job, output: TextOutput): (() => void) | undefined {
  if (program.source.forms.some(form => freeNames(form.bindings).some(name => PRINTERS.has(name))))
    return () => output.flush()
  if (impurity === undefined) return undefined
  let lastFlush = Date.now()
  return () => {
    const now = Date.now()
    if (now - lastFlush < LATENCY_MS) return
    lastFlush = now
    output.flush()
  }
}
