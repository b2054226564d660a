import { DuhError } from '../../base/errors'
import type { Item } from '../../formats/format'
import { isGenerator, isPromise, verdictOf, type Call, type Meanings } from '../../lambda/compile/results'
import { CallQueue } from './call-queue'
import type { Target } from '../../modes/shared/target'
import { odditiesOf, type Oddities } from '../slips/first-result'

/** Items so far: in this file, and in all. */
export interface Counter {
  index: number
  count: number
  /** Some result was not `undefined`. */
  hadResult: boolean
  /** Some `true` or `false` was written as a value. */
  wroteBoolean?: boolean
  oddities?: Oddities
}

/** Sees each item before the function does. */
export type Watch = (argument: unknown, item: Item, index: number) => void

/** Gives what is to watch a batch of items, if anything. */
export type WatchFor = (items: readonly Item[]) => Promise<Watch | undefined>

export interface RunnerParts {
  call: Call
  meanings: Meanings
  target: Target
  counter: Counter
  concurrency: number
  /** In JSON Lines, `null` drops a value that was not `null` itself. */
  dropsNull?: boolean
  /** What the function is handed, if not the item's value. */
  argumentOf?(item: Item): unknown
  /** Left out when the function cannot see its context. */
  contextOf?(item: Item, count: number): object
  /** Looks for slips in what the function is handed. */
  watchFor?: WatchFor
  afterEach?: Call
  /** Throws, or reports the malformed record and returns. */
  onFault(fault: DuhError): void
  /** The runner is about to wait for a promise. */
  onWait(): void
  explain(error: unknown, item: Item): Promise<DuhError>
}

/** One call of the function. */
interface Attempt {
  item: Item
  argument: unknown
  index: number
  context: object | undefined
}

/** Calls the function on one input's items and hands the results to the target, in order. */
export class Runner {
  /** The item for which the function said to stop reading. */
  stoppedAt: Item | undefined
  private queue: CallQueue | undefined
  private watch: Watch | undefined

  constructor(private readonly parts: RunnerParts) {}

  /** Waits for more input, or gives undefined as soon as a call that is under way stops the input or fails. */
  unlessInterrupted<Value>(reading: Value | Promise<Value>): Value | Promise<Value | undefined> {
    return this.queue ? this.queue.unlessClosed(reading) : reading
  }

  /** False when no more items are wanted. */
  async run(items: readonly Item[]): Promise<boolean> {
    if (this.parts.watchFor) this.watch = await this.parts.watchFor(items)
    let position = 0
    while (position < items.length && !this.stoppedAt) {
      await this.queue?.room()
      if (this.queue?.isClosed) break
      const paused = this.runUntilPaused(items, position)
      position = paused.position
      if (paused.wait) await paused.wait
    }
    return !this.stoppedAt && !this.queue?.isClosed
  }

  /** Waits for the calls that are still under way. */
  async finish(): Promise<void> {
    await this.queue?.drain()
  }

  /** The hot loop: no promise and no object per item unless the function needs one. */
  private runUntilPaused(items: readonly Item[], from: number): { position: number; wait?: Promise<void> } {
    const { call, counter, argumentOf, contextOf, afterEach, target } = this.parts
    const { watch } = this
    let position = from
    let item = items[from]
    try {
      while (position < items.length) {
        item = items[position++]
        if (item.fault) return { position, wait: this.passOver(item, item.fault) }
        const argument = argumentOf ? argumentOf(item) : item.value
        const index = counter.index++
        watch?.(argument, item, index)
        const context = contextOf?.(item, counter.count)
        counter.count++
        const result = call(argument, index, context)
        const isLater = typeof result === 'object' && (isPromise(result) || isGenerator(result))
        if (isLater || this.queue) return { position, wait: this.later({ item, argument, index, context }, result) }
        this.deliver(item, result)
        target.close?.(item, result)
        const after = afterEach?.(argument, index, context)
        if (isPromise(after)) return { position, wait: this.explained(item, after) }
        if (this.stoppedAt) break
      }
      return { position }
    } catch (error) {
      return { position, wait: this.fail(item, error) }
    }
  }

  private deliver(item: Item, result: unknown): void {
    const { meanings, target, counter, dropsNull } = this.parts
    if (result !== undefined) counter.hadResult = true
    const verdict = verdictOf(result, meanings)
    if (verdict === 'value') {
      if (typeof result === 'function') throw gaveFunction()
      if (typeof result === 'boolean') counter.wroteBoolean = true
      counter.oddities ??= odditiesOf(item, result)
      if (result !== null || !dropsNull || item.value === null) target.put(item, result)
    } else if (verdict === 'keep') target.keep(item)
    else if (verdict === 'stop') this.stoppedAt = item
  }

  private later(attempt: Attempt, result: unknown): Promise<void> | undefined {
    const { concurrency, onWait } = this.parts
    onWait()
    if (concurrency === 1) return this.explained(attempt.item, this.complete(attempt, result))
    this.queue ??= new CallQueue(concurrency)
    this.queue.add(result, async settled => {
      await this.explained(attempt.item, this.complete(attempt, settled))
      onWait()
      return !this.stoppedAt
    })
    return undefined
  }

  private async complete({ item, argument, index, context }: Attempt, result: unknown): Promise<void> {
    const { target, afterEach } = this.parts
    const last = await this.deliverAll(item, result)
    target.close?.(item, last)
    if (afterEach) await afterEach(argument, index, context)
  }

  /** Gives the last result; a generator that yields nothing has dropped its item on purpose, as `null` does. */
  private async deliverAll(item: Item, pending: unknown): Promise<unknown> {
    const result = await pending
    if (!isGenerator(result)) {
      this.deliver(item, result)
      return result
    }
    let last: unknown = null
    for await (const yielded of result) {
      last = await this.deliverAll(item, yielded)
      if (this.stoppedAt) break
      this.parts.onWait()
    }
    return last
  }

  private async explained(item: Item, work: PromiseLike<unknown>): Promise<void> {
    try {
      await work
    } catch (error) {
      throw await this.parts.explain(error, item)
    }
  }

  private async fail(item: Item, error: unknown): Promise<void> {
    await this.finish()
    if (!this.stoppedAt) throw await this.parts.explain(error, item)
  }

  private async passOver(item: Item, fault: DuhError): Promise<void> {
    await this.finish()
    if (this.stoppedAt) return
    this.parts.onFault(fault)
    this.parts.target.passOver?.(item)
  }
}

function gaveFunction(): DuhError {
  return new DuhError('the result is a function', { hint: 'Call it: line.trim() rather than line.trim.' })
}
