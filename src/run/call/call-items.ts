import type { Batches, Item } from '../../formats/format'
import { isTable } from '../../formats/formats'
import type { Input } from '../../io/input'
import { isPromise, type Call } from '../../lambda/compile/results'
import type { Circumstances } from '../../lambda/hints/failure'
import { inputModes } from '../../modes/modes'
import type { Target } from '../../modes/shared/target'
import type { Job } from '../job'
import { documentsAreRecords, type Reading } from '../read/reading'
import { cellWatcher } from '../slips/cell-watch'
import { withKeyWatch } from '../slips/key-watch'
import { watchResults } from '../slips/results'
import { Runner, type RunnerParts } from './runner'

/** What happens around the calls of the function. */
export interface CallHooks {
  /** The runner is about to wait for a promise. */
  onWait?(): void
  afterBatch?(): void | Promise<void>
  /** Where the batches come from, to see whether a stop left some of it unread. */
  input?: Input
  /** Adds to what is called for each item. */
  wrap?(call: Call): Call
}

/** Runs one input's items through the function. Gives the item at which it said to stop, if it did. */
export async function callItems(
  job: Job,
  reading: Reading,
  batches: Batches,
  target: Target,
  { onWait, afterBatch, input, wrap }: CallHooks = {},
): Promise<Item | undefined> {
  target = job.listener.viewer?.watch(target, reading) ?? target
  const runner = await runnerFor(job, reading, watchResults(job, reading, target), {
    ...(onWait && { onWait }),
    ...(wrap && { call: wrap(await job.call(reading.mode)) }),
  })
  const iterator = Symbol.asyncIterator in batches ? batches[Symbol.asyncIterator]() : batches[Symbol.iterator]()
  let lastLine = 0
  // A function of its own, so that no batch is still held while the next is read.
  const take = (batch: IteratorResult<readonly Item[]> | undefined): boolean | Promise<boolean> => {
    if (!batch || batch.done) return false
    lastLine = batch.value.at(-1)?.line ?? lastLine
    return runner.run(batch.value)
  }
  try {
    while (await Promise.resolve(runner.unlessInterrupted(iterator.next())).then(take)) await afterBatch?.()
  } finally {
    // Results from before a fault in the input still come out.
    await runner.finish()
  }
  const { stoppedAt } = runner
  // A function that counts, or that spells out `false`, means to stop. Under -i, though, the stop costs the rest of the file.
  const { usesIndex, hasFalse } = job.traits
  if (stoppedAt && (job.isRewriting || !(usesIndex || hasFalse))) {
    const { leftUnread, warnOfStop } = await import('../slips/stop')
    if (job.isRewriting || stoppedAt.line < lastLine || (await leftUnread(iterator, input)))
      warnOfStop(job, reading.file, stoppedAt)
  }
  return stoppedAt
}

export async function runnerFor(
  job: Job,
  reading: Reading,
  target: Target,
  overrides: Partial<RunnerParts> = {},
): Promise<Runner> {
  const { program, settings, traits, counter, onFault } = job
  const { mode } = reading
  return new Runner({
    call: await job.call(mode),
    meanings: mode.finalMeanings ?? mode.meanings,
    target,
    counter,
    concurrency: settings.concurrency ?? 1,
    dropsNull: documentsAreRecords(reading) && !settings.slurp,
    argumentOf: job.driver(mode).argumentOf,
    watchFor: withKeyWatch(job, reading, cellWatcher(job, reading)),
    contextOf: traits.usesContext ? contextMaker(job, reading) : undefined,
    afterEach: program.afterEach.length > 0 ? inTurn(program.afterEach.map(step => step.call)) : undefined,
    onFault,
    onWait() {},
    explain: (error, item) =>
      program.explain(error, program.source.spec.noInput ? undefined : circumstancesOf(job, reading, item)),
    ...overrides,
  })
}

function contextMaker(job: Job, { file, mode }: Reading): (item: Item, count: number) => object {
  const { contextOf } = job.driver(mode)
  return (item, count) => {
    const context = { file, line: item.line, count }
    if (contextOf) return Object.defineProperties(context, Object.getOwnPropertyDescriptors(contextOf(item)))
    return item.context?.(context) ?? context
  }
}

function circumstancesOf(job: Job, { file, mode, format, gathers }: Reading, item: Item): Circumstances {
  return {
    at: job.driver(mode).placeOf?.(item) ?? { file, line: gathers || item.parts ? undefined : item.line },
    label: mode.names[0],
    item: job.wholeArgument(item, mode),
    inTable: isTable(format),
    modeNames: inputModes.map(({ names }) => names[0]),
  }
}

function inTurn(calls: readonly Call[]): Call {
  return calls.reduce((first, second) => (value, index, context) => {
    const result = first(value, index, context)
    return isPromise(result) ? result.then(() => second(value, index, context)) : second(value, index, context)
  })
}
