import type { Outcome, Request } from './messages'
import { Worker } from './worker-process'

const MOST_WORKERS = 2
/** How long a try may go on once a newer one is asked for. A new worker takes a while to get up to speed. */
const GRACE_MS = 700

interface Waiting {
  request: Request
  resolve(outcome: Outcome | undefined): void
}

/** Hands tries to workers. There are two, so that a slow try does not hold up the next key's. */
export class Workers {
  private members = [this.newWorker()]
  private trusted: Worker | undefined
  private waiting: Waiting | undefined
  private readonly running = new Map<Worker, NodeJS.Timeout | undefined>()
  /** A try that went well. A new worker repeats it, so as to have its code loaded before a key waits for it. */
  private warmUp: Request | undefined
  private isClosed = false

  /** Undefined if a newer try took its place. */
  run(request: Request): Promise<Outcome | undefined> {
    if (request.isTrusted) return this.runTrusted(request)
    this.waiting?.resolve(undefined)
    for (const [worker, timer] of this.running)
      this.running.set(worker, timer ?? setTimeout(() => worker.end(), GRACE_MS))
    return new Promise(resolve => {
      this.waiting = { request, resolve }
      this.handOut()
    })
  }

  close(): void {
    this.isClosed = true
    for (const worker of [...this.members, this.trusted]) worker?.end()
  }

  /** It gets a worker of its own, which is never cut short by a key: it may be in the middle of writing something. */
  private async runTrusted(request: Request): Promise<Outcome | undefined> {
    const worker = (this.trusted = new Worker(true))
    await worker.ready
    return worker.run(request).finally(() => worker.end())
  }

  private newWorker(): Worker {
    const worker = new Worker(false)
    void worker.ready.then(() => {
      if (this.waiting) this.handOut()
      else if (this.warmUp && !worker.hasEnded) this.start(worker, { request: this.warmUp, resolve() {} })
    })
    return worker
  }

  private handOut(): void {
    const { waiting } = this
    if (!waiting || this.isClosed) return
    const worker = this.members.find(member => member.isReady && !this.running.has(member))
    if (!worker) return
    this.waiting = undefined
    this.start(worker, waiting)
  }

  private start(worker: Worker, { request, resolve }: Waiting): void {
    this.running.set(worker, undefined)
    void worker.run(request).then(outcome => {
      clearTimeout(this.running.get(worker))
      this.running.delete(worker)
      if (outcome?.isSpoilt) worker.end()
      if (outcome?.summary && !outcome.isSpoilt) this.warmUp ??= request
      else if (request === this.warmUp) this.warmUp = undefined
      resolve(outcome)
      this.replenish()
    })
  }

  /** The second worker starts only now, to leave the machine to the first screen. */
  private replenish(): void {
    if (this.isClosed) return
    this.members = this.members.filter(member => !member.hasEnded)
    while (this.members.length < MOST_WORKERS) this.members.push(this.newWorker())
    this.handOut()
  }
}
