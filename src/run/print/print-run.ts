import type { Batches, Item } from '../../formats/format'
import { formats, isTable } from '../../formats/formats'
import { Unreadable, type ByteSource } from '../../io/byte-source'
import { detectEncoding } from '../../io/detect-encoding'
import { openInput, type Input } from '../../io/input'
import type { TextOutput } from '../../io/text-output'
import type { Call } from '../../lambda/compile/results'
import { isPerItem, type Mode } from '../../modes/mode'
import type { Target } from '../../modes/shared/target'
import { callItems } from '../call/call-items'
import type { Job } from '../job'
import type { ReadWatcher } from '../read/batches'
import { allItems, asArray, asOneItem, gatherRecords } from '../read/gather'
import { readInput } from '../read/read-input'
import { noReading, takesAll, type Reading } from '../read/reading'
import { startReading } from '../read/start-reading'
import { checkAfterInput } from '../slips/after-input'
import { chooseThreads } from '../threads/choice'
import { flusherAfterItem } from './flushing'
import { printsEdits } from './output-format'
import { Printer } from './printer'

export type Open = (file: string, mayBlock: boolean) => ByteSource

/** Takes the results in place of the one output. */
export interface Router {
  route(reading: Reading, isOnlyInput: boolean): { target: Target; wrap(call: Call): Call }
}

/** Reads inputs, calls the function on their items, and prints the results. */
export class PrintRun {
  /** Every input could be read. */
  complete = true
  private readonly printer: Printer
  private readonly afterItem: (() => void) | undefined
  private inputCount = 0
  /** What `-s` has read so far. */
  private slurped: { reading: Reading; items: Item[][] } | undefined

  constructor(
    private readonly job: Job,
    private readonly output: TextOutput,
    private readonly open: Open,
    private readonly router?: Router,
  ) {
    this.printer = new Printer(job, output)
    this.afterItem = flusherAfterItem(job, output)
  }

  async files(files: readonly string[]): Promise<void> {
    this.inputCount = files.length
    try {
      for (const file of files) if (!(await this.file(file))) break
      if (this.slurped) await this.printGathered(this.slurped.reading, this.slurped.items.flat())
    } finally {
      this.printer.end()
    }
  }

  /** Runs the function once on a value that was not read from anywhere. */
  async value(value: unknown, mode: Mode): Promise<void> {
    try {
      await this.print(noReading(mode), [[{ value, line: 1 }]])
    } finally {
      this.printer.end()
    }
  }

  /** The function is about to print something itself, which must come after the results so far. */
  catchUp(): void {
    this.printer.settle()
  }

  /** Writes what is held back, when the process is about to end early. */
  abandon(): void {
    this.printer.end()
  }

  /** False when no more input is wanted. */
  private async file(file: string): Promise<boolean> {
    const { job } = this
    let input: Input | undefined
    try {
      // A pure function starts no timer or promise that a blocking read would stall.
      input = await openInput(file, this.open(file, job.impurity === undefined))
      const open = await startReading(job, input)
      return await this.input(open.input, open.reading)
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error
      this.complete = false
      job.listener.report(error)
      return true
    } finally {
      input?.close()
    }
  }

  private async input(input: Input, reading: Reading): Promise<boolean> {
    const { job } = this
    const { count } = job.counter
    const wantsMore = await this.printInput(input, reading)
    await checkAfterInput(job, input, reading, job.counter.count - count)
    return wantsMore
  }

  private async printInput(input: Input, reading: Reading): Promise<boolean> {
    const { job } = this
    const { slurp } = job.settings
    const watcher = this.watcherFor(reading)
    if (watcher.onPause) input.stopBlocking?.()
    if (!slurp) job.counter.index = 0
    if (!this.router && printsEdits(reading, job, this.inputCount))
      return this.printEdited(input, reading, watcher).then(() => true)
    if (!takesAll(reading, job.settings)) return !(await this.stream(input, reading, watcher)) || !slurp
    if (reading.format && !slurp) {
      const read = (more: Partial<ReadWatcher>): Promise<Batches> =>
        readInput(job, input, reading, { ...watcher, ...more })
      const { item, completing } = await gatherRecords(job, reading, read)
      await this.print(reading, [[item]], undefined, completing?.(await this.targetFor(reading)))
      return true
    }
    const items = await allItems(await readInput(job, input, reading, watcher), job.onFault)
    if (!slurp) await this.printGathered(reading, items)
    else {
      // Among documents, a whole table counts as one.
      const isOneDocument = reading.mode.reads === 'documents' && reading.gathers
      this.slurped ??= { reading, items: [] }
      this.slurped.items.push(isOneDocument ? [asArray(items)] : items)
    }
    return true
  }

  private watcherFor({ format, mode }: Reading): ReadWatcher {
    const { job, printer, output } = this
    const { to } = job.settings
    const { warn, progress } = job.listener
    const watcher: ReadWatcher = { warn, progress, beforeWait: () => output.flush() }
    // A table holds rows back to look ahead, so it must notice when the input pauses.
    if (isTable(format) || isTable(to && formats[to]))
      watcher.onPause = () => {
        printer.settle()
        output.flush()
      }
    if (mode.reads === 'records' && isPerItem(mode)) watcher.onHeader = header => printer.sawHeader(header)
    return watcher
  }

  /** True if the function said to stop. */
  private async stream(input: Input, reading: Reading, watcher: ReadWatcher): Promise<boolean> {
    const { job, printer, output } = this
    const { threads } = chooseThreads(job.impurity, job.traits, job.settings, reading, input.size)
    if (threads === 1 || detectEncoding(input.head, job.settings).encoding !== 'utf-8')
      return this.print(reading, await readInput(job, input, reading, watcher), input)
    const { sharedBatches } = await import('../threads/share')
    const { batches, close } = await sharedBatches({ job, printer, output, threads }, input, reading, watcher)
    return this.print(reading, batches, input).finally(close)
  }

  private async printEdited(input: Input, reading: Reading, watcher: ReadWatcher): Promise<void> {
    const { job, printer, output } = this
    const { EditPrinter } = await import('./edit-printer')
    const edits = new EditPrinter(job, printer, output, await printer.targetFor(reading))
    const { batches, target, finish } = await edits.start(input, reading, watcher)
    await this.print(reading, batches, input, target)
    await finish(undefined)
  }

  private async printGathered(reading: Reading, items: readonly Item[]): Promise<void> {
    await this.print(reading, [[asOneItem(this.job.driver(reading.mode), items, reading.file)]])
  }

  private async targetFor(reading: Reading): Promise<Target> {
    return { ...(await this.printer.targetFor(reading, this.inputCount === 1)), close: this.afterItem }
  }

  /** True if the function said to stop. */
  private async print(reading: Reading, batches: Batches, input?: Input, given?: Target): Promise<boolean> {
    const { job, printer, output } = this
    const route = this.router?.route(reading, this.inputCount === 1)
    const target = route?.target ?? given ?? (await this.targetFor(reading))
    const stoppedAt = await callItems(job, reading, batches, target, {
      input,
      wrap: route?.wrap,
      onWait: () => output.flushSoon(),
      afterBatch() {
        printer.settleIfCertain()
        output.encodePending()
      },
    })
    return stoppedAt !== undefined
  }
}
