// Values without escapes, as every INI file but git's and npm's has them.
import type { Passage } from '../../edit/passage'
import { columnOf, matchAt, nextLine, type TextSpan } from '../../edit/text'
import type { Spelling, Surroundings } from '../pairs/dialect'
import type { IniValue } from './parse'

export interface PlainValueRules {
  /** Finds the comment that follows a value. Left out, a value runs to the end of its line. */
  comment?: RegExp
  /** Quotes around a whole value are no part of it. */
  quotes?: boolean
  /** A value goes on in the lines that are indented deeper than its key, or after a backslash. */
  continues?: 'indented' | 'backslash'
}

const LINE = /[^\r\n]*/y
const QUOTED = /^\s*("[^"]*"|'[^']*')\s*(?:[;#]|$)/

export function plainValueAt({ text }: Passage, offset: number, pairStart: number, rules: PlainValueRules): IniValue {
  const line = matchAt(LINE, text, offset)
  const quoted = rules.quotes ? QUOTED.exec(line)?.[1] : undefined
  const source = quoted ?? withoutComment(line, rules)
  const valueStart = source === '' ? offset : offset + line.indexOf(source)
  const first: IniValue = { value: source, valueStart, end: valueStart + source.length }
  if (rules.continues === 'backslash') return withBackslashLines(text, first)
  const whole = rules.continues ? withIndentedLines(text, first, columnOf(text, pairStart), rules) : first
  return quoted && !whole.continued ? { ...first, value: quoted.slice(1, -1) } : whole
}

function withoutComment(line: string, { comment }: PlainValueRules): string {
  if (!comment) return line.trim()
  // A colour such as #fff follows no value, so it is one.
  const masked = line.replace(/^(\s*)#(?=\S)/, '$1x').replace(/(?<=^|\s)"[^"]*"/g, part => 'x'.repeat(part.length))
  const at = masked.search(comment)
  return (at === -1 ? line : line.slice(0, at)).trim()
}

/** As Python's configparser joins them: comment lines are left out, and blank lines count only between others. */
function withIndentedLines(text: string, first: IniValue, keyColumn: number, rules: PlainValueRules): IniValue {
  const continued: TextSpan[] = []
  let { value } = first
  let breaks = '\n'
  for (let at = nextLine(text, first.end); at < text.length; at = nextLine(text, at)) {
    const line = matchAt(LINE, text, at)
    const indent = line.search(/\S/)
    if (indent === -1) breaks += '\n'
    if (indent === -1 || line[indent] === ';' || line[indent] === '#') continue
    if (indent <= keyColumn) break
    const part = withoutComment(line, rules)
    continued.push({ start: at + indent, end: at + indent + part.length })
    value += breaks + part
    breaks = '\n'
  }
  return continued.length > 0 ? { ...first, value, end: continued.at(-1)!.end, continued } : first
}

/** As systemd joins them: the backslash becomes a space, and comment lines are left out. */
function withBackslashLines(text: string, first: IniValue): IniValue {
  const parts = [first.value]
  let { end } = first
  while (/(?<!\\)(?:\\\\)*\\$/.test(parts.at(-1)!) && end < text.length) {
    let start = nextLine(text, end)
    while (matchAt(/[ \t]*[;#]/y, text, start)) start = nextLine(text, start)
    const line = matchAt(LINE, text, start).trimEnd()
    parts.push(parts.pop()!.slice(0, -1), line)
    end = start + line.length
  }
  return { ...first, value: parts.join(' ').trim(), end }
}

export function plainSpellings(value: string, { old, margin }: Surroundings, rules: PlainValueRules): Spelling[] {
  const bare = value.replace(/\n(?=[^\n])/g, `\n${margin}`)
  if (!rules.quotes) return [{ text: bare }]
  const likeOld = QUOTED.test(old) ? [old[0] + value + old[0]] : []
  return [...likeOld, bare, `"${value}"`, `'${value}'`].map(text => ({ text }))
}
