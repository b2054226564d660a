import { sameData } from '../../data/compare'
import type { ValueDraft } from '../../edit/draft'
import { matchAt, type Splice } from '../../edit/text'
import { dateLiteral, inlineValue, lineValue, multiline, type TomlStyle } from './emit'
import type { TomlPair, TomlValue } from './nodes'

/** Writes a value anew unless it is the same. A string keeps its kind of quotes. */
export function replaceValue(
  text: string,
  old: TomlValue,
  draft: ValueDraft,
  style: TomlStyle,
  line: TomlPair | undefined,
): Splice[] {
  const { start, end } = old
  const { data } = draft
  if (old.kind === 'scalar' && (old.type === 'date' ? dateLiteral(draft) === old.value : sameData(old.value, data)))
    return []
  const quote = matchAt(/["']/y, text, start) as TomlStyle['quote'] | ''
  const own = quote ? { ...style, quote } : style
  const wasMultiline = matchAt(/(?:"""|''')\r?\n/y, text, start) !== ''
  if (wasMultiline && typeof data === 'string' && dateLiteral(draft) === undefined)
    return [{ start, end, text: multiline(data, own) }]
  const escapedLineBreaks =
    old.kind === 'scalar' && String(old.value).includes('\n') && !text.slice(start, end).includes('\n')
  const written = line && !escapedLineBreaks ? lineValue(draft, own, start - line.start) : inlineValue(draft, own)
  return [{ start, end, text: written }]
}
