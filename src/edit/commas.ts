import { gapsOfEmptyList, marginAfter, splitGap } from './gap'
import { ListWriter } from './list-writer'
import type { EditAttempt } from './syntax'
import { spliced, splicesInPlace, type Placed, type Splice, type TextSpan } from './text'

/** How new items look where the list itself does not show it. */
export interface CommaStyle {
  /** That of the line on which the list opens, and what one more level adds. */
  indent: string
  step: string
  /** Empty for items that only white space parts. Left out, these are a comma and a space. */
  comma?: string
  afterComma?: string
  /** Inside each bracket, when an empty list on one line gets items. */
  padding: string
  /** After the last item, when an empty list on several lines gets items. */
  trailingComma?: boolean
}

/** Adds, removes and moves the items of `[a, b]` or `{ a, b }`, on one line or many. `inside` lacks the brackets. */
export function arrangeCommas(
  { text, eol, comments }: EditAttempt,
  inside: TextSpan,
  spans: readonly TextSpan[],
  placed: Placed[],
  getStyle: () => CommaStyle,
): Splice[] {
  const inPlace = splicesInPlace(placed, spans.length)
  if (inPlace) return inPlace
  const style = { comma: ',', afterComma: ' ', ...getStyle() }
  const texts = gapTexts(text, inside, spans)
  let margin = texts.slice(0, -1).reduce((margin, gap) => marginAfter(gap, margin), eol + style.indent)
  let gaps = texts.map((gap, index) => splitGap(gap, comments, index === spans.length))
  if (spans.length === 0 && texts[0].includes('\n')) {
    const closing = marginAfter(texts[0], margin)
    margin = marginAfter(texts[0].trimEnd(), closing + style.step)
    gaps = gapsOfEmptyList(texts[0], margin, closing, style.trailingComma ? style.comma : '')
  } else if (spans.length === 0) gaps = gapsOfEmptyList(texts[0], style.padding, style.padding)
  const space = gaps[0].space.includes('\n') ? margin : style.afterComma
  const items = placed.map(item =>
    item.from === undefined ? item : { from: item.from, text: spliced(text, spans[item.from], item.splices) },
  )
  let result = ''
  new ListWriter(part => (result += part), gaps[0], { comma: style.comma, space, margin, comments }).writeAll(
    items,
    gaps,
  )
  return [{ start: inside.start, end: inside.end, text: result }]
}

/** The text before each item, and after the last. */
export function gapTexts(text: string, inside: TextSpan, spans: readonly TextSpan[]): string[] {
  const gaps = spans.map((span, index) => text.slice(index === 0 ? inside.start : spans[index - 1].end, span.start))
  gaps.push(text.slice(spans.at(-1)?.end ?? inside.start, inside.end))
  return gaps
}
