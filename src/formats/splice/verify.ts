import { DuhError, type Place } from '../../base/errors'
import { sameData } from '../../data/compare'
import { isContainer } from '../../data/values'
import type { Fields } from './match-keys'

/** Whether `read` gives `data`. Key order is left out: merge keys and TOML's tables cannot express every order. */
export function readsAs(read: () => unknown, data: unknown): boolean {
  try {
    return equivalent(read(), data)
  } catch (error) {
    if (error instanceof DuhError) return false
    throw error
  }
}

export function unwritable(format: string, at: Place): DuhError {
  return new DuhError(`the result cannot be written as ${format} that reads back the same`, {
    at,
    hint: 'Nothing was changed. Print it with --to json to look for what is unusual in it.',
  })
}

export const LOST_COMMENT = 'a comment here could not be kept'

function equivalent(a: unknown, b: unknown): boolean {
  if (a instanceof Date) return sameData(a, b) || a.getTime() === Date.parse(String(b))
  if (!isContainer(a) || !isContainer(b)) return sameData(a, b)
  const keys = Object.keys(a)
  if (Array.isArray(a) !== Array.isArray(b) || keys.length !== Object.keys(b).length) return false
  for (const key of keys)
    if (!Object.hasOwn(b, key) || !equivalent((a as Fields)[key], (b as Fields)[key])) return false
  return true
}
