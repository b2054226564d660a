import { ChildrenOnDemand, isIndex, remember } from '../../data/layout'
import { isContainer } from '../../data/values'
import type { Item, Parts } from '../../formats/format'
import type { RecordUse } from '../../lambda/analyse/flow/record-use'
import type { Target } from '../../modes/shared/target'
import type { Job } from '../job'
import { totalSpotter } from '../slips/cell-checks'
import type { Gathered } from './gather'
import type { CompactParts } from './parts'
import type { Reading } from './reading'

/** As many as a message could show. */
const RECORDS_SHOWN = 100
const POSITION = Symbol('position')

type Marked = { [POSITION]?: number }

/** Gathers records of which only the keys that the function can observe were read. */
export class PartialRecords {
  /** The whole records that have taken the place of partial ones in the result. */
  private readonly completed = new Map<unknown, Item>()
  private readonly mayHoldTotal: (items: readonly Item[]) => boolean
  /** Held back, since the check for a row of totals looks at all of the last record. */
  private latest: readonly Item[] = []

  constructor(
    job: Job,
    reading: Reading,
    private readonly parts: CompactParts,
    private readonly gives: RecordUse['gives'],
  ) {
    this.mayHoldTotal = totalSpotter(job, reading, parts.valuesSoFar())
  }

  add(items: readonly Item[]): void {
    const { parts, latest } = this
    if (items.length === 0) return
    parts.add(latest, this.gives !== 'summary' || this.mayHoldTotal(latest) || parts.length < RECORDS_SHOWN)
    this.latest = items
  }

  end(): Gathered {
    const { parts, gives } = this
    parts.add(this.latest)
    const { length } = parts
    const values = parts.takeValues(false)
    if (gives === 'records') for (let at = 0; at < length; at++) (values[at] as Marked)[POSITION] = at
    const item: Item = {
      value: values,
      line: 1,
      parts: { length, at: position => parts.at(position), partOf: value => this.completed.get(value) },
      columns: parts.at(0)?.columns,
      layout: { children: new ChildrenOnDemand(key => (isIndex(key) ? parts.at(Number(key))?.layout : undefined)) },
      whole: () => values.map((value, at) => (at < RECORDS_SHOWN ? wholeOf(parts.at(at)!) : value)),
    }
    return { item, completing: gives === 'records' ? target => this.completing(target) : undefined }
  }

  /** Hands on a result's records as their source, or else whole. */
  private completing(target: Target): Target {
    const put = (item: Item, result: unknown): void => {
      if (!Array.isArray(result)) return target.put(item, this.complete(result))
      const chosen = this.chosenBy(result)
      if (chosen && target.copy?.(chosen)) return
      const wholes = result.map(record => this.complete(record))
      target.put(item, wholes)
    }
    return { ...target, put }
  }

  private chosenBy(records: readonly unknown[]): Pick<Parts, 'length' | 'at'> | undefined {
    const positions = records.map(positionOf)
    return positions.includes(-1) ? undefined : { length: positions.length, at: at => this.parts.at(positions[at]) }
  }

  private complete(record: unknown): unknown {
    const part = this.parts.at(positionOf(record))
    if (!part) return record
    const whole = wholeOf(part)
    part.value = whole
    this.completed.set(whole, part)
    return whole
  }
}

function wholeOf(part: Item): unknown {
  const whole = part.whole?.() ?? part.value
  const { layout } = part
  if (layout && isContainer(whole)) remember(whole, layout)
  return whole
}

function positionOf(record: unknown): number {
  return (isContainer(record) ? (record as Marked)[POSITION] : undefined) ?? -1
}
