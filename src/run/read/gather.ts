import type { DuhError } from '../../base/errors'
import { MAX_TEXT_LENGTH, tooLong } from '../../base/limits'
import { remember, type Layout } from '../../data/layout'
import { isContainer } from '../../data/values'
import type { Batches, Item } from '../../formats/format'
import type { FormatRow } from '../../formats/formats'
import type { Input } from '../../io/input'
import type { Driver } from '../../modes/mode'
import type { ReadWatcher } from './batches'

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
  const parts = items.filter(item => !item.fault)
  const values = parts.map(part => part.value)
  let layout: Layout | undefined | null = null
  return {
    value: [...values],
    line: 1,
    parts,
    columns: parts.at(0)?.columns,
    get layout() {
      return layout === null ? (layout = layoutOfParts(parts, values)) : layout
    },
  }
}

function layoutOfParts(parts: readonly Item[], values: readonly unknown[]): Layout | undefined {
  const children = new Map<string, Layout>()
  for (const [position, { layout }] of parts.entries()) {
    if (!layout) continue
    children.set(String(position), layout)
    // The function may have moved it, so its place no longer finds it.
    const value = values[position]
    if (isContainer(value)) remember(value, layout)
  }
  return children.size > 0 ? { children } : undefined
}
