import type { Item } from '../../formats/format'
import { formats } from '../../formats/rows'
import { Unreadable, type ByteSource } from '../../io/byte-source'
import { detectEncoding } from '../../io/detect-encoding'
import { openInput, type Input } from '../../io/input'
import type { TextOutput } from '../../io/text-output'
import type { Batches, Watcher } from '../read/batches'
import { allItems, gathered, joinedText } from '../read/gather'
import type { Job, Pacing } from '../job'
import { pacer, type Pacer } from './flushing'
import { takesAll, type Plan } from '../read/reading'
import { Printer } from './printer'
import { chooseThreads } from '../threads/choice'

export type Open = (file: string, mayBlock: boolean) => ByteSource

/** Transforms inputs and prints the results. */
export class PrintRun {
  /** Every input could be read. */
  complete = true
  private readonly printer: Printer
  private readonly pacer: Pacer
  private hinted = false
  private inputCount = 0
  /** What `-s` has read so far. */
  private slurped: { file: string; plan: Plan; items: Item[][] } | undefined

  constructor(
    private readonly job: Job,
    private readonly output: TextOutput,
    private readonly open: Open,
  ) {
    this.printer = new Printer(job, output)
    this.pacer = pacer(job, output, () => this.printer.settle())
  }

  async files(files: readonly string[]): Promise<void> {
    this.inputCount = files.length
    try {
      for (const file of files) if (!(await this.file(file))) break
      if (this.slurped) await this.whole(this.slurped.file, this.slurped.plan, this.slurped.items.flat())
    } finally {
      this.printer.end()
    }
  }

  /** Runs the function once on a value that was not read from anywhere. */
  async value(value: unknown, mode: 'json' | 'line'): Promise<void> {
    const plan: Plan = { mode, format: undefined, guessed: false, unit: 'document', gathers: true, everySheet: false }
    try {
      await this.run('-', plan, [[{ value, line: 1 }]])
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
    let input: Input | undefined
    try {
      input = await openInput(file, this.open(file, this.pacer.mayBlock))
      return await this.input(input, this.job.plan(input))
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error
      this.complete = false
      this.job.listener.report(error)
      return true
    } finally {
      input?.close()
    }
  }

  private async input(input: Input, plan: Plan): Promise<boolean> {
    const { job, pacer } = this
    const { slurp, to } = job.settings
    const { warn, progress } = job.listener
    // A table holds rows back to look ahead, so it must notice when the input pauses.
    const holdsBack = [plan.format, to].some(name => name && formats[name].table)
    this.printer.readsOneTable =
      this.inputCount === 1 && !plan.everySheet && plan.format !== undefined && formats[plan.format].table === true
    if (holdsBack) input.stopBlocking?.()
    const watcher: Watcher = { warn, progress, beforeWait: pacer.flush, onPause: holdsBack ? pacer.settle : undefined }
    if (plan.mode === 'row') watcher.onHeader = header => this.printer.sawHeader(header)
    if (!slurp) job.counter.index = 0
    if (!takesAll(plan, job.settings)) return !(await this.stream(input, plan, watcher)) || !slurp
    const items = await allItems(await job.batches(input, plan, watcher), job.onFault)
    if (!slurp) await this.whole(input.file, plan, items)
    else {
      this.slurped ??= { file: input.file, plan, items: [] }
      this.slurped.items.push(plan.mode === 'json' && plan.gathers ? [gathered(items)] : items)
    }
    return true
  }

  /** True if the function said to stop. */
  private async stream(input: Input, plan: Plan, watcher: Watcher): Promise<boolean> {
    const { job, printer, output } = this
    const { threads } = chooseThreads(job.impurity, job.traits, job.settings, plan, input.size)
    if (threads === 1 || detectEncoding(input.head, job.settings).encoding !== 'utf-8')
      return this.run(input.file, plan, await job.batches(input, plan, watcher))
    const { sharedBatches } = await import('../threads/share')
    const { batches, close } = await sharedBatches({ job, printer, output, threads }, input, plan, watcher)
    return this.run(input.file, plan, batches).finally(close)
  }

  private afterBatch(): void {
    // A header that is certain need not wait for the first 10,000 rows, which take a slower path.
    if (this.job.traits.gives === 'same-cells' && this.printer.readsOneTable && this.job.settings.header !== false)
      this.printer.settle()
    this.output.encodePending()
  }

  private async whole(file: string, plan: Plan, items: readonly Item[]): Promise<void> {
    await this.run(file, plan, [[plan.mode === 'text' ? joinedText(items, file) : gathered(items)]])
  }

  /** True if the function said to stop. */
  private async run(file: string, plan: Plan, batches: Batches): Promise<boolean> {
    const { job, pacer } = this
    const target = await this.printer.targetFor(file, plan)
    const pacing: Pacing = { onWait: () => this.output.flushSoon(), afterBatch: () => this.afterBatch() }
    const stoppedAt = await job.run(file, plan, batches, { ...target, close: pacer.afterItem }, pacing)
    if (stoppedAt && !this.hinted) {
      this.hinted = true
      job.listener.hint(
        `duh: false stopped reading at line ${stoppedAt.line}. To skip lines instead, pass --filter or return null.`,
      )
    }
    return stoppedAt !== undefined
  }
}
