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
import { amountOf, checkOfTotal, numberReader, sumTest } from './total-row'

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

function traceOf(job: Job, handed: Handed): Trace {
  if (!traces.has(job)) traces.set(job, {})
  return (traces.get(job)![handed] ??= traceProgram(job.program, handed))
}

/** Tells of each batch that is gathered after the rows `before` whether the check for totals may want all of a row. */
export function totalSpotter(
  job: Job,
  reading: Reading,
  before: readonly unknown[],
): (items: readonly Item[]) => boolean {
  const cells = new Cells(job, reading, 'all-rows')
  const totals = traceOf(job, 'all-rows').uses.filter(use => use.kind === 'total')
  const tests = totals.map(use => sumTest(numberReader(amountOf(use), cells), 0))
  for (const addsUp of tests) before.forEach(addsUp)
  return items => {
    let found = false
    for (const addsUp of tests) for (let at = 0; at < items.length; at++) found = addsUp(items[at].value) || found
    return found
  }
}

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
    this.trace = traceOf(job, handed)
    this.cells = new Cells(job, reading, handed)
  }

  watchFor(items: readonly Item[]): Watch | undefined {
    const { cells } = this
    const takesAll = cells.handed === 'all-rows'
    const [first] = items
    if (takesAll && !first.parts?.length) return undefined
    cells.batch = items
    if (takesAll) cells.allRows = first.value as unknown[]
    if (!this.checks) this.start()
    const { allRows } = cells
    if (!allRows) return this.watch
    // A row's own item is made only if the row is a suspect.
    for (let at = 0; this.watch && at < allRows.length; at++) this.watch(allRows[at], first, at)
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
      const applies = cells.handed !== 'document' || use.kind === 'plus' || use.kind === 'equal'
      const check = applies && CHECKS[use.kind](use, cells)
      if (check) this.checks.set(name, check)
      else this.job.slips.settle(name)
    }
    this.renewWatch(this.checks)
  }

  private renewWatch(checks: Map<string, Check>): void {
    const inspect = (name: string, check: Check, ...[value, item, index]: Parameters<Watch>): void => {
      if (!checks.has(name) || !check.inspect({ value, item: item.parts?.at(index) ?? item, index })) return
      this.job.slips.settle(name)
      checks.delete(name)
      this.renewWatch(checks)
    }
    const watches = [...checks].map(([name, check]): Watch => {
      const { suspects } = check
      return (value, item, index) => {
        if (suspects(value, item, index)) inspect(name, check, value, item, index)
      }
    })
    const all: Watch = (value, item, index) => {
      for (const watch of watches) watch(value, item, index)
    }
    this.watch = watches.length > 1 ? all : watches[0]
  }
}
