import type { Passage } from '../../edit/passage'
import { matchAt } from '../../edit/text'
import type { Doubt, KeyValue, PairFile } from '../pairs/dialect'

const SPACE = /\s*/y
const REST_OF_LINE = /.*/y
const HEAD = /(export\s+)?([\w.-]+)(?:\s*=|:(?:\r\n|\s))/y
const UNQUOTED = /[^#\r\n]*/y
const VALUE_ENDS = /[^\S\r\n]*(?:#|$)/my
/** Single-quoted pieces in a row, as in `'it'\''s'`. Each further line starts with an empty piece. */
const SHELL_PIECES = /'(?:[^'\r\n]|(?:\r\n|\r|\n)'')*'(?:(?:\\')?'(?:[^'\r\n]|(?:\r\n|\r|\n)'')*')+/y
/** A comment, or a command that files for the shell have among their assignments. */
const NO_DATA = /^(?:#|(?:export|unset|set|source|\.)\s[^=]*$)/
const SKIPPED = 'this line is no KEY=value, so the data leaves it out'
const UNCLOSED = 'this quote closes no value, so it is read as text'

/** Reads what the dotenv package reads, and like it passes over every other line. */
export function parseEnv({ text }: Passage): PairFile {
  const pairs: KeyValue[] = []
  const doubts: Doubt[] = []
  let at = matchAt(SPACE, text, 0).length
  while (at < text.length) {
    const pair = pairAt(text, at)
    if (pair) pairs.push(pair)
    const end = pair?.end ?? at
    const rest = matchAt(REST_OF_LINE, text, end)
    if (!pair && !NO_DATA.test(rest)) doubts.push({ offset: at, message: SKIPPED })
    if (pair && /^(["'])(?!.*\1)/s.test(text.slice(pair.valueStart, end)))
      doubts.push({ offset: pair.valueStart, message: UNCLOSED })
    at = end + rest.length
    at += matchAt(SPACE, text, at).length
  }
  return { pairs, sections: [], doubts }
}

function pairAt(text: string, start: number): KeyValue | undefined {
  HEAD.lastIndex = start
  const [head, prefix = '', key] = HEAD.exec(text) ?? []
  if (head === undefined) return undefined
  const keySpan = { start: start + prefix.length, end: start + prefix.length + key!.length }
  const pair = (valueStart: number, source: string, value: string): KeyValue => {
    return { start, end: valueStart + source.length, key: key!, keySpan, valueStart, value }
  }
  const afterHead = start + head.length
  const first = afterHead + matchAt(SPACE, text, afterHead).length
  const pieces = matchAt(SHELL_PIECES, text, first)
  if (pieces && endsValue(text, first + pieces.length)) return pair(first, pieces, joinPieces(pieces))
  const quoted = quotedAt(text, first)
  const source = quoted ?? matchAt(UNQUOTED, text, afterHead).trim()
  return pair(source === '' ? afterHead : first, source, unquoted(source))
}

/** A quote after a backslash may close the value or belong to it. The last that can close it does. */
function quotedAt(text: string, start: number): string | undefined {
  const quote = text[start]
  if (quote !== '"' && quote !== "'" && quote !== '`') return undefined
  let end: number | undefined
  for (let at = text.indexOf(quote, start + 1); at !== -1; at = text.indexOf(quote, at + 1)) {
    if (endsValue(text, at + 1)) end = at + 1
    if (text[at - 1] !== '\\') break
  }
  return end === undefined ? undefined : text.slice(start, end)
}

function endsValue(text: string, offset: number): boolean {
  VALUE_ENDS.lastIndex = offset
  return VALUE_ENDS.test(text)
}

function unquoted(source: string): string {
  const inner = (/^(['"`])([^]*)\1$/.exec(source)?.[2] ?? source).replace(/\r\n?/g, '\n')
  return source.startsWith('"') ? inner.replaceAll('\\n', '\n').replaceAll('\\r', '\r') : inner
}

function joinPieces(source: string): string {
  return source.replaceAll('\r\n', '\n').replace(/'([^']*)'|\\'/g, (_, piece?: string) => piece ?? "'")
}
