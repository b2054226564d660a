import { Trail } from './trail'
import { isContainer, plain, type Fields } from './values'

// Thirty bits stay a small integer in V8, which makes a quick Map key.
const MASK = 2 ** 30 - 1

/** A hash that values share if they are the same data. */
export function fingerprint(value: unknown): number {
  return hashValue(value, 0, new Trail()) & MASK
}

/** Hashes of up to `limit` parts of a value, of which an edit is likely to leave some: its leaves, or its words. */
export function traits(value: unknown, limit: number): number[] {
  if (typeof value === 'string') {
    const words = value.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []
    return words.slice(0, limit).map(word => hashText(word) & MASK)
  }
  const found: number[] = []
  hashValue(value, 0, new Trail(), (leaf, place) => {
    if (found.length < limit) found.push(mix(place, hashText(leaf.trim().toLowerCase())) & MASK)
  })
  return found
}

/** `place` is a hash of the keys that lead to a value. It leaves out indexes, which an insertion shifts. */
function hashValue(
  value: unknown,
  place: number,
  trail: Trail,
  onLeaf?: (leaf: string, place: number) => void,
): number {
  const data = plain(value) ?? null
  if (!isContainer(data)) {
    onLeaf?.(String(data), place)
    return mix(hashText(String(data)), typeof data === 'string' ? place + 1 : place)
  }
  const isArray = Array.isArray(data)
  let hash = mix(place, isArray ? 2 : 3)
  trail.enter(value)
  for (const key of isArray ? data.keys() : Object.keys(data)) {
    const child = (data as Fields)[key]
    if (child === undefined && !isArray) continue
    trail.visit(key)
    hash = mix(hash, hashValue(child, mix(place, isArray ? 1 : hashText(key as string)), trail, onLeaf))
  }
  trail.leave()
  return hash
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
