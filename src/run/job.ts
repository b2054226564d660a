import type { DuhError } from '../base/errors'
import type { Item, Reader, ReadOptions } from '../formats/format'
import { formats } from '../formats/rows'
import type { Input } from '../io/input'
import { chain, chainTraits } from '../lambda/compile/chain'
import type { Program } from '../lambda/compile/compile'
import type { Circumstances } from '../lambda/hints/failure'
import type { Mode } from '../lambda/mode-names'
import { programImpurity } from '../lambda/analyse/purity'
import { isPromise, meaningsByMode, type Call } from '../lambda/compile/results'
import type { Traits } from '../lambda/analyse/traits'
import { textBatches, workbookBatches, type Batches, type Watcher } from './read/batches'
import { columnChecker, type ColumnCheck } from './call/column-check'
import { FieldSplitter } from '../modes/fields/splitter'
import { withinLimit } from './read/gather'
import { LineReader, TextReader, type LineItem } from '../modes/shared/line-reader'
import { planReading, takesAll, type Plan } from './read/reading'
import { Runner, type Counter, type RunnerParts } from './call/runner'
import type { Listener, Settings } from './settings'
import type { Target } from '../modes/shared/target'

/** What happens around the calls of the function. */
export interface Pacing {
  /** The runner is about to wait for a promise. */
  onWait?(): void
  /** A batch is done. */
  afterBatch?(): void | Promise<void>
}

/** A program at work on a series of inputs: what printing and rewriting share. */
export class Job {
  readonly traits: Traits
  /** Why the calls might depend on each other or on the outside world, if they might. */
  readonly impurity: string | undefined
  readonly splitter: FieldSplitter
  readonly counter: Counter = { index: 0, count: 0, yielded: false }
  private readonly calls = new Map<Mode, Call>()
  private readonly checkColumns: ColumnCheck

  constructor(
    readonly program: Program,
    readonly settings: Settings,
    readonly listener: Listener,
    private readonly rewriting = false,
  ) {
    this.traits = chainTraits(program)
    this.impurity = programImpurity(program.source)
    this.splitter = new FieldSplitter(settings.fieldSeparator, this.onlyKeys)
    this.checkColumns = columnChecker(this.traits, listener.warn)
  }

  /** The only keys of its argument that anybody sees. */
  private get onlyKeys(): string[] | undefined {
    const { readsOnly, reads, mayMutate, yields } = this.traits
    return readsOnly && !mayMutate && !(yields !== 'never' && this.rewriting) ? reads : undefined
  }

  plan(input: Input): Plan {
    return planReading(input.file, input.head, this.settings, this.traits)
  }

  readOptions(file: string, plan: Plan): ReadOptions {
    const { settings, traits, program } = this
    const takesRecords = plan.mode === 'row' || (plan.mode === 'json' && !takesAll(plan, settings))
    const printsInput = (traits.gives !== 'scalars' && traits.gives !== 'verdicts') || program.ends.length > 0
    return {
      ...settings,
      file,
      unit: plan.unit,
      guessed: plan.guessed,
      warn: this.listener.warn,
      remember: printsInput && !settings.quiet && !settings.filter && !this.rewriting,
      only: takesRecords && !this.rewriting ? this.onlyKeys : undefined,
      everySheet: plan.everySheet,
    }
  }

  /** A reader for an input that is text. */
  async reader(
    file: string,
    plan: Plan,
    { onHeader, resume }: Pick<ReadOptions, 'onHeader' | 'resume'>,
  ): Promise<Reader> {
    const format = plan.format && (await formats[plan.format].load())
    if (format?.read) return format.read({ ...this.readOptions(file, plan), onHeader, resume })
    if (plan.mode === 'text') return new TextReader()
    return new LineReader(file, this.settings.nulEndsLines ? '\0' : '\n', resume)
  }

  async batches(input: Input, plan: Plan, watcher: Watcher): Promise<Batches> {
    const entry = plan.format && formats[plan.format]
    const batches = entry?.workbook
      ? workbookBatches(input, await entry.load(), {
          ...this.readOptions(input.file, plan),
          onHeader: watcher.onHeader,
        })
      : textBatches(
          input,
          await this.reader(input.file, plan, watcher),
          this.settings,
          plan.gathers ? withinLimit(input, plan, watcher) : watcher,
        )
    return plan.mode === 'cell' && plan.unit !== 'cell'
      ? (await import('../modes/cell')).cellsOfRecords(batches)
      : batches
  }

