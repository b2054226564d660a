import type { DuhError } from '../../base/errors'
import { MAX_TEXT_LENGTH, tooLong } from '../../base/limits'
import { remember, type Layout } from '../../data/layout'
import { isContainer } from '../../data/values'
import type { Batches, Item } from '../../formats/format'
import type { FormatRow } from '../../formats/formats'
import type { Input } from '../../io/input'
import type { RecordUse } from '../../lambda/analyse/flow/record-use'
import type { Driver } from '../../modes/mode'
import type { Target } from '../../modes/shared/target'
import type { Job } from '../job'
import type { ReadWatcher } from './batches'
import type { PartialRecords } from './partial-records'
import { CompactParts } from './parts'
import type { Reading } from './reading'

/** What is gathered must fit in memory. A file that is too long is refused before any of it is read. */
export function withinLimit(
  { file, size = 0 }: Input,
  format: FormatRow | undefined,
  watcher: ReadWatcher,
): ReadWatcher {
  const check = (length: number): void => {
    if (length > MAX_TEXT_LENGTH) throw tooLong(format ? 'document' : 'text', { file })
  }
  check(size)
  let read = 0
  return {
    ...watcher,
    progress(bytes) {
      check((read += bytes))
      watcher.progress?.(bytes)
    },
  }
}

/** All the items of an input, the malformed ones too, which are handed to `onFault` as they are met. */
export async function allItems(batches: Batches, onFault: (fault: DuhError) => void): Promise<Item[]> {
  const items: Item[] = []
  for await (const batch of batches) {
    for (const item of batch) {
      if (item.fault) onFault(item.fault)
      items.push(item)
    }
  }
  return items
}

/** What a gathering mode hands to the function. */
export function asOneItem({ gather = asArray }: Driver, items: readonly Item[], file: string): Item {
  return gather(items, file)
}

/** One item whose value is the array of the sound items' values. */
export function asArray(items: readonly Item[]): Item {
  const parts = new CompactParts()
  parts.add(items.filter(item => !item.fault))
  return wholeRecords(parts)
}

export interface Gathered {
  item: Item
  /** Gives the target that a result must pass through, if it may hold partial records. */
  completing?: (target: Target) => Target
}

/** An input's records as one item. */
export async function gatherRecords(
  job: Job,
  reading: Reading,
  read: (watcher: Pick<ReadWatcher, 'onPartialRecords'>) => Promise<Batches>,
): Promise<Gathered> {
  const parts = new CompactParts()
  let partial: PartialRecords | undefined
  async function onPartialRecords(use: RecordUse): Promise<void> {
    partial = new (await import('./partial-records')).PartialRecords(job, reading, parts, use.gives)
  }
  for await (const batch of await read({ onPartialRecords })) {
    const hasFault = batch.some(item => item.fault)
    if (hasFault) for (const { fault } of batch) if (fault) job.onFault(fault)
    ;(partial ?? parts).add(hasFault ? batch.filter(item => !item.fault) : batch)
  }
  return partial?.end() ?? { item: wholeRecords(parts) }
}

function wholeRecords(parts: CompactParts): Item {
  let layout: Layout | undefined | null = null
  return {
    value: parts.takeValues(true),
    line: 1,
    parts,
    columns: parts.at(0)?.columns,
    get layout() {
      return layout === null ? (layout = layoutOfParts(parts)) : layout
    },
  }
}

function layoutOfParts(parts: CompactParts): Layout | undefined {
  const children = new Map<string, Layout>()
  for (let position = 0; position < parts.length; position++) {
    const { layout, value } = parts.at(position)!
    if (!layout) continue
    children.set(String(position), layout)
    // The function may have moved it, so its place no longer finds it.
    if (isContainer(value)) remember(value, layout)
  }
  return children.size > 0 ? { children } : undefined
}
