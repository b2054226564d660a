import { align } from '../align'
import { sameData } from '../compare'
import { orderedKeys } from '../layout'
import { weave } from './list-writer'

type Fields = Record<string, unknown>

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
  const gone = [...places.keys()].filter(key => !Object.hasOwn(after, key))
  const renamed = renames(
    gone,
    keys.filter(key => !places.has(key)),
    before,
    after,
  )
  const matches = keys.flatMap((key): KeyMatch[] => {
    const own = places.get(key)
    if (!own) return [{ key, from: renamed.has(key) ? places.get(renamed.get(key)!)!.at(-1)! : -1 }]
    return own.map(from => ({ key, from, overridden: from !== own.at(-1) }))
  })
  return places.size < sourceKeys.length ? ungroup(matches) : matches
}

/** For each added key, the deleted key that had its value. */
function renames(gone: string[], added: string[], before: Fields, after: Fields): Map<string, string> {
  if (gone.length === 0 || added.length === 0) return new Map()
  const oldKeys = Object.keys(before)
  const newPlaces = new Map(Object.keys(after).map((key, place) => [key, place]))
  const sources = align(
    gone.map(key => before[key]),
    added.map(key => after[key]),
  )
  const renamed = new Map<string, string>()
  for (const [index, key] of added.entries()) {
    const old = gone[sources[index]]
    if (old === undefined || !sameData(before[old], after[key])) continue
    // Two unrelated flags are often equal, so those must also be in the same place.
    const isFlag = typeof after[key] === 'boolean' || after[key] === null
    if (!isFlag || oldKeys[newPlaces.get(key)!] === old) renamed.set(key, old)
  }
  return renamed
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
