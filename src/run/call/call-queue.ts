import { isGenerator } from '../../lambda/compile/results'

/** How many finished calls may wait behind a slow one, for each call that may run. */
const BACKLOG = 64

/** Lets several async calls run at once, and takes their results in the order in which they started. */
export class CallQueue {
  /** A result has ended the input, or failed. */
  isClosed = false
  private onClose = (): void => {}
  private wake = (): void => {}
  private running = 0
  private waiting = 0
  private failure: { error: unknown } | undefined
  private tail: Promise<void> = Promise.resolve()

  constructor(private readonly limit: number) {}

  unlessClosed<Value>(work: Value | Promise<Value>): Promise<Value | undefined> {
    return new Promise((resolve, reject) => {
      this.onClose = () => resolve(undefined)
      if (this.isClosed) this.onClose()
      Promise.resolve(work).then(resolve, reject)
    })
  }

  /** `take` gets the call's result, or a promise of it, in turn, and says whether to go on. */
  add(result: unknown, take: (result: unknown) => Promise<boolean>): void {
    this.running++
    this.waiting++
    const settled = isGenerator(result) ? collect(result) : Promise.resolve(result)
    const release = (): void => {
      this.running--
      this.wake()
    }
    settled.then(release, release)
    this.tail = this.tail.then(async () => {
      try {
        if (!this.isClosed && !(await take(settled))) this.isClosed = true
      } catch (error) {
        this.failure = { error }
        this.isClosed = true
      }
      if (this.isClosed) this.onClose()
      this.waiting--
      this.wake()
    })
  }

  /** Resolves when another call may start. */
  async room(): Promise<void> {
    while (!this.isClosed && (this.running >= this.limit || this.waiting >= this.limit * BACKLOG))
      await new Promise<void>(resolve => (this.wake = resolve))
  }

  async drain(): Promise<void> {
    await this.tail
    if (this.failure) throw this.failure.error
  }
}

/** A generator works only while it is read, so it is read ahead and played back, with its failure if it had one. */
async function collect(results: AsyncIterable<unknown>): Promise<Generator> {
  const values: unknown[] = []
  let failure: { error: unknown } | undefined
  try {
    for await (const value of results) values.push(value)
  } catch (error) {
    failure = { error }
  }
  return (function* playBack() {
    yield* values
    if (failure) throw failure.error
  })()
}
