import { Comments } from '../../edit/comments'
import type { PairDialect, PairStyle, Spelling, Surroundings } from '../pairs/dialect'
import { pairFormat } from '../pairs/pair-format'
import { parseEnv } from './parse'

const SHELL_WORD = /^[\p{L}\p{N}_@%+=:,./-]*$/u
const SPECIAL_IN_DOUBLE_QUOTES = /[$`"]|\\(?:[\\\n]|$)/
const VARIABLE = /(?<!\\)\$(?:[A-Za-z_]\w*|\{[^${}]+\})/g
const SHELL_NAME = /^[A-Za-z_]\w*$/

const ENV: PairDialect = {
  name: '.env',
  comments: new Comments({ line: ['#'], quoted: /=[ \t]*(?:'[^']*'|"[^"]*"|`[^`]*`)/, header: /^#!/ }),
  parse: parseEnv,
  style: { lead: '', separator: '=' },
  restyle,
  spellKey: key => ({ text: key, warning: SHELL_NAME.test(key) ? undefined : 'is a name that sh cannot assign to' }),
  spellings,
  hints: { key: 'A name has letters, digits and underscores.', value: 'Encode it, for example as base64.' },
}

export const env = pairFormat(() => ENV)

/** The shell allows no blanks around `=`. After `KEY= ` it would even run the value. */
function restyle({ lead, separator }: PairStyle, isNew: boolean): PairStyle {
  return { lead: lead.replace(/\s*\n\s*/, ' '), separator: isNew || separator.startsWith('=') ? '=' : separator }
}

/** The shell reads each of these as the value. Reading them back tells which of them dotenv does too. */
function spellings(value: string, { old, cautious }: Surroundings): Spelling[] {
  // To dotenv, a backslash before the closing quote may carry the value on into the next lines.
  const mayRunOn = cautious && value.endsWith('\\')
  const forBoth = [
    SHELL_WORD.test(value) && value,
    !value.includes("'") && !mayRunOn && `'${value}'`,
    !SPECIAL_IN_DOUBLE_QUOTES.test(value) && `"${value}"`,
  ].filter(text => text !== false)
  const likeOld = /^['"]/.test(old) ? forBoth.filter(text => text[0] === old[0]) : []
  const warning = 'is quoted for sh, and dotenv will read it otherwise: no spelling of this text serves both'
  return [
    ...[...likeOld, ...forBoth].map(text => ({ text, warning: lostExpansion(old, value) })),
    { text: shellPieces(value), warning },
  ]
}

/** The shell expanded a variable in the old text, and the new value carries it on, now in quotes. */
function lostExpansion(old: string, value: string): string | undefined {
  const variable = old.startsWith("'") ? undefined : old.match(VARIABLE)?.find(name => value.includes(name))
  return variable && `is now quoted as text, so sh will no longer expand its ${variable}; line mode can keep that`
}

/** Each further line starts with `''`, so that dotenv takes none of them for a key. */
function shellPieces(value: string): string {
  const quoted = `'${value.replaceAll("'", "'\\''").replace(/[\r\n\u2028\u2029]/g, "$&''")}'`
  return value.includes("'") ? quoted : `${quoted}''`
}
