import { DuhError } from '../../base/errors'
import type { Program } from '../../lambda/compile/compile'
import { exitCodeOf, report } from '../terminal/report'
import { showStatus, stdout } from '../terminal/streams'

type Write = (chunk: string | Uint8Array, encoding?: unknown, callback?: unknown) => boolean

/** Deep enough to reach the user's code from inside a library. */
const STACK_DEPTH = 60

let beforeUserOutput: (() => void) | undefined
let isOutputShared = false

/** Lets a run write the results that it holds back before the user's code prints. */
export function onUserOutput(callback: (() => void) | undefined): void {
  beforeUserOutput = callback
}

/** Makes what the user's code prints come out in order with the results. The streams stay unloaded until it does. */
export function shareOutput(): void {
  if (isOutputShared) return
  isOutputShared = true
  Error.stackTraceLimit = STACK_DEPTH
  intercept('stdout', () => (chunk, encoding, callback) => {
    beforeUserOutput?.()
    if (typeof chunk !== 'string') stdout.bytes(chunk)
    else if (typeof encoding === 'string') stdout.bytes(Buffer.from(chunk, encoding as BufferEncoding))
    else stdout.text(chunk)
    stdout.flushSoon()
    const done = callback ?? encoding
    if (typeof done === 'function') process.nextTick(done)
    return true
  })
  intercept('stderr', write => (...args) => {
    stdout.flush()
    showStatus('')
    return write(...args)
  })
  // Bun's own console writes past those streams.
  if (process.versions.bun) globalThis.console = new console.Console(process.stdout, process.stderr)
  // The user's code may call process.exit().
  process.on('exit', () => {
    try {
      stdout.flush()
    } catch (error) {
      report(error)
      process.exitCode = 1
    }
  })
}

function intercept(name: 'stdout' | 'stderr', replacement: (original: Write) => Write): void {
  // Node makes the stream in a getter, on first use. Bun has it as a value.
  const original = Object.getOwnPropertyDescriptor(process, name)!
  let stream: NodeJS.WriteStream | undefined
  Object.defineProperty(process, name, {
    configurable: true,
    enumerable: true,
    get() {
      if (stream) return stream
      stream = (original.get?.call(process) ?? original.value) as NodeJS.WriteStream
      stream.write = replacement(stream.write.bind(stream) as Write)
      return stream
    },
  })
}

/** Reports what a timer or a forgotten promise of the user's throws, as any other failure is. */
export function catchStrayErrors(program: Program, debug: boolean | undefined): void {
  process.on('uncaughtException', (error: unknown) => {
    const explained = error instanceof DuhError ? Promise.resolve(error) : program.explain(error)
    void explained.then(failure => {
      report(failure, debug)
      process.exit(exitCodeOf(failure))
    })
  })
}

let isSettled = false

/** Says that the user's code was pure, so that no timer or promise of its making can be waiting. */
export function markSettled(): void {
  isSettled = true
}

export const leavesNothingRunning = (): boolean => isSettled
