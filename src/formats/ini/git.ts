import type { Passage } from '../../edit/passage'
import { matchAt } from '../../edit/text'
import type { Spelling, Surroundings } from '../pairs/dialect'
import { invalid, type IniRules, type IniValue } from './parse'

const TOKEN = /[^\\"#;\r\n \t]+|[ \t]+|\\\r\n|\\[^]|\r(?!\n)|["#;]/y
const ESCAPES: Record<string, string | undefined> = { n: '\n', t: '\t', b: '\b', '"': '"', '\\': '\\' }

export const gitRules: IniRules = {
  header: /\[[A-Za-z\d.-]+(?:[ \t]+"(?:[^"\\\n]|\\.)*")?\]/y,
  keyOf: line => /^[A-Za-z][A-Za-z\d-]*(?=[ \t]*(?:[=;#]|$))/.exec(line)?.[0],
  valueAt,
  flag: 'true',
}

/** Quotes may open and close anywhere in a value, and a backslash continues it on the next line. */
function valueAt(passage: Passage, offset: number): IniValue {
  const { text } = passage
  const valueStart = offset + matchAt(/[ \t]*/y, text, offset).length
  let [value, blanks, end] = ['', '', offset]
  let openQuote: number | undefined
  for (let at = valueStart, token; (token = matchAt(TOKEN, text, at)); at += token.length) {
    if (openQuote === undefined && /^[#;]/.test(token)) break
    if (openQuote === undefined && /^[ \t\r]/.test(token)) {
      if (value !== '') blanks += token
      continue
    }
    if (token === '"') openQuote = openQuote === undefined ? at : undefined
    value += blanks + (token === '"' ? '' : token[0] === '\\' ? unescaped(passage, at, token) : token)
    blanks = ''
    end = at + token.length
  }
  if (openQuote === undefined) return { value, valueStart: Math.min(valueStart, end), end }
  throw invalid(passage, openQuote, 'this quote is never closed', 'Git refuses it too. Write \\" for a quote.')
}

function unescaped(passage: Passage, at: number, escape: string): string {
  const character = escape.endsWith('\n') ? '' : ESCAPES[escape[1]]
  if (character !== undefined) return character
  throw invalid(passage, at, `git has no escape ${escape}`, 'Write \\\\ for a backslash.')
}

export function gitSpellings(value: string, { old }: Surroundings): Spelling[] {
  const escaped = value.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n').replaceAll('\t', '\\t')
  const needsQuotes = /^\s|\s$|[#;\r\v\f]/.test(value) || /^"[^]*"$/.test(old)
  return [{ text: needsQuotes ? `"${escaped}"` : escaped }]
}
