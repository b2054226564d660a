import { DuhError } from '../../base/errors'
import { sameData } from '../../data/compare'
import type { ValueDraft } from '../../edit/draft'
import { rewrap } from '../../edit/rewrap'
import { matchAt, type Splice } from '../../edit/text'
import { dateLiteral, inlineValue, inTripleQuotes, lineValue, multiline, type TomlStyle } from './emit'
import type { TomlPair, TomlValue } from './nodes'
import { parseToml } from './parse'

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
  const opener = matchAt(/(?:"""|''')(?:\r?\n)?/y, text, start).replace('\r', '')
  if (opener && old.kind === 'scalar' && typeof data === 'string' && dateLiteral(draft) === undefined) {
    const source = text.slice(start, end).replaceAll('\r\n', '\n')
    return [
      {
        start,
        end,
        text: rewrapped(source, opener, old.value as string, data) ?? multiline(data, own, opener.length > 3),
      },
    ]
  }
  const escapedLineBreaks =
    old.kind === 'scalar' && String(old.value).includes('\n') && !text.slice(start, end).includes('\n')
  const written = line && !escapedLineBreaks ? lineValue(draft, own, start - line.start) : inlineValue(draft, own)
  return [{ start, end, text: written }]
}

/** A string in triple quotes, broken at the same words as before. Undefined if the new text does not fit those quotes. */
function rewrapped(source: string, opener: string, before: string, after: string): string | undefined {
  const escapes = opener.startsWith('"')
  const write = (text: string): string => (escapes ? inTripleQuotes(text) : text)
  const body = rewrap(source.slice(opener.length, -3), before, after, { escapes, word: write, gap: write })
  const written = opener + body + opener.slice(0, 3)
  try {
    const [{ value }] = parseToml({ text: `a = ${written}`, file: '-', line: 1 }).pairs
    return body !== undefined && value.kind === 'scalar' && value.value === after ? written : undefined
  } catch (error) {
    if (error instanceof DuhError) return undefined
    throw error
  }
}
