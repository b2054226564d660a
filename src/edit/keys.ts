import { align } from '../data/align'
import { sameData } from '../data/compare'
import { isContainer, type Fields } from '../data/values'

/** The old name of each renamed key, by its new name: its value is the same, or is a container in the same position. */
export function renamedKeys(before: Fields, after: Fields): Map<string, string> | undefined {
  if (Object.keys(before).every(key => Object.hasOwn(after, key))) return undefined
  const renamed = new Map<string, string>()
  const [removed, added] = [keysMissingFrom(after, before), keysMissingFrom(before, after)]
  const sources = align(
    removed.map(({ value }) => value),
    added.map(({ value }) => value),
  )
  for (const [index, { key, value, position }] of added.entries()) {
    if (sources[index] === -1) continue
    const old = removed[sources[index]]
    const inPlace = old.position === position
    // Unrelated flags are often equal, so they must also be in the same position.
    const same = sameData(old.value, value) && (inPlace || (value !== null && typeof value !== 'boolean'))
    if (same || (inPlace && isContainer(old.value) && isContainer(value))) renamed.set(key, old.key)
  }
  return renamed
}

function keysMissingFrom(other: Fields, fields: Fields): { key: string; value: unknown; position: number }[] {
  return Object.keys(fields).flatMap((key, position) =>
    Object.hasOwn(other, key) ? [] : { key, value: fields[key], position },
  )
}
