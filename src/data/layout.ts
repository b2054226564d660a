/** What a JavaScript value cannot tell about its source. A sparse tree: ordinary parts of a document have none. */
export interface Layout {
  /** A number whose source text is not `String(number)`. The text is always valid JSON. */
  number?: number | bigint
  spelling?: string
  /** An object's keys in source order, where JavaScript orders them otherwise. */
  keys?: readonly string[]
  /** `keys` is the order that the function gave them, which holds for all of them. */
  isSorted?: boolean
  /** `keys` are only the first ones. The others keep the order of the place that the object stands in. */
  isPartial?: boolean
  /** By key, or by index as text. */
  children?: Map<string, Layout>
}

/** Children that are worked out one by one, when `get` asks for them. They cannot be listed. */
export class ChildrenOnDemand extends Map<string, Layout> {
  constructor(override readonly get: (key: string) => Layout | undefined) {
    super()
  }
}

const remembered = new WeakMap<object, Layout>()
let hasSorted = false

/** Ties a layout to one of the input's objects or arrays, so that it follows it to any place in a result. */
export function remember(container: object, layout: Layout): void {
  remembered.set(container, layout)
}

/** Has an object that the function made written in this order of keys, where JavaScript would put integers first. */
export function rememberOrder<Value extends object>(object: Value, keys: readonly string[]): Value {
  if (!keys.some(isIndex)) return object
  hasSorted = true
  remember(object, { keys: [...new Set(keys)], isSorted: true })
  return object
}

/** Has these keys written first in an object that the function made, if it has integers that would get ahead of them. */
export function rememberLeading(object: object, keys: readonly string[]): object {
  for (const first in object) {
    if (!isIndex(first)) break
    hasSorted = true
    remember(object, { keys: [...new Set(keys)], isSorted: true, isPartial: true })
    break
  }
  return object
}

/** Whether plain data holds such an object. Comparing values cannot tell that its order is new. */
export function holdsSorted(data: unknown): boolean {
  if (!hasSorted || typeof data !== 'object' || data === null) return false
  return remembered.get(data)?.isSorted === true || Object.values(data).some(holdsSorted)
}

/** A container's own layout, or else that of the place it stands in, which serves a copy. */
export function layoutOf(value: unknown, byPlace: Layout | undefined): Layout | undefined {
  const own = typeof value === 'object' && value !== null ? remembered.get(value) : undefined
  if (!own?.isSorted || !byPlace) return own ?? byPlace
  const keys = own.isPartial ? [...new Set([...own.keys!, ...(byPlace.keys ?? [])])] : own.keys
  return { ...byPlace, ...own, keys }
}

export function spellNumber(value: number | bigint, layout: Layout | undefined): string {
  return layout?.spelling !== undefined && Object.is(layout.number, value) ? layout.spelling : String(value)
}

/**
 * An object's keys in the order to write them. JavaScript moves integer-like keys to the front, so those go back
 * to where the source had them, unless the function has sorted the others, which stay as it left them.
 */
export function orderedKeys(object: object, layout: Layout | undefined): string[] {
  const keys = Object.keys(object)
  if (!layout?.keys) return keys
  const present = new Set(keys)
  const known = new Set(layout.keys)
  const kept = layout.keys.filter(key => present.has(key))
  if (layout.isSorted) return kept.concat(keys.filter(key => !known.has(key)))
  const named = keys.filter(key => !isIndex(key))
  const areSorted = named.every((key, index) => index === 0 || named[index - 1].toLowerCase() <= key.toLowerCase())
  if (areSorted && !keepsOrder(kept, named)) return keys
  const ordered: string[] = []
  let next = 0
  for (const key of kept) {
    if (isIndex(key)) ordered.push(key)
    else
      do ordered.push(named[next])
      while (!known.has(named[next++]))
  }
  return ordered.concat(
    named.slice(next),
    keys.filter(key => isIndex(key) && !known.has(key)),
  )
}

/** Whether the keys that both lists have come in the same order. */
export function keepsOrder(before: readonly string[], after: readonly string[]): boolean {
  const [old, current] = [new Set(before), new Set(after)]
  const survivors = before.filter(key => current.has(key))
  return after.filter(key => old.has(key)).every((key, index) => key === survivors[index])
}

/** True for the keys that JavaScript objects keep in numeric order, ahead of the rest. */
export function isIndex(key: string): boolean {
  const first = key.charCodeAt(0)
  return first >= 48 && first <= 57 && /^(?:0|[1-9]\d{0,9})$/.test(key) && Number(key) < 2 ** 32 - 1
}
