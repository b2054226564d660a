/** What a JavaScript value cannot tell about its source. A sparse tree: ordinary parts of a document have none. */
export interface Layout {
  /** A number whose source text is not `String(number)`. The text is always valid JSON. */
  number?: number | bigint
  spelling?: string
  /** An object's keys in source order, where JavaScript orders them otherwise. */
  keys?: readonly string[]
  /** By key, or by index as text. */
  children?: Map<string, Layout>
}

const remembered = new WeakMap<object, Layout>()

/** Ties a layout to one of the input's objects or arrays, so that it follows it to any place in a result. */
export function remember(container: object, layout: Layout): void {
  remembered.set(container, layout)
}

/** A container's own layout, or else that of the place it stands in, which serves a copy. */
export function layoutOf(value: unknown, byPlace: Layout | undefined): Layout | undefined {
  return (typeof value === 'object' && value !== null && remembered.get(value)) || byPlace
}

export function spellNumber(value: number | bigint, layout: Layout | undefined): string {
  return layout?.spelling !== undefined && Object.is(layout.number, value) ? layout.spelling : String(value)
}

/**
 * An object's keys in the order to write them. JavaScript moves integer-like keys to the front, so those go back
 * to where the source had them; the other keys stay as the function left them.
 */
export function orderedKeys(object: object, layout: Layout | undefined): string[] {
  const keys = Object.keys(object)
  if (!layout?.keys) return keys
  const present = new Set(keys)
  const known = new Set(layout.keys)
  const named = keys.filter(key => !isIndex(key))
  const ordered: string[] = []
  let next = 0
  for (const key of layout.keys) {
    if (!present.has(key)) continue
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

/** True for the keys that JavaScript objects keep in numeric order, ahead of the rest. */
export function isIndex(key: string): boolean {
  const first = key.charCodeAt(0)
  return first >= 48 && first <= 57 && /^(?:0|[1-9]\d{0,9})$/.test(key) && Number(key) < 2 ** 32 - 1
}
