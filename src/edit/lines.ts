import type { CommentedText, EditAttempt } from './syntax'
import { columnOf, leadOf, lineStart, matchAt, newText, nextLine, spliced, splicesInPlace } from './text'
import type { Placed, Splice, TextSpan } from './text'

export interface LineRules {
  /** Comments before this offset belong to something else. A list that is empty gets its first entries here. */
  floor: number
  /** The entries open a document, so a comment at the very top may describe all of it. */
  top?: boolean
  /** Whether a blank line parts the entries, where there are too few to tell. */
  spaced?: boolean
}

/**
 * Adds, removes and moves entries that each stand on lines of their own. An entry takes its comments along: those
 * right above it, on its lines, and indented under it. Blank lines and other comments stay where they are.
 * New text comes indented, without a final line ending.
 */
export function arrangeLines(
  edit: EditAttempt,
  spans: readonly TextSpan[],
  placed: Placed[],
  rules: LineRules,
): Splice[] {
  const inPlace = splicesInPlace(placed, spans.length)
  if (inPlace) return inPlace
  const { text, eol } = edit
  if (spans.length === 0) return [{ start: rules.floor, end: rules.floor, text: placed.map(newText).join(eol) + eol }]
  const kept = new Set(placed.map(entry => entry.from))
  const blocks = blocksOf(edit, spans, rules, kept.has(0))
  const gaps = blocks.slice(1).map((block, index) => text.slice(blocks[index].end, block.start))
  const spaced = gaps.length === 0 ? rules.spaced : gaps.filter(gap => gap !== '').length * 2 > gaps.length
  const slots = closeGaps(gaps, kept)
  // The first entry may share its line with the dash of a list, which stays there.
  const lead = leadOf(text, spans[0].start)
  const shared = lead.trim() === '' ? '' : ' '.repeat(lead.length)
  if (shared) blocks[0].start = spans[0].start

  // A comment that stays at the top must not come to look like the next entry's.
  const underComment = commentsAbove(edit, spans[0].start, rules.floor) < blocks[0].start
  let result = underComment && placed.length > 0 ? slots[0] : slots[0].replace(/^\s*\n/, '')
  let survivors = 0
  for (const [index, entry] of placed.entries()) {
    if (entry.from !== undefined && survivors++ > 0) result += slots[survivors - 1]
    else if (index > 0 && spaced) result += eol
    if (entry.from === undefined) result += entry.text + eol
    else result += (entry.from === 0 ? shared : '') + spliced(text, blocks[entry.from], entry.splices)
  }
  if (survivors > 0) result += slots[survivors]
  if (shared) result = result.startsWith(shared) ? result.slice(shared.length) : eol + result
  return [{ start: blocks[0].start, end: blocks[blocks.length - 1].end, text: result }]
}

/** Where the comments right above the line that holds `offset` begin. */
export function commentsAbove({ text, comments }: CommentedText, offset: number, floor: number): number {
  let start = lineStart(text, offset)
  while (start > floor && comments.startsAt(text, lineStart(text, start - 1))) start = lineStart(text, start - 1)
  return start
}

/** The whole lines of each entry, with its comments. */
function blocksOf(
  edit: EditAttempt,
  spans: readonly TextSpan[],
  { floor, top }: LineRules,
  firstKept: boolean,
): TextSpan[] {
  const { text, comments } = edit
  const blocks: TextSpan[] = []
  for (const span of spans) {
    const start = commentsAbove(edit, span.start, blocks.at(-1)?.end ?? floor)
    blocks.push({ start, end: commentsUnder(edit, span) })
  }
  if (top && text.slice(floor, blocks[0].start).trim() === '') {
    const first = lineStart(text, spans[0].start)
    const allCommented = blocks.every((block, index) => block.start < lineStart(text, spans[index].start))
    const ownsComment = firstKept && blocks.length > 1 && allCommented && !comments.isHeader(text.slice(floor, first))
    if (!ownsComment) blocks[0].start = first
  }
  return blocks
}

/** The end of an entry's last line, or of the comments that are indented under it. */
export function commentsUnder({ text, comments }: CommentedText, span: TextSpan): number {
  const column = columnOf(text, span.start)
  let end = nextLine(text, span.end)
  for (;;) {
    const blank = matchAt(/[ \t\r\n]*/y, text, end)
    const indent = blank.length - (blank.lastIndexOf('\n') + 1)
    if (indent <= column || !comments.startsAt(text, end + blank.length)) return end
    end = nextLine(text, end + blank.length)
  }
}

/** What stands before, between and after the entries that are kept, once the others are gone. */
function closeGaps(gaps: readonly string[], kept: ReadonlySet<number | undefined>): string[] {
  const slots = ['']
  for (let index = 0; index <= gaps.length; index++) {
    if (kept.has(index)) slots.push('')
    slots.push(joinGaps(slots.pop() ?? '', gaps[index] ?? ''))
  }
  if (slots.length > 1) slots.push((slots.pop() ?? '').replace(/(^|\n)\s*$/, '$1'))
  return slots
}

function joinGaps(first: string, second: string): string {
  if (first.trim() !== '') return first + second.replace(/^\s*\n/, '')
  return second.trim() !== '' || second.length > first.length ? second : first
}
