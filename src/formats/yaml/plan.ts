import { align } from '../../data/align'
import { sameData } from '../../data/compare'
import { elementsOf, membersInOrder, membersOf, type Draft } from '../splice/draft'
import { keepsOrder, renamedKeys, type Fields } from '../splice/match-keys'
import { isRecord } from '../../data/values'
import { isMerge, mergeSources, type Collection, type Entry, type Node } from './nodes'
import { notesOf } from './notes'
import { entriesOf, keyName, valueOf } from './values'

/** One entry of the new collection, and the old entry that it continues. */
export interface Step {
  from: number | undefined
  key?: string
  draft: Draft
}

/** The data of each anchor that the new text has set so far. */
export type Anchors = ReadonlyMap<string, unknown>

export function planSeq(seq: Collection, draft: Draft): Step[] {
  const sources = align(valueOf(seq) as unknown[], draft.data as unknown[])
  return elementsOf(draft).map((draft, index) => ({ from: sources[index] === -1 ? undefined : sources[index], draft }))
}

/** A `<<` stays for as long as the result has every key that it brings; values that differ are set beside it. */
export function planMap(map: Collection, draft: Draft, anchors: Anchors): Step[] {
  const fields = draft.data as Fields
  const oldNames = entriesOf(map).map(keyName)
  const own = new Map<string, number>()
  const merges: Step[] = []
  const merged = new Map<string, unknown>()
  for (const [from, entry] of map.entries.entries()) {
    if (!isMerge(entry)) own.set(keyName(entry), from)
    else {
      const sources = mergeSources(entry).map(source => currentValue(source, map, anchors))
      if (!sources.every(source => isPartOf(source, fields))) continue
      for (const [key, value] of sources.flatMap(source => Object.entries(source))) {
        if (!merged.has(key)) merged.set(key, value)
      }
      merges.push({ from, draft: mergeDraft(entry, sources) })
    }
  }
  const members = membersInOrder(draft, oldNames)
  const lost = oldNames.some(name => !Object.hasOwn(fields, name))
  const renamed = lost ? renamedKeys(valueOf(map) as Fields, fields) : undefined
  const steps = members
    .map(([key, draft]) => ({ from: own.get(renamed?.get(key) ?? key), key, draft }))
    .filter(({ from, key, draft }) => from !== undefined || !merged.has(key) || !sameData(merged.get(key), draft.data))
  if (merges.length === 0) return steps
  const newNames = members.map(([key]) => key)
  if (!keepsOrder(oldNames, newNames)) return [...merges, ...steps]
  const place = ({ from }: Step): number => from ?? map.entries.length
  return [...merges, ...steps].sort((a, b) => place(a) - place(b))
}

/** An edited alias of a map, as `<<: *name` and the keys that differ, if that leaves any key to share. */
export function asMerge(name: string, anchored: unknown, draft: Draft): Draft | undefined {
  if (!isRecord(draft.data) || !isPartOf(anchored, draft.data)) return undefined
  const members = membersOf(draft)
  const own = members.filter(([key, { data }]) => !Object.hasOwn(anchored, key) || !sameData(anchored[key], data))
  if (own.length === members.length || !keepsOrder(Object.keys(anchored), Object.keys(draft.data))) return undefined
  const alias = `*${name}`
  return {
    ...draft,
    members: [['<<', { data: alias, notes: { bareKey: '<<', yaml: alias, read: () => alias } }], ...own],
  }
}

/** An anchor inside the map is not written yet. It is taken to be unchanged, and checked when its alias is reached. */
function currentValue(source: Node, map: Collection, anchors: Anchors): unknown {
  return source.kind === 'alias' && source.target!.start < map.start ? anchors.get(source.name) : valueOf(source)
}

function mergeDraft(entry: Entry, sources: unknown[]): Draft {
  return { data: mergeSources(entry)[0] === entry.node ? sources[0] : sources, notes: notesOf(entry.node) }
}

function isPartOf(part: unknown, fields: Fields): part is Fields {
  return isRecord(part) && Object.keys(part).every(key => Object.hasOwn(fields, key))
}
