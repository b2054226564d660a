import type { Fields } from './values'

type Siblings = readonly { name: string }[]

const remembered = new WeakMap<object, Siblings>()

/** Notes that an object's arrays are repeated keys, as XML's elements are, and in what order the source has them. */
export function rememberSiblings(fields: Fields, siblings: Siblings = remembered.get(fields) ?? []): void {
  remembered.set(fields, siblings)
}

/** For such an object, an entry for each occurrence of a key, in the source's order. What is new comes last. */
export function siblingEntries(fields: Fields): [string, unknown][] | undefined {
  const siblings = remembered.get(fields)
  if (!siblings) return undefined
  const waiting = new Map(Object.entries(fields).map(([key, value]) => [key, [value].flat().reverse()]))
  const named = new Set(siblings.map(({ name }) => name))
  const attributes = [...waiting.keys()].filter(key => !named.has(key) && key.startsWith('$'))
  const entries: [string, unknown][] = []
  for (const key of attributes.concat(siblings.map(({ name }) => name))) {
    const values = waiting.get(key)
    if (values?.length) entries.push([key, values.pop()])
  }
  for (const [key, values] of waiting) for (const value of values.reverse()) entries.push([key, value])
  return entries
}
