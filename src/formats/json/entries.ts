import { Boundary } from './boundary'
import { Char, isCloser, skipBlank } from './syntax'

/** The source of an array's element, or of a key with its value. */
export interface Entry {
  /** The key as it is written, and what parts it from the value. Both are empty in an array. */
  key: string
  colon: string
  value: string
}

export interface List {
  entries: Entry[]
  /** The text before each entry, and before the closing bracket. */
  gaps: string[]
}

/** Takes apart the valid source of one object or array, one level deep. */
export function splitList(source: string): List {
  const hasKeys = source.charCodeAt(0) === Char.OpenBrace
  const list: List = { entries: [], gaps: [] }
  for (let end = 1; ;) {
    let start = skipBlank(source, end)
    if (source.charCodeAt(start) === Char.Comma) start = skipBlank(source, start + 1)
    list.gaps.push(source.slice(end, start))
    if (isCloser(source.charCodeAt(start))) return list
    const keyEnd = hasKeys ? valueEnd(source, start) : start
    const valueStart = hasKeys ? skipBlank(source, skipBlank(source, keyEnd) + 1) : start
    end = valueEnd(source, valueStart)
    const [key, colon] = [source.slice(start, keyEnd), source.slice(keyEnd, valueStart)]
    list.entries.push({ key, colon, value: source.slice(valueStart, end) })
  }
}

export function keyOf({ key }: Entry): string {
  return key.includes('\\') ? (JSON.parse(key) as string) : key.slice(1, -1)
}

export function valueEnd(source: string, start: number): number {
  const end = new Boundary().find(source, start)
  return end === -1 ? source.length : end
}

/** Whether the valid source of a value has a comment anywhere inside. */
export function hasComments(source: string): boolean {
  for (let at = 0; at < source.length; at++) {
    if (source.charCodeAt(at) === Char.Slash) return true
    if (source.charCodeAt(at) === Char.Quote) at = valueEnd(source, at) - 1
  }
  return false
}

/** True for an object or array with nothing in it, not even a comment. */
export function isEmpty(source: string): boolean {
  return /^[{[]\s*[}\]]$/.test(source)
}
