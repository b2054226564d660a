import type { Item } from '../formats/format'
import { formats } from '../formats/registry'
import { Unreadable, type ByteSource } from '../io/byte-source'
import { openInput, type Input } from '../io/input'
import type { TextOutput } from '../io/text-output'
import type { Watcher } from './batches'
import { allItems, gathered, joinedText } from './gather'
import type { Job, Pacing } from './job'
import { pacer, type Pacer } from './pacer'
import type { Plan } from './plan'
import { Printer } from './printer'

export type Open = (file: string, mayBlock: () => boolean) => ByteSource

/** Transforms inputs and prints the results. */
export class PrintRun {
  /** Every input could be read. */
  complete = true
  private readonly printer: Printer
  private readonly pacer: Pacer
  private hinted = false
  /** What `-s` has read so far. */
  private slurped: { file: string; plan: Plan; items: Item[][] } | undefined

  constructor(
    private readonly job: Job,
    private readonly output: TextOutput,
    private readonly open: Open,
  ) {
    this.printer = new Printer(output, job.settings, job.traits, job.splitter, job.listener)
    this.pacer = pacer(job.program.source, output, () => this.printer.settle())
  }

  async files(files: readonly string[]): Promise<void> {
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

  /** Writes what is held back, when the process is about to end early. */
  abandon(): void {
    this.printer.end()
  }

  /** False when no more input is wanted. */
  private async file(file: string): Promise<boolean> {
    let input: Input | undefined
    let mayBlock = this.pacer.mayBlock
    try {
      input = await openInput(
        file,
        this.open(file, () => mayBlock),
      )
      const plan = this.job.plan(input)
      const table = [plan.format, this.job.settings.to].some(name => name && formats[name].table)
      // Tables hold rows back until the input pauses, and gzip unpacks on another thread.
      mayBlock &&= !table && !input.gzip
      return await this.input(input, plan, table)
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error
      this.complete = false
      this.job.listener.report(error)
      return true
    } finally {
      input?.close()
    }
  }

  private async input(input: Input, plan: Plan, holdsBack: boolean): Promise<boolean> {
    const { job, pacer } = this
    const { slurp } = job.settings
    const { warn, progress } = job.listener
    const watcher: Watcher = { warn, progress, beforeWait: pacer.flush, onPause: holdsBack ? pacer.settle : undefined }
    const batches = await job.batches(input, plan, watcher)
    if (!slurp) job.counter.index = 0
    if (!plan.gathers && !(slurp && plan.mode === 'json')) return !(await this.run(input.file, plan, batches)) || !slurp
    const items = await allItems(batches, job.onFault)
    if (!slurp) await this.whole(input.file, plan, items)
    else {
      this.slurped ??= { file: input.file, plan, items: [] }
      this.slurped.items.push(plan.mode === 'json' && plan.gathers ? [gathered(items)] : items)
    }
    return true
  }

  private async whole(file: string, plan: Plan, items: readonly Item[]): Promise<void> {
    await this.run(file, plan, [[plan.mode === 'text' ? joinedText(items, file) : gathered(items)]])
  }

  /** True if the function said to stop. */
  private async run(file: string, plan: Plan, batches: Parameters<Job['run']>[2]): Promise<boolean> {
    const { job, pacer } = this
    const target = await this.printer.targetFor(file, plan)
    const pacing: Pacing = { onWait: pacer.flushSoon }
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
