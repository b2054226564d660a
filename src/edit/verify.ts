import { DuhError } from '../base/errors'
import { sameData } from '../data/compare'
import { isContainer, type Fields } from '../data/values'
import type { FormatSyntax } from './syntax'

/** Whether `read` gives `data`. Merge keys and sections cannot express every order of keys, so there it does not count. */
export function readsAs(syntax: FormatSyntax, read: () => unknown, data: unknown): boolean {
  try {
    return (syntax.contextFree ? sameData : sameInAnyOrder)(read(), data)
  } catch (error) {
    if (error instanceof DuhError) return false
    throw error
  }
}

function sameInAnyOrder(a: unknown, b: unknown): boolean {
  if (a instanceof Date) return sameData(a, b) || a.getTime() === Date.parse(String(b))
  if (!isContainer(a) || !isContainer(b)) return sameData(a, b)
  const keys = Object.keys(a)
  if (Array.isArray(a) !== Array.isArray(b) || keys.length !== Object.keys(b).length) return false
  for (const key of keys)
    if (!Object.hasOwn(b, key) || !sameInAnyOrder((a as Fields)[key], (b as Fields)[key])) return false
  return true
}
