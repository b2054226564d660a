import { collectGarbage } from '../../base/heap'
import { leavesNothingRunning } from './user-process'

/**
 * From V8 13 (Node 24) on, memory outside the heap can make a compiler thread wait for a collection.
 * `process.exit()` waits for that thread and collects nothing, so the process would never end.
 */
const exitMayHang = (): boolean => parseInt(process.versions.v8) >= 13 && !process.versions.bun

/** Makes `process.exit()` safe, for an error, a closed pipe and the user's code alike. */
export function guardExit(): void {
  if (exitMayHang()) process.on('exit', collectGarbage)
}

/** Ends a run that went well, once the user's timers and promises are done. */
export function exitWhenIdle(): void {
  if (process.listenerCount('beforeExit') > 0) return
  // Left to itself Node ends safely, but first frees its heap, which is time spent on nothing.
  if (exitMayHang()) process.once('beforeExit', () => process.off('exit', collectGarbage))
  else if (leavesNothingRunning()) process.exit()
  else process.once('beforeExit', () => process.exit())
}
