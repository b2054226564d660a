import { sameData } from '../../data/compare'
import { keepsOrder } from '../../data/layout'
import { isRecord, type Fields } from '../../data/values'
import { membersOf, type ValueDraft } from '../../edit/draft'
import type { Pairing } from '../../edit/syntax'
import { verbatim } from './emit'
import { isMerge, mergeSources, type Collection, type YamlNode } from './nodes'
import { notesOf } from './notes'
import { valueOf } from './values'

/** A `<<` stays for as long as the result has every key that it brings; values that differ are set beside it. */
export function keepMerges(map: Collection, pairings: Pairing[], anchors: ReadonlyMap<string, unknown>): Pairing[] {
  const fields = Object.fromEntries(pairings.map(({ key }) => [key, true]))
  // An anchor inside the map is not written yet. It is taken to be unchanged, and checked when its alias is reached.
  const currentValue = (source: YamlNode): unknown =>
    source.kind === 'alias' && source.target!.start < map.start ? anchors.get(source.name) : valueOf(source)
  const merges: Pairing[] = []
  const merged = new Map<string | undefined, unknown>()
  for (const [from, entry] of map.entries.entries()) {
    const sources = isMerge(entry) ? mergeSources(entry).map(currentValue) : undefined
    if (!sources?.every(source => isPartOf(source, fields))) continue
    for (const [key, value] of sources.flatMap(source => Object.entries(source)))
      if (!merged.has(key)) merged.set(key, value)
    const data = mergeSources(entry)[0] === entry.node ? sources[0] : sources
    merges.push({ from, draft: { data, notes: notesOf(entry.node) }, before: valueOf(entry.node) })
  }
  if (merges.length === 0) return pairings
  const own = pairings.filter(({ from, key, draft }) => from !== undefined || !sameData(merged.get(key), draft.data))
  if (!keepsOrder(Object.keys(valueOf(map) as Fields), Object.keys(fields))) return [...merges, ...own]
  const place = ({ from }: Pairing): number => from ?? map.entries.length
  return [...merges, ...own].sort((a, b) => place(a) - place(b))
}

/** An edited alias of a map, as `<<: *name` and the keys that differ, if that leaves any key to share. */
export function asMerge(name: string, anchored: unknown, draft: ValueDraft): ValueDraft | undefined {
  if (!isRecord(draft.data) || !isPartOf(anchored, draft.data)) return undefined
  const members = membersOf(draft)
  const own = members.filter(([key, { data }]) => !Object.hasOwn(anchored, key) || !sameData(anchored[key], data))
  if (own.length === members.length || !keepsOrder(Object.keys(anchored), Object.keys(draft.data))) return undefined
  return { ...draft, members: [['<<', verbatim(`*${name}`, { bareKey: '<<' })], ...own] }
}

function isPartOf(part: unknown, fields: Fields): part is Fields {
  return isRecord(part) && Object.keys(part).every(key => Object.hasOwn(fields, key))
}
