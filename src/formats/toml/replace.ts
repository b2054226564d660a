import { sameData } from '../../data/compare'
import type { Draft } from '../splice/draft'
import { matchAt, withEol, type Source, type Splice } from '../splice/source'
import { isContainer } from '../../data/values'
import { dateLiteral, inlineValue, lineValue, multiline, type Style } from './emit'
import type { Pair, Value } from './nodes'

/** Writes a value anew unless it is the same. A string keeps its kind of quotes. */
export function replaceValue(source: Source, old: Value, draft: Draft, style: Style, line: Pair | undefined): Splice[] {
  const { text, eol } = source
  const { start, end } = old
  const { data } = draft
  if (old.kind === 'scalar' && (old.type === 'date' ? dateLiteral(draft) === old.value : sameData(old.value, data)))
    return []
  if (isContainer(data) && holdsComment(text, old)) source.loseComment(start)
  const quote = matchAt(/["']/y, text, start) as Style['quote'] | ''
  const own = quote ? { ...style, quote } : style
  const wasMultiline = matchAt(/(?:"""|''')\r?\n/y, text, start) !== ''
  if (wasMultiline && typeof data === 'string') return [{ start, end, text: withEol(multiline(data, own), eol) }]
  const escapedLineBreaks =
    old.kind === 'scalar' && String(old.value).includes('\n') && !text.slice(start, end).includes('\n')
  const written = line && !escapedLineBreaks ? lineValue(draft, own, start - line.start) : inlineValue(draft, own)
  return [{ start, end, text: withEol(written, eol) }]
}

function holdsComment(text: string, value: Value): boolean {
  if (value.kind === 'scalar') return false
  const items = value.kind === 'list' ? value.items : value.pairs
  const gaps = [...items, { start: value.end }].map(({ start }, index) =>
    text.slice(items[index - 1]?.end ?? value.start, start),
  )
  return (
    gaps.some(gap => gap.includes('#')) ||
    items.some(item => holdsComment(text, item.kind === 'pair' ? item.value : item))
  )
}
