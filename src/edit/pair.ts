import { align } from '../data/align'
import { isIndex, layoutOf, orderedKeys } from '../data/layout'
import { addTo, type Fields } from '../data/values'
import { elementsOf, membersOf, type ValueDraft } from './draft'
import { renamedKeys } from './keys'
import type { OpenValue, Pairing, SourceValue } from './syntax'

/** The entries of a new object or array in the order to write them, each with the old entry that it continues. */
export function pairEntries({ entries, repeatsAreArrays }: OpenValue, before: object, draft: ValueDraft): Pairing[] {
  if (Array.isArray(before)) return pairElements(before, elementsOf(draft))
  const members = pairMembers(entries, before as Fields, draft)
  return repeatsAreArrays ? members.flatMap(member => pairRepeats(entries, member)) : members
}

function pairElements(before: unknown[], drafts: ValueDraft[]): Pairing[] {
  const sources = align(
    before,
    drafts.map(draft => draft.data),
  )
  return drafts.map((draft, index) => {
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
    if (places.has(key)) addTo((repeats ??= new Map()), key, places.get(key)!)
    places.set(key, index)
  }
  const renamed = renamedKeys(before, after)
  // Integer-like keys stay where the source has them, unless the function sorted them.
  const keys = [...places.keys()]
  const layout = draft.notes?.isSorted ? layoutOf(after, { keys }) : { keys }
  const order =
    keys.some(isIndex) && (!draft.notes?.isSorted || layout?.isPartial) ? orderedKeys(after, layout) : undefined
  return membersOf(draft, order).map(([key, draft]) => {
    const oldKey = renamed?.get(key) ?? key
    return { key, draft, from: places.get(oldKey), before: before[oldKey], repeats: repeats?.get(oldKey) }
  })
}

/** One pairing for each time that a key is to be written. */
function pairRepeats(entries: readonly SourceValue[], { key, draft, from, before, repeats }: Pairing): Pairing[] {
  const olds = from === undefined ? [] : [...(repeats ?? []), from]
  const values = repeats ? (before as unknown[]) : olds.map(() => before)
  const pairings = pairElements(values, Array.isArray(draft.data) ? elementsOf(draft) : [draft])
  const kept = pairings.flatMap(({ from }) => from ?? []).sort((a, b) => a - b)
  let next = 0
  return pairings.map(pairing => {
    // A new element follows the one before it.
    const place = kept[pairing.from === undefined ? Math.max(next - 1, 0) : next++]
    return { ...pairing, key, from: olds[pairing.from ?? -1], rank: entries[olds[place]]?.index }
  })
}
