import type { Comments } from './comments'
import { NO_GAP, type Gap } from './gap'

/** An entry to write: its text, and its index in the source, unless it is new. */
export interface WrittenEntry {
  from?: number
  text: string
}

export interface ListStyle {
  /** What parts two entries, until the source shows it. The comma is empty between top-level values. */
  comma: string
  space: string
  /** A line break and indentation, for when a line comment needs one after it. */
  margin: string
  comments: Comments
}

const BLANK_LINE = /\n\s*\n/

/**
 * Writes what is between the brackets of an edited object or array. Entries that were neighbours keep the text
 * between them; elsewhere it is put together from the parts that each owns.
 */
export class ListWriter {
  private count = 0
  private latest = ''
  /** The gap that followed, in the source, what was written last. */
  private after: Gap
  /** The detached comments of dropped entries. */
  private leftComments = ''
  /** The space before a dropped entry, if it held a blank line. */
  private blankLine = ''
  private neighbour: Gap | undefined

  constructor(
    private readonly write: (text: string) => void,
    private readonly first: Gap,
    private readonly style: ListStyle,
  ) {
    this.after = first
  }

  /** `before` is the gap that preceded this entry in the source. */
  add(text: string, before?: Gap): void {
    if (before && before !== this.first) this.neighbour = before
    const untouched = before === this.after && this.leftComments === ''
    const gap = untouched ? before.text : this.join(this.partsBefore(before ?? NO_GAP))
    // Top-level values may touch, as in `{}{}`, but `1` and `2` must not become `12`.
    const wouldMerge = gap === '' && /^\w[\w-]$/.test(this.latest.slice(-1) + text.slice(0, 1))
    this.write((wouldMerge ? this.style.margin : gap) + text)
    this.latest = text
    this.count++
    this.after = NO_GAP
    this.leftComments = this.blankLine = ''
  }

  /** Gives the gap that followed, in the source, the entry that was added last. */
  follow(gap: Gap): void {
    this.after = gap
  }

  drop(before: Gap): void {
    if (before === this.first) return
    this.leftComments += before.detached
    if (BLANK_LINE.test(before.space)) this.blankLine = before.space
    this.neighbour = before
  }

  end(last: Gap): void {
    const untouched = last === this.after && this.leftComments === ''
    this.write(untouched ? last.text : this.join(this.partsAtEnd(last)))
  }

  /** Writes a whole list. There is a gap before each source entry, and one after the last. */
  writeAll(entries: readonly WrittenEntry[], gaps: readonly Gap[]): void {
    const sourceCount = gaps.length - 1
    // With no comments to carry along, each place keeps its spacing, so that a wrapped list stays wrapped.
    const byPlace = entries.length === sourceCount && !gaps.some(gap => this.style.comments.mayBeIn(gap.text))
    const sources = entries.map(({ from = -1 }, place) => (byPlace ? place : from))
    const kept = new Set(sources)
    const dropUpTo = (end: number): void => {
      let start = end
      while (start > 0 && !kept.has(start - 1)) start--
      for (; start < end; start++) this.drop(gaps[start])
    }
    if (sourceCount > 1) this.neighbour = gaps[1]
    for (const [place, from] of sources.entries()) {
      dropUpTo(from)
      this.add(entries[place].text, gaps[from])
      if (from !== -1) this.follow(gaps[from + 1])
    }
    dropUpTo(sourceCount)
    this.end(gaps[sourceCount])
  }

  private partsBefore(before: Gap): string[] {
    const { first, after, neighbour, style } = this
    const isInner = before !== first && before !== NO_GAP
    const detached = this.leftComments + (isInner ? before.detached : '')
    const usual = neighbour?.space.replace(/^\s*?(?=\r?\n[^\n]*$)/, '') ?? style.space
    const space =
      isInner && BLANK_LINE.test(before.space) ? before.space : this.blankLine || (isInner ? before.space : usual)
    // A comment that stood above its entry must not end up beside the entry before.
    const lead = (space: string): string[] => [
      before.comments.includes('\n') && !space.includes('\n') ? style.margin : space,
      before.comments,
    ]
    if (this.count === 0) return [first.trail, first.detached, detached, ...lead(detached === '' ? first.space : space)]
    const comma = neighbour?.comma || style.comma
    return /[\r\n]/.test(comma)
      ? [after.inline, after.trail, detached, comma, ...lead(space)]
      : [after.inline, comma, after.trail, detached, ...lead(space)]
  }

  private partsAtEnd(last: Gap): string[] {
    const { first, after, leftComments } = this
    const closing = [leftComments, last.detached, last.space, last.comments]
    if (this.count > 0) return [after.inline, last.comma.trim(), after.trail, ...closing]
    const parts = [first.trail, first.detached, ...closing]
    return parts.some(part => this.style.comments.mayBeIn(part)) ? parts : []
  }

  /** Sees to it that no line comment swallows what comes after it. */
  private join(parts: string[]): string {
    let text = ''
    let open = false
    for (const part of parts) {
      if (part === '') continue
      text += open && !/^[\r\n]/.test(part) ? this.style.margin + part.trimStart() : part
      open = this.style.comments.mask(part).endsWith('L')
    }
    return open ? text + this.style.margin : text
  }
}
