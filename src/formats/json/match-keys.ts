import { orderedKeys } from '../../data/layout'
import { renamedKeys, type Fields } from '../splice/match-keys'
import { weave } from './list-writer'

export interface KeyMatch {
  key: string
  /** The index of the source entry that it continues, or -1. */
  from: number
  /** The entry only repeats a key whose value a later one gives, so its text stays as it is. */
  overridden?: boolean
}

/** The entries of an edited object in the order to write them. `sourceKeys` may repeat a key; the last one counts. */
export function matchKeys(sourceKeys: string[], before: Fields, after: Fields): KeyMatch[] {
  const current = Object.keys(after)
  // Most edits change values or append keys.
  if (sourceKeys.every((key, index) => key === current[index])) {
    return current.map((key, index) => ({ key, from: index < sourceKeys.length ? index : -1 }))
  }
  const places = new Map<string, number[]>()
  for (const [index, key] of sourceKeys.entries()) {
    if (places.has(key)) places.get(key)!.push(index)
    else places.set(key, [index])
  }
  const keys = orderedKeys(after, { keys: [...places.keys()] })
  const renamed = renamedKeys(before, after)
  const matches = keys.flatMap((key): KeyMatch[] => {
    const own = places.get(key)
    if (!own) return [{ key, from: renamed.has(key) ? places.get(renamed.get(key)!)!.at(-1)! : -1 }]
    return own.map(from => ({ key, from, overridden: from !== own.at(-1) }))
  })
  return places.size < sourceKeys.length ? ungroup(matches) : matches
}

/** Puts the repeats of a key back where the source had them, unless the keys were reordered. */
function ungroup(matches: KeyMatch[]): KeyMatch[] {
  const isRepeat = (match: KeyMatch, index: number): boolean => index > 0 && matches[index - 1].key === match.key
  const firsts = matches.filter((match, index) => !isRepeat(match, index))
  const order = firsts.map(match => match.from).filter(from => from !== -1)
  if (order.some((from, index) => from < order[index - 1])) return matches
  return weave(
    firsts,
    matches.filter(isRepeat).sort((a, b) => a.from - b.from),
  )
}
