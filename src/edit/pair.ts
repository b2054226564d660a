import { align } from '../data/align'
import { isIndex, orderedKeys } from '../data/layout'
import type { Fields } from '../data/values'
import { elementsOf, membersOf, type ValueDraft } from './draft'
import { renamedKeys } from './keys'
import type { Pairing, SourceValue } from './syntax'

/** The entries of a new object or array in the order to write them, each with the old entry that it continues. */
export function pairEntries(entries: readonly SourceValue[], before: object, draft: ValueDraft): Pairing[] {
  if (!Array.isArray(before)) return pairMembers(entries, before as Fields, draft)
  const sources = align(before, draft.data as unknown[])
  return elementsOf(draft).map((draft, index) => {
    const from = sources[index]
    return from === -1 ? { draft } : { draft, from, before: before[from] }
  })
}

function pairMembers(entries: readonly SourceValue[], before: Fields, draft: ValueDraft): Pairing[] {
  const after = draft.data as Fields
  const places = new Map<string, number>()
  let repeats: Map<string, number[]> | undefined
  for (let index = 0; index < entries.length; index++) {
    const { key } = entries[index]
    if (key === undefined) continue
    if (places.has(key)) (repeats ??= new Map()).set(key, [...(repeats.get(key) ?? []), places.get(key)!])
    places.set(key, index)
  }
  const renamed = renamedKeys(before, after)
  // Integer-like keys stay where the source has them, whichever object the function put in this place.
  const keys = [...places.keys()]
  return membersOf(draft, keys.some(isIndex) ? orderedKeys(after, { keys }) : undefined).map(([key, draft]) => {
    const oldKey = renamed?.get(key) ?? key
    return { key, draft, from: places.get(oldKey), before: before[oldKey], repeats: repeats?.get(key) }
  })
}
