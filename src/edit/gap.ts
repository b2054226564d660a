import type { Comments } from './comments'
import { matchAt } from './text'

/**
 * The text between two entries of a list, or between an entry and a bracket, divided by who owns it:
 *
 *     "a": 1 /* inline *\/, // trail
 *     // detached, since a blank line follows
 *
 *     // comments
 *     "b": 2
 */
export interface Gap {
  /** All of it. */
  text: string
  /** These two belong to the entry before. */
  inline: string
  trail: string
  /** With the white space before it, which holds a line break where commas start the lines. */
  comma: string
  /** Belongs to no entry, so it stays when its neighbours are deleted. */
  detached: string
  space: string
  /** Belongs to the entry after, and reaches up to it. */
  comments: string
}

export const NO_GAP: Gap = { text: '', inline: '', trail: '', comma: '', detached: '', space: '', comments: '' }

/** `closing` is true for the gap after the last entry. */
export function splitGap(text: string, comments: Comments, closing = false): Gap {
  if (text === ',') return { ...NO_GAP, text, comma: text }
  const mask = comments.mask(text)
  const commaAt = mask.indexOf(',')
  const firstBreak = mask.search(/[\r\n]/)
  const commaStart = mask.slice(0, commaAt === -1 && closing ? undefined : Math.max(commaAt, 0)).trimEnd().length
  if (commaAt === -1 && firstBreak === -1) return { ...lead(text, mask, commaStart), inline: text.slice(0, commaStart) }
  const trailEnd = firstBreak === -1 ? 0 : mask.slice(0, firstBreak).trimEnd().length
  if (commaAt === -1) return { ...lead(text, mask, trailEnd), trail: text.slice(0, trailEnd) }
  const gap = lead(text, mask, Math.max(commaAt + 1, trailEnd))
  gap.comma = text.slice(commaStart, commaAt + 1)
  if (firstBreak === -1 || firstBreak > commaAt) {
    gap.inline = text.slice(0, commaStart)
    gap.trail = text.slice(commaAt + 1, trailEnd)
  } else {
    gap.trail = text.slice(0, trailEnd)
    gap.detached = text.slice(trailEnd, commaStart) + gap.detached
  }
  return gap
}

/** The first and last gap for a list that had no entries, only `text`. The comments in it stay on top. */
export function gapsOfEmptyList(text: string, space: string, closingSpace: string, comma = ''): Gap[] {
  const trail = text.trimEnd()
  return [
    { ...NO_GAP, text: trail + space, trail, space },
    { ...NO_GAP, text: comma + closingSpace, comma, space: closingSpace },
  ]
}

/** The line break and indentation of what follows `gap`: those of its last line, or `margin` if it has only one. */
export function marginAfter(gap: string, margin: string, eol?: string): string {
  const lastBreak = gap.lastIndexOf('\n')
  if (lastBreak === -1) return margin
  return (eol ?? (gap[lastBreak - 1] === '\r' ? '\r\n' : '\n')) + matchAt(/[ \t]*/y, gap, lastBreak + 1)
}

/** The parts from `start` on, which lead to the next entry. */
function lead(text: string, mask: string, start: number): Gap {
  const detachedEnd = start + (/^[^]*[LB](?=[ \t]*\r?\n\s*\n)/.exec(mask.slice(start))?.[0].length ?? 0)
  const spaceEnd = mask.length - mask.slice(detachedEnd).trimStart().length
  const [detached, space] = [text.slice(start, detachedEnd), text.slice(detachedEnd, spaceEnd)]
  return { ...NO_GAP, text, detached, space, comments: text.slice(spaceEnd) }
}
