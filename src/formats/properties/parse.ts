import { faultAt, type Passage } from '../../edit/passage'
import { matchAt } from '../../edit/text'
import type { KeyValue, PairFile } from '../pairs/dialect'

/** Blanks, a comment, or a backslash that continues a line with nothing on it yet. */
const NO_DATA = /[ \t\f\r\n]+|[#!][^\r\n]*|\\(?=[\r\n])/y
const KEY_PART = /[^\\ \t\f\r\n=:]+|\\(?:\r\n?|\n)[ \t\f]*|\\[^]/y
const BLANK_PART = /[ \t\f]+|\\(?:\r\n?|\n)/y
const VALUE_PART = /[^\\\r\n]+|\\\r\n|\\[^]/y
const CONTINUATION = /(\\\\)|\\(?:\r\n?|\n)[ \t\f]*/g
const ESCAPES: Record<string, string> = { t: '\t', n: '\n', r: '\r', f: '\f' }

/** Reads what `java.util.Properties.load` reads. */
export function parseProperties(passage: Passage): PairFile {
  const { text } = passage
  const pairs: KeyValue[] = []
  let start = skip(NO_DATA, text, 0)
  while (start < text.length) {
    const keySpan = { start, end: skip(KEY_PART, text, start) }
    const afterBlanks = skip(BLANK_PART, text, keySpan.end)
    const valueStart = matchAt(/[=:]/y, text, afterBlanks) ? skip(BLANK_PART, text, afterBlanks + 1) : afterBlanks
    const end = skip(VALUE_PART, text, valueStart)
    const [key, value] = [unescaped(passage, start, keySpan.end), unescaped(passage, valueStart, end)]
    pairs.push({ start, end, key, value, keySpan, valueStart })
    start = skip(NO_DATA, text, end)
  }
  return { pairs, sections: [] }
}

/** Past every match in a row. A loop, since a repeated group would fill the pattern's stack on a long value. */
function skip(part: RegExp, text: string, offset: number): number {
  for (part.lastIndex = offset; part.test(text);) offset = part.lastIndex
  return offset
}

function unescaped(passage: Passage, start: number, end: number): string {
  const source = passage.text.slice(start, end)
  if (!source.includes('\\')) return source
  return source.replace(CONTINUATION, '$1').replace(/\\(u[\da-fA-F]{4}|[^])/g, (_, escape: string) => {
    if (escape.length > 1) return String.fromCharCode(parseInt(escape.slice(1), 16))
    if (escape !== 'u') return ESCAPES[escape] ?? escape
    const at = start + Math.max(source.replaceAll('\\\\', '  ').search(/\\u(?![\da-fA-F]{4})/), 0)
    const hint = 'Java refuses this too. In a path, double each backslash.'
    throw faultAt(passage, at, 'invalid .properties: \\u needs four hexadecimal digits', hint)
  })
}
