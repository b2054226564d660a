import { arrangeLines } from './lines'
import { indentOf, leadOf, lineStart, matchAt, newText, nextLine, spliced, splicesInPlace, withEol } from './source'
import type { Placed, Source, Span, Splice } from './source'

/** Items between commas. The span includes the brackets. */
export interface Bracketed extends Span {
  items: readonly Span[]
  /** What stands inside each bracket when an empty list gets its first item. */
  padding: string
}

const REST_OF_LINE = /[ \t]*,?[ \t]*(?:#[^\n]*)?\r?\n/y
const COMMA = /[ \t]*,/y

/** Adds, removes and moves the items of `[a, b]` or `{ a, b }`, on one line or many. New text is one line. */
export function arrangeBrackets(source: Source, list: Bracketed, placed: Placed[]): Splice[] {
  const inPlace = splicesInPlace(placed, list.items.length)
  if (inPlace) return inPlace
  if (list.items.length === 0) return [fill(source, list, placed)]
  const { text } = source
  const ownsLine = (item: Span): boolean =>
    matchAt(REST_OF_LINE, text, item.end) !== '' && leadOf(text, item.start).trim() === ''
  const oneEach = placed.length > 0 && list.items.every(ownsLine)
  return oneEach ? arrangeOneEach(source, list, placed) : [arrangeInline(source, list, placed)]
}

function fill({ text, eol }: Source, list: Bracketed, placed: Placed[]): Splice {
  const items = placed.map(newText)
  const close = list.end - 1
  const closingLine = lineStart(text, close)
  if (closingLine <= list.start) {
    return { start: list.start + 1, end: close, text: list.padding + items.join(', ') + list.padding }
  }
  const indent = /\n([ \t]+)#/.exec(text.slice(list.start, close))?.[1] ?? `${indentOf(text, close)}  `
  return { start: closingLine, end: closingLine, text: withEol(items.map(item => `${indent}${item},\n`).join(''), eol) }
}

function arrangeOneEach(source: Source, { start, items }: Bracketed, placed: Placed[]): Splice[] {
  const { text } = source
  const last = items[items.length - 1]
  const trailingComma = matchAt(COMMA, text, last.end) !== ''
  const indent = leadOf(text, last.start)
  const lines = placed.map((entry, index): Placed => {
    const comma = trailingComma || index < placed.length - 1 ? ',' : ''
    if (entry.from === undefined) return { text: indent + entry.text + comma }
    const { end } = items[entry.from]
    const old = matchAt(COMMA, text, end)
    if (old.trim() === comma) return entry
    return { from: entry.from, splices: [...entry.splices, { start: end, end: end + old.length, text: comma }] }
  })
  return arrangeLines(source, items, lines, { floor: nextLine(text, start) })
}

/** Separators keep their places, so a list that is wrapped over several lines stays wrapped. */
function arrangeInline(source: Source, { start, end, items }: Bracketed, placed: Placed[]): Splice {
  const { text } = source
  if (placed.length === 0) return { start: start + 1, end: end - 1, text: '' }
  const gaps = items.slice(1).map((item, index) => text.slice(items[index].end, item.start))
  const usual = gaps.find(gap => !gap.includes('\n')) ?? gaps.find(gap => !gap.includes('#')) ?? ', '
  const kept = placed.flatMap(entry => entry.from ?? []).sort((a, b) => a - b)
  const chosen = kept.slice(1).map((next, index) => widestGap(gaps, kept[index], next))
  const used = new Set(chosen)
  for (const [index, gap] of gaps.entries()) {
    if (gap.includes('#') && !used.has(index)) source.loseComment(items[index].end)
  }
  let result = ''
  let survivors = 0
  for (const [index, entry] of placed.entries()) {
    if (entry.from !== undefined && survivors++ > 0) result += gaps[chosen[survivors - 2]]
    else if (index > 0) result += usual
    result += entry.from === undefined ? entry.text : spliced(text, items[entry.from], entry.splices)
  }
  return { start: items[0].start, end: items[items.length - 1].end, text: result }
}

/** Of the separators between two items that become neighbours, the one that holds the most. */
function widestGap(gaps: readonly string[], from: number, to: number): number {
  let widest = from
  for (let index = from + 1; index < to; index++) if (gaps[index].length > gaps[widest].length) widest = index
  return widest
}
