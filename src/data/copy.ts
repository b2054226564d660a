import { layoutOf, remember } from './layout'
import { isContainer, setKey } from './values'

/** A deep copy of a value that was read, which cannot be told from it: dates and spellings stay as they are. */
export function copyOf(value: unknown): unknown {
  if (!isContainer(value)) return value
  if (value instanceof Date) return (value as { copy?(): Date }).copy?.() ?? new Date(value)
  const isPlain = Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype
  if (!isPlain) return structuredClone(value)
  const copy = Array.isArray(value) ? value.map(copyOf) : copyFields(value as Record<string, unknown>)
  const layout = layoutOf(value, undefined)
  if (layout) remember(copy, layout)
  return copy
}

function copyFields(object: Record<string, unknown>): object {
  const copy = {}
  for (const key of Object.keys(object)) setKey(copy, key, copyOf(object[key]))
  return copy
}
