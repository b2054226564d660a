import { arrangeLines, commentsAbove } from '../splice/lines'
import {
  lineStart,
  matchAt,
  newText,
  nextLine,
  withEol,
  type Placed,
  type Source,
  type Span,
  type Splice,
} from '../splice/source'
import type { Document, Section } from './nodes'

/** Comments that follow a section's last line and lead to no header. */
const CLOSING_COMMENTS = /(?:[ \t]*#[^\n]*\n)+(?=[ \t]*(?:\r?\n|$))/y

export function arrangePairs(source: Source, section: Section, pairs: Placed[]): Splice[] {
  const floor = nextLine(source.text, section.end)
  if (section.pairs.length > 0) return arrangeLines(source, section.pairs, pairs, { floor })
  return pairs.length === 0 ? [] : [insertion(source, floor, `${joined(pairs, '\n')}\n`)]
}

/** The splices for the whole file, given the pairs before the first header and the sections. */
export function arrangeDocument(source: Source, document: Document, pairs: Placed[], sections: Placed[]): Splice[] {
  const { text } = source
  if (document.sections.length === 0) {
    const head = document.pairs.length > 0 ? arrangeLines(source, document.pairs, pairs, { floor: 0, top: true }) : []
    const added = [document.pairs.length > 0 ? '' : joined(pairs, '\n'), joined(sections, '\n\n')].filter(Boolean)
    const gap = /(?:^|\n)\s*\n$|^\s*$/.test(text.slice(-80)) ? '' : '\n'
    return added.length === 0 ? head : [...head, insertion(source, text.length, `${gap}${added.join('\n\n')}\n`)]
  }
  const head = arrangeHead(source, document, pairs, sections.length > 0)
  const last = document.pairs.at(-1)
  const floor = head.reduce((end, splice) => Math.max(end, splice.end), last ? nextLine(text, last.end) : 0)
  const own = new Map(sections.flatMap(placed => (placed.from === undefined ? [] : [[placed.from, placed.splices]])))
  const spans = document.sections.map(section => spanOf(text, section, own.get(section.index) ?? []))
  const body = arrangeLines(source, spans, sections, { floor, top: floor === 0, spaced: true })
  // With the last section goes the blank line that led to it.
  if (sections.length === 0 && body[0].start > floor) {
    body[0].start = Math.max(floor, nextLine(text, text.slice(0, body[0].start).trimEnd().length))
  }
  return head.concat(body)
}

function arrangeHead(
  source: Source,
  { pairs: old, sections: [first] }: Document,
  pairs: Placed[],
  followed: boolean,
): Splice[] {
  if (old.length > 0) return arrangeLines(source, old, pairs, { floor: 0, top: true })
  if (pairs.length === 0) return []
  // A comment at the very top describes the file, and stays there.
  const at = commentsAbove(source.text, first.start, 0) || lineStart(source.text, first.start)
  return [insertion(source, at, joined(pairs, '\n') + (followed ? '\n\n' : '\n'))]
}

function spanOf(text: string, section: Section, splices: Splice[]): Span {
  const linesEnd = nextLine(text, (section.pairs.at(-1) ?? section).end)
  const commentsEnd = linesEnd + matchAt(CLOSING_COMMENTS, text, linesEnd).length
  return { start: section.start, end: splices.reduce((end, splice) => Math.max(end, splice.end), commentsEnd) - 1 }
}

function insertion({ eol }: Source, at: number, text: string): Splice {
  return { start: at, end: at, text: withEol(text, eol) }
}

function joined(placed: Placed[], separator: string): string {
  return placed.map(newText).join(separator)
}
