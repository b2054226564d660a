import { arrangeLines, commentsAbove } from './lines'
import type { CommentedText, EditAttempt } from './syntax'
import { lineStart, matchAt, newText, nextLine, type Placed, type Splice, type TextSpan } from './text'

/** The span is that of the header, and `pairs` are the lines under it. */
export interface SectionSpan extends TextSpan {
  pairs: readonly TextSpan[]
}

/** A file of `[header]` sections. `pairs` stand before the first. */
export interface SectionedFile {
  pairs: readonly TextSpan[]
  sections: readonly SectionSpan[]
}

/** Adds, removes and moves the lines under one header. */
export function arrangePairs(edit: EditAttempt, section: SectionSpan, pairs: Placed[]): Splice[] {
  return arrangeLines(edit, section.pairs, pairs, { floor: nextLine(edit.text, section.end) })
}

/** Adds, removes and moves the pairs before the first header, and whole sections. */
export function arrangeSections(edit: EditAttempt, old: SectionedFile, pairs: Placed[], sections: Placed[]): Splice[] {
  const { text, eol } = edit
  const joined = (items: Placed[], separator: string): string => items.map(newText).join(separator)
  const head = old.pairs.length > 0 ? arrangeLines(edit, old.pairs, pairs, { floor: 0, top: true }) : []
  const firstPairs = old.pairs.length > 0 ? '' : joined(pairs, eol)
  if (old.sections.length === 0) {
    const added = [firstPairs, joined(sections, eol + eol)].filter(Boolean).join(eol + eol)
    const gap = /(?:^|\n)\s*\n$|^\s*$/.test(text.slice(-80)) ? '' : eol
    return added === '' ? head : [...head, { start: text.length, end: text.length, text: gap + added + eol }]
  }
  if (firstPairs !== '') {
    // A comment at the very top describes the file, and stays there.
    const at = commentsAbove(edit, old.sections[0].start, 0) || lineStart(text, old.sections[0].start)
    head.push({ start: at, end: at, text: firstPairs + eol + (sections.length > 0 ? eol : '') })
  }
  const last = old.pairs.at(-1)
  const floor = head.reduce((end, splice) => Math.max(end, splice.end), last ? nextLine(text, last.end) : 0)
  const spans = old.sections.map(section => ({ start: section.start, end: sectionEnd(edit, section) - 1 }))
  for (const item of sections) {
    if (item.from === undefined) continue
    for (const { end } of item.splices) spans[item.from].end = Math.max(spans[item.from].end, end - 1)
  }
  const body = arrangeLines(edit, spans, sections, { floor, top: floor === 0, spaced: true })
  // With the last section goes the blank line that led to it.
  if (sections.length === 0 && body[0].start > floor) {
    body[0].start = Math.max(floor, nextLine(text, text.slice(0, body[0].start).trimEnd().length))
  }
  return head.concat(body)
}

/** After its last line, or after the comments that follow that and lead to no header. */
export function sectionEnd({ text, comments }: CommentedText, section: SectionSpan): number {
  const linesEnd = nextLine(text, (section.pairs.at(-1) ?? section).end)
  let end = linesEnd
  while (comments.startsAt(text, end)) end = nextLine(text, end)
  return end === text.length || matchAt(/[ \t]*\r?\n/y, text, end) ? end : linesEnd
}
