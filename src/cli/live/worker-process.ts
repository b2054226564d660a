import { fork, type ChildProcess } from 'node:child_process'
import path from 'node:path'
import type { Readable } from 'node:stream'
import { reasonOf } from '../../base/errors'
import { MOST_MEGABYTES, restrictingFlags } from './limits'
import { WORKER_VARIABLE, type Outcome, type Problem, type Reply, type Request } from './messages'

const SECONDS = { automatic: 5, trusted: 60 }
const MOST_OUTPUT_MEGABYTES = 64

/**
 * A process that runs tries, one at a time. A thread would not do: one huge allocation ends the whole process, and
 * whatever the code printed or started would share the terminal.
 */
export class Worker {
  /** Settles when it can take a try, or has failed to start. */
  readonly ready: Promise<void>
  isReady = false
  hasEnded = false
  private readonly child: ChildProcess
  private readonly endMark = `\0${Math.random().toString(36).slice(2)}\0`
  private readonly output: Printed
  private readonly warnings: Printed
  private readonly closed: Promise<Problem | undefined>
  /** Ends the try that is under way. */
  private stop: ((problem: Problem | undefined) => void) | undefined

  constructor(private readonly isTrusted: boolean) {
    this.child = fork(path.join(__dirname, 'cli.js'), ['--live'], {
      execArgv: isTrusted ? [] : restrictingFlags(),
      env: { ...process.env, [WORKER_VARIABLE]: this.endMark.slice(1, -1) },
      stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
      serialization: 'advanced',
      // In a session of its own it has no terminal, and what it starts can be ended with it.
      detached: process.platform !== 'win32',
    })
    const onFlood = (): void =>
      this.end({ kind: 'limit', message: `stopped: it printed more than ${MOST_OUTPUT_MEGABYTES} MB` })
    this.output = new Printed(this.child.stdout!, this.endMark, onFlood)
    this.warnings = new Printed(this.child.stderr!, this.endMark, onFlood)
    this.closed = new Promise<Problem | undefined>(resolve => {
      this.child.on('error', error => resolve({ kind: 'failure', message: `cannot run it: ${reasonOf(error)}` }))
      this.child.on('close', (code, signal) => resolve(problemOfExit(code, signal)))
    }).finally(() => (this.hasEnded = true))
    const greeted = new Promise(resolve => this.child.once('message', resolve))
    this.ready = Promise.race([greeted, this.closed]).then(() => void (this.isReady = true))
  }

  /** Undefined if `end` cut it short. */
  async run(request: Request): Promise<Outcome | undefined> {
    const seconds = this.isTrusted ? SECONDS.trusted : SECONDS.automatic
    const more = this.isTrusted ? '' : `; Ctrl-R gives it ${SECONDS.trusted}`
    const tooSlow: Problem = { kind: 'limit', message: `stopped after ${seconds} seconds${more}` }
    const timer = setTimeout(() => this.end(tooSlow), seconds * 1000)
    const reply = await new Promise<Reply | undefined>(resolve => {
      this.stop = problem => resolve(problem && { problem })
      void this.closed.then(problem => this.stop?.(problem))
      const replied = new Promise<Reply>(resolve => this.child.once('message', resolve))
      void Promise.all([replied, this.output.marked(), this.warnings.marked()]).then(([reply]) => resolve(reply))
      this.child.send(request, () => {})
    })
    clearTimeout(timer)
    const [output, warnings] = [this.output.take(), this.warnings.take().toString()]
    // V8 says a great deal when it runs out of memory.
    return reply && { ...reply, output, warnings: reply.problem?.kind === 'limit' ? '' : warnings }
  }

  end(problem?: Problem): void {
    this.stop?.(problem)
    if (this.hasEnded) return
    this.hasEnded = true
    try {
      process.kill(-this.child.pid!, 'SIGKILL')
    } catch {
      // Windows has no process groups.
      this.child.kill('SIGKILL')
    }
  }
}

function problemOfExit(code: number | null, signal: NodeJS.Signals | null): Problem {
  // V8 aborts or traps when it cannot allocate, and the worker's own watch on its memory kills it.
  if (signal) return { kind: 'limit', message: `stopped: it ran out of memory (the limit is ${MOST_MEGABYTES} MB)` }
  return { kind: 'failure', message: `the run ended early, with exit code ${code}` }
}

/** What a worker prints on one stream, up to the mark that ends a try. */
class Printed {
  private chunks: Buffer[] = []
  private length = 0
  private onMark: (() => void) | undefined

  constructor(
    stream: Readable,
    private readonly mark: string,
    onFlood: () => void,
  ) {
    let tail = Buffer.alloc(0)
    stream.on('data', (chunk: Buffer) => {
      this.chunks.push(chunk)
      if ((this.length += chunk.length) > MOST_OUTPUT_MEGABYTES * 1e6) onFlood()
      const recent = Buffer.concat([tail, chunk])
      tail = recent.subarray(1 - mark.length)
      if (recent.includes(mark)) this.onMark?.()
    })
  }

  marked(): Promise<void> {
    return new Promise(resolve => (this.onMark = resolve))
  }

  take(): Buffer {
    const bytes = Buffer.concat(this.chunks.splice(0))
    this.length = 0
    const end = bytes.lastIndexOf(this.mark)
    return end === -1 ? bytes : bytes.subarray(0, end)
  }
}
