import type { Session } from 'node:inspector'
import type { DuhError } from '../../base/errors'
import { heapLimit, MB } from '../../base/heap'
import { report } from '../terminal/report'

/** A smaller heap can fill four times over while a thread starts. */
const ROOMY_HEAP = 1024 * MB
const LONGEST_START_MS = 5000
/** A run that only just fits without the guard, which takes memory too, must fit with it. */
const GRACE = 1.25
const OWN_BYTES = 8 * MB
/** Node 24's young generation can outgrow a small heap, and then pass even the fourfold limit in one collection. */
const GRACE_WITH_YOUNG = 2.5
const NAME = 'heap guard'

/** While the process is large enough for its heap to be full, this logs to the inspector, which tells the main thread. */
const TICKER = `
  const { console } = require('node:inspector')
  const { workerData } = require('node:worker_threads')
  setInterval(() => process.memoryUsage.rss() > workerData && console.log(0), 10)`

/**
 * Ends the run with `refusal` where V8 would abort with a dump of its heap. While a debugger is attached, V8 instead
 * makes the heap four times as large, which leaves time to notice. The debugger is inside the process, and opens no port.
 */
export function guardHeap(refusal: () => DuhError): void {
  if (!process.features.inspector || process.versions.bun) return
  const limitNow = (): number => process.getBuiltinModule('node:v8').getHeapStatistics().heap_size_limit
  const limit = limitNow()
  function check(): void {
    if (limitNow() <= limit || !isPastGrace()) return
    report(refusal())
    // They would print what is held back, from the middle of whatever was interrupted.
    process.removeAllListeners('exit')
    process.exit(1)
  }
  try {
    const session = new (process.getBuiltinModule('node:inspector').Session)()
    session.connect()
    attachDebugger(session)
    interruptOften(session, check)
  } catch {
    // Node's permission model may forbid the inspector or threads. The run may well fit all the same.
  }
}

/** The heap's limit is on what has outlived the young generation. */
function isPastGrace(): boolean {
  const spaces = process.getBuiltinModule('node:v8').getHeapSpaceStatistics()
  const all = spaces.reduce((bytes, space) => bytes + space.space_used_size, 0)
  const young = spaces.find(space => space.space_name === 'new_space')?.space_used_size ?? 0
  return all - young >= GRACE * heapLimit() + OWN_BYTES || all >= GRACE_WITH_YOUNG * heapLimit()
}

/** V8 also wants to pause, and crashes if that falls on the start of a function. It does not pause in ignored scripts. */
function attachDebugger(session: Session): void {
  session.on('Debugger.scriptParsed', ({ params: { url, scriptId } }) => {
    const positions = [{ lineNumber: 0, columnNumber: 0 }]
    if (url === '') session.post('Debugger.setBlackboxedRanges', { scriptId, positions })
  })
  session.post('Debugger.enable')
  session.post('Debugger.setBlackboxPatterns', { patterns: ['.'] })
}

/** No timer fires in a busy thread, but the inspector's news from another thread interrupts it. */
function interruptOften(session: Session, check: () => void): void {
  const isHeard = new Int32Array(new SharedArrayBuffer(4))
  session.on('NodeWorker.attachedToWorker', ({ params: { sessionId, workerInfo } }) => {
    if (!workerInfo.title.includes(NAME)) return
    session.post('NodeWorker.sendMessageToWorker', { sessionId, message: '{"id":1,"method":"Runtime.enable"}' })
  })
  session.on('NodeWorker.receivedMessageFromWorker', () => {
    Atomics.store(isHeard, 0, 1)
    check()
  })
  session.post('NodeWorker.enable', { waitForDebuggerOnStart: false })
  const { Worker } = process.getBuiltinModule('node:worker_threads')
  const apart = { execArgv: [], env: {}, stdout: true, stderr: true }
  const ticker = new Worker(TICKER, { ...apart, eval: true, name: NAME, workerData: heapLimit() / 2 })
  ticker.on('error', () => {}).unref()
  if (heapLimit() >= ROOMY_HEAP) return
  for (let waited = 0; waited < LONGEST_START_MS && Atomics.wait(isHeard, 0, 0, 1) === 'timed-out';) waited++
}
