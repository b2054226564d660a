import type { TextSpan } from '../../edit/text'
import { Boundary } from './boundary'
import { Char, isCloser, skipBlank } from './syntax'

/** An array's element, or a key with its value. */
export interface JsonEntry extends TextSpan {
  key: string | undefined
  keyEnd: number
  valueStart: number
}

/** Takes apart the valid source of the object or array that begins at `opener`, one level deep. `ends` spares the search. */
export function entriesAt(text: string, opener = 0, ends?: readonly number[]): JsonEntry[] {
  const hasKeys = text.charCodeAt(opener) === Char.OpenBrace
  const entries: JsonEntry[] = []
  for (let end = opener + 1; ;) {
    let start = skipBlank(text, end)
    if (text.charCodeAt(start) === Char.Comma) start = skipBlank(text, start + 1)
    if (isCloser(text.charCodeAt(start))) return entries
    const keyEnd = hasKeys ? valueEnd(text, start) : start
    const valueStart = hasKeys ? skipBlank(text, skipBlank(text, keyEnd) + 1) : start
    end = ends?.[entries.length] ?? valueEnd(text, valueStart)
    entries.push({ start, end, key: hasKeys ? keyOf(text.slice(start, keyEnd)) : undefined, keyEnd, valueStart })
  }
}

export function valueText(text: string, { valueStart, end }: JsonEntry): string {
  return text.slice(valueStart, end)
}

export function valueEnd(source: string, start: number): number {
  const end = new Boundary().find(source, start)
  return end === -1 ? source.length : end
}

/** True for an object or array with nothing in it, not even a comment. */
export function isEmpty(source: string): boolean {
  return /^[{[]\s*[}\]]$/.test(source)
}

function keyOf(source: string): string {
  return source.includes('\\') ? (JSON.parse(source) as string) : source.slice(1, -1)
}