  readonly onFault = (fault: DuhError): void => {
    if (!this.settings.skipBad) throw fault
    this.listener.warn(`skipped: ${fault.message}`, fault.at)
  }

  async runner(file: string, plan: Plan, target: Target, overrides: Partial<RunnerParts> = {}): Promise<Runner> {
    const { program, settings, traits } = this
    const { mode } = plan
    const call =
      this.calls.get(mode) ?? (await chain(program, { mode, filter: settings.filter, rewriting: this.rewriting }))
    this.calls.set(mode, call)
    const parts: RunnerParts = {
      call,
      meanings: meaningsByMode[mode],
      target,
      counter: this.counter,
      concurrency: settings.concurrency ?? 1,
      dropsNull: mode === 'json' && plan.format === 'ndjson' && !settings.slurp,
      argumentOf: mode === 'fields' ? item => this.fieldsOf(item as LineItem) : undefined,
      contextOf: traits.usesContext ? (item, count) => this.contextOf(file, mode, item, count) : undefined,
      afterEach: program.afterEach.length > 0 ? inTurn(program.afterEach.map(step => step.call)) : undefined,
      onFault: this.onFault,
      onWait() {},
      explain: (error, item) =>
        program.explain(error, program.source.spec.noInput ? undefined : this.circumstances(file, plan, item)),
    }
    return new Runner({ ...parts, ...overrides })
  }

  /** Runs one input's items through the function. Gives the item at which it said to stop, if it did. */
  async run(
    file: string,
    plan: Plan,
    batches: Batches,
    target: Target,
    pacing: Pacing = {},
  ): Promise<Item | undefined> {
    const runner = await this.runner(file, plan, target, pacing.onWait && { onWait: pacing.onWait })
    const iterator = Symbol.asyncIterator in batches ? batches[Symbol.asyncIterator]() : batches[Symbol.iterator]()
    let isFirst = true
    // A function of its own, so that no batch is still held while the next is read.
    const take = (batch: IteratorResult<readonly Item[]> | undefined): boolean | Promise<boolean> => {
      if (!batch || batch.done) return false
      const first = isFirst ? batch.value.find(item => !item.fault) : undefined
      if (first) this.checkColumns(first, plan, file)
      isFirst &&= !first
      return runner.run(batch.value)
    }
    try {
      while (await Promise.resolve(runner.unlessInterrupted(iterator.next())).then(take)) await pacing.afterBatch?.()
    } finally {
      // Results from before a fault in the input still come out.
      await runner.finish()
    }
    return runner.stoppedAt
  }

  /** An item as the function would get it if nothing were left out. */
  wholeArgument(item: Item, mode: Mode): unknown {
    return mode === 'fields' ? this.splitter.whole(item.value as string) : (item.whole?.() ?? item.value)
  }

  private fieldsOf({ text, start, end }: LineItem): string[] {
    return this.splitter.needed(text, start, end)
  }

  private circumstances(file: string, { mode, format, gathers }: Plan, item: Item): Circumstances {
    return {
      at: { file, line: gathers || item.parts ? undefined : item.line },
      label: mode,
      item: this.wholeArgument(item, mode),
      inTable: format && formats[format].table,
    }
  }

  private contextOf(file: string, mode: Mode, item: Item, count: number): object {
    const context = { file, line: item.line, count }
    if (mode !== 'fields') return item.context ? Object.assign(context, item.context()) : context
    const { splitter } = this
    return {
      ...context,
      get separator() {
        return splitter.separator
      },
      set separator(separator) {
        splitter.separator = separator
      },
    }
  }
}

function inTurn(calls: readonly Call[]): Call {
  return calls.reduce((first, second) => (value, index, context) => {
    const result = first(value, index, context)
    return isPromise(result) ? result.then(() => second(value, index, context)) : second(value, index, context)
  })
}
