import { nearest } from '../../base/words'
import { isContainer, type Fields } from '../../data/values'
import type { Item } from '../../formats/format'
import type { Reading } from '../read/reading'

const SAMPLE = 1000
export const BOOLEAN_TEXT = /^(true|false)$/i

/** The first records of a run, as they were read. */
export interface Sample {
  length: number
  at(position: number): Fields | undefined
  /** The function gets them all at once. */
  isList: boolean
}

export function sampleOf(items: readonly Item[], { mode, gathers }: Reading): Sample {
  const [first] = items
  const list = mode.reads === 'documents' && Array.isArray(first.value) ? (first.value as unknown[]) : undefined
  const records = first.parts ?? items
  function at(position: number): Fields | undefined {
    const item = list ? undefined : records.at(position)
    const record = list ? list[position] : item && recordOf(item)
    return isContainer(record) && !Array.isArray(record) ? (record as Fields) : undefined
  }
  return { length: Math.min((list ?? records).length, SAMPLE), at, isList: gathers || list !== undefined }
}

/** A table's row has the cells that the code reads, and no others are of use. */
function recordOf(item: Item): unknown {
  if (item.fault) return undefined
  return !item.columns && item.isPartial ? item.whole?.() : item.value
}

export function namesSuspect(code: string, record: Fields | undefined): boolean {
  if (!record) return false
  const isSuspect = (name: string): boolean =>
    name in record
      ? typeof record[name] === 'string' && record[name].length < 6 && BOOLEAN_TEXT.test(record[name])
      : nearKey(name, record) !== undefined
  return code.match(/(?<=[.'"])\w+\b(?!\()/g)?.some(isSuspect) ?? false
}

/** Records may well lack a key, so only the same letters, or all but one, suggest a slip. */
export function nearKey(name: string, record: Fields): string | undefined {
  const keys: string[] = []
  for (const key in record) if (keys.push(key) === SAMPLE) break
  return nearest(name, keys, name.length > 3 && !/\d/.test(name) ? 1 : 0)
}
