import { isContainer } from '../data/values'
import { commentsAbove } from './lines'
import type { CommentedText, SourceValue } from './syntax'
import { lineEnd, type TextSpan } from './text'

/** A value, with its key unless it is an element. */
export interface KeyedData {
  key?: string
  data: unknown
}

export interface RemovedEntry extends KeyedData {
  old: SourceValue
}

/** The text of the removed entries that have mostly turned up again in what was written: they were moved, not deleted. */
export function movedSpans(source: CommentedText, removed: RemovedEntry[], written: KeyedData[]): TextSpan[] {
  if (removed.length === 0 || written.length === 0) return []
  const found = new Set(written.flatMap(leavesOf))
  const hasMoved = (entry: KeyedData): boolean => {
    const leaves = leavesOf(entry)
    const count = leaves.filter(leaf => found.has(leaf)).length
    return (
      count > 0 && (count * 2 >= leaves.length || partsOf(entry).some(part => isContainer(part.data) && hasMoved(part)))
    )
  }
  const withComments = ({ start, end }: TextSpan): TextSpan => ({
    start: commentsAbove(source, start, 0),
    end: lineEnd(source.text, Math.max(end - 1, start)),
  })
  return removed.filter(hasMoved).flatMap(({ old }) => old.spans().map(withComments))
}

/** Text is known again under any key, but numbers and flags are often equal by chance. */
function leavesOf(entry: KeyedData): string[] {
  const { key = '', data } = entry
  if (isContainer(data) && !(data instanceof Date)) return partsOf(entry).flatMap(leavesOf)
  return [typeof data === 'string' || data instanceof Date ? `"${String(data)}` : `${key}=${String(data)}`]
}

function partsOf({ data }: KeyedData): KeyedData[] {
  if (Array.isArray(data)) return data.map((element: unknown) => ({ data: element }))
  return isContainer(data) ? Object.entries(data).map(([key, value]) => ({ key, data: value as unknown })) : []
}
