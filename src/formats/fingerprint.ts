import { Trail } from './trail'
import { isContainer, plain } from './values'

// Thirty bits stay a small integer in V8, which makes a quick Map key.
const MASK = 2 ** 30 - 1
const WORD = /[\p{L}\p{N}]+/gu

/** A hash that values share if they are the same data. */
export function fingerprint(value: unknown): number {
  let hash = 0
  eachLeaf(value, (leaf, place) => (hash = mix(mix(hash, place), hashText(String(leaf)))))
  return hash & MASK
}

/** Hashes of up to `limit` parts of a value, of which an edit is likely to leave some: its leaves, or its words. */
export function traits(value: unknown, limit: number): number[] {
  const found: number[] = []
  if (typeof value === 'string') {
    for (const word of value.toLowerCase().match(WORD)?.slice(0, limit) ?? []) found.push(hashText(word) & MASK)
  } else {
    eachLeaf(value, (leaf, place) => {
      if (found.length < limit) found.push(mix(place, hashText(String(leaf).trim().toLowerCase())) & MASK)
    })
  }
  return found
}

/** `place` is a hash of the keys that lead to a leaf. It leaves out indexes, which an insertion shifts. */
function eachLeaf(root: unknown, take: (leaf: unknown, place: number) => void): void {
  const trail = new Trail()
  const walk = (value: unknown, place: number): void => {
    const data = plain(value)
    if (data === undefined || data === null) return
    if (!isContainer(data)) return take(data, place)
    trail.enter(value)
    const isArray = Array.isArray(data)
    for (const key of isArray ? data.keys() : Object.keys(data)) {
      trail.visit(key)
      walk((data as Record<string, unknown>)[key], mix(place, isArray ? 1 : hashText(key as string)))
    }
    trail.leave()
  }
  walk(root, 0)
}

function hashText(text: string): number {
  let hash = text.length
  for (let at = 0; at < text.length; at++) hash = mix(hash, text.charCodeAt(at))
  return hash
}

function mix(hash: number, part: number): number {
  const product = Math.imul(Math.imul(hash, 31) + part + 1, 0x9e3779b1)
  return product ^ (product >>> 15)
}
