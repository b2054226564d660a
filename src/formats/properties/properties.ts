import { Comments } from '../../edit/comments'
import type { PairDialect } from '../pairs/dialect'
import { pairFormat } from '../pairs/pair-format'
import { parseProperties } from './parse'

const ESCAPES: Record<string, string> = { '\t': '\\t', '\n': '\\n', '\r': '\\r', '\f': '\\f', '\\': '\\\\' }
const comments = new Comments({ line: ['#', '!'], quoted: /[^\s#!](?:\\\r?\n|.)*/ })

export const properties = pairFormat(({ text = '' }): PairDialect => {
  let unsafe: RegExp | undefined
  const escaped = (value: string): string => value.replace((unsafe ??= charactersToEscape(text)), escape)
  return {
    name: '.properties',
    comments,
    parse: parseProperties,
    style: { lead: '', separator: '=' },
    spellKey: key => ({ text: escaped(key).replace(/[ =:]|^[#!]/g, '\\$&') }),
    spellings: value => [{ text: escaped(value).replace(/^[ =:]/, '\\$&') }],
    hints: {},
  }
})

/**
 * Java reads these files as Latin-1 or as UTF-8, and only escapes mean the same in both. So text beyond ASCII is written
 * as it is only where the file's values already have such text.
 */
function charactersToEscape(text: string): RegExp {
  const values = text.replace(/^[ \t]*[#!].*/gm, '')
  // Windows-1252 has no letter this high, so the file's encoding holds any character.
  if (/(?![\0-\u02ff])\p{L}/u.test(values)) return /[\\\p{Cc}\p{Cs}]/gu
  return /[\xa0-\xff]/.test(values) ? /\\|[^ -~\xa0-\xff]/g : /\\|[^ -~]/g
}

function escape(character: string): string {
  return ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
}
