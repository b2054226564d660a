import type { Item } from '../../formats/format'
import { traceProgram, type Handed, type Trace } from '../../lambda/analyse/cells/trace-program'
import type { CellUse } from '../../lambda/analyse/cells/values'
import type { Watch } from '../call/runner'
import type { Job } from '../job'
import type { Reading } from '../read/reading'
import { Cells, type Check } from './cells'
import { checkOfSum } from './glued-digits'
import { reportMissingColumns } from './missing-columns'
import { checkOfEquality, checkOfLeast, checkOfNumber } from './text-cells'
import { checkOfTotal } from './total-row'

const CHECKS: Record<CellUse['kind'], (use: CellUse, cells: Cells) => Check | undefined> = {
  number: checkOfNumber,
  bound: checkOfNumber,
  order: checkOfNumber,
  equal: checkOfEquality,
  least: checkOfLeast,
  plus: checkOfSum,
  total: checkOfTotal,
}

const traces = new WeakMap<Job, Partial<Record<Handed, Trace>>>()

/** Holds one input's rows against what the program does with their cells. */
export class CellChecks {
  private readonly trace: Trace
  private readonly cells: Cells
  /** Those that may yet find something, by the name under which `Slips` knows them. */
  private checks: Map<string, Check> | undefined
  private watch: Watch | undefined

  constructor(
    private readonly job: Job,
    reading: Reading,
    handed: Handed,
  ) {
    if (!traces.has(job)) traces.set(job, {})
    this.trace = traces.get(job)![handed] ??= traceProgram(job.program, handed)
    this.cells = new Cells(job, reading, handed)
  }

  watchFor(items: readonly Item[]): Watch | undefined {
    const { cells } = this
    const takesAll = cells.handed === 'all-rows'
    cells.batch = takesAll ? (items[0].parts ?? []) : items
    if (cells.batch.length === 0) return undefined
    if (!this.checks) this.start()
    if (!takesAll) return this.watch
    for (let at = 0; this.watch && at < cells.batch.length; at++) this.watch(cells.batch[at].value, cells.batch[at], at)
    return undefined
  }

  private start(): void {
    const { cells, trace } = this
    reportMissingColumns(trace.mentions, cells)
    this.checks = new Map()
    // What may have to be refused goes first, so that no warning about the same cell comes before it.
    const uses = trace.uses.toSorted((a, b) => Number(b.kind === 'plus') - Number(a.kind === 'plus'))
    for (const [number, use] of uses.entries()) {
      const name = `use ${number} of ${cells.handed}`
      if (this.job.slips.isSettled(name)) continue
      const check = CHECKS[use.kind](use, cells)
      if (check) this.checks.set(name, check)
      else this.job.slips.settle(name)
    }
    this.renewWatch(this.checks)
  }

  private renewWatch(checks: Map<string, Check>): void {
    const inspect = (name: string, check: Check, ...[value, item, index]: Parameters<Watch>): void => {
      if (!checks.has(name) || !check.inspect({ value, item, index })) return
      this.job.slips.settle(name)
      checks.delete(name)
      this.renewWatch(checks)
    }
    const watches = [...checks].map(([name, check]): Watch => {
      const { suspects } = check
      return (value, item, index) => {
        if (suspects(value, item)) inspect(name, check, value, item, index)
      }
    })
    const all: Watch = (value, item, index) => {
      for (const watch of watches) watch(value, item, index)
    }
    this.watch = watches.length > 1 ? all : watches[0]
  }
}
