import { setKey, type Fields } from '../../data/values'
import { isMerge, mergeSources, resolved, type Collection, type YamlEntry, type YamlNode } from './nodes'
import { scalarValue } from './scalars'

/** A fresh copy of the data that a node stands for. `onContainer` sees every object and array that is made. */
export function valueOf(aliasOrNode: YamlNode, onContainer?: (value: object, node: Collection) => void): unknown {
  const node = resolved(aliasOrNode)
  if (node.kind === 'scalar') return scalarValue(node)
  const value: Fields | unknown[] = node.kind === 'seq' ? [] : {}
  if (Array.isArray(value)) for (const entry of node.entries) value.push(valueOf(entry.node, onContainer))
  else for (const entry of entriesOf(node)) setKey(value, keyName(entry), valueOf(entry.node, onContainer))
  onContainer?.(value, node)
  return value
}

/** A map's entries, with those that `<<` brings in its place. The map's own keys win, then the earlier source's. */
export function entriesOf(map: Collection): YamlEntry[] {
  if (!map.entries.some(isMerge)) return map.entries
  const entries = new Map<string, YamlEntry>()
  for (const entry of map.entries) {
    if (!isMerge(entry)) entries.set(keyName(entry), entry)
    else
      for (const merged of mergeSources(entry).flatMap(source => entriesOf(resolved(source) as Collection))) {
        if (!entries.has(keyName(merged))) entries.set(keyName(merged), merged)
      }
  }
  return [...entries.values()]
}

/** A scalar key is its text, so `3.10` and `3.1` stay apart. A list or map as a key is named by its JSON. */
export function keyName(entry: YamlEntry): string {
  const key = resolved(entry.key!)
  if (key.kind === 'scalar') return key.text
  return JSON.stringify(valueOf(key), (_, value: unknown) => (typeof value === 'bigint' ? String(value) : value))
}
