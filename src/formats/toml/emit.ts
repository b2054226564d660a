import { types } from 'node:util'
import { DuhError } from '../../base/errors'
import { palette, type Palette } from '../../data/colors'
import { elementsOf, literalOf, membersOf, spellingOf, type ValueDraft, type DraftMember } from '../../edit/draft'
import { floatText, numberText } from '../../data/numbers'
import { isContainer, isRecord, pathText } from '../../data/values'
import type { EditAttempt } from '../../edit/syntax'
import { carriedSection, carriedValue, type TomlBlock } from './blocks'
import { isDateText } from './dates'

export interface TomlStyle {
  /** Before a key, before a header, and before the items of a long array, beyond its key's. */
  keyIndent: string
  headerIndent: string
  step: string
  equals: string
  quote: '"' | "'"
  /** Inside the braces of `{ a = 1 }`. */
  padding: string
  colors: Palette
  /** Gives the commented tables and arrays of the file under edit, which are written as they stood. */
  edit?: EditAttempt<TomlBlock>
}

/** An array that would make its line longer gets a line for each item. */
export const WIDTH = 100
/* eslint-disable no-control-regex */
const NOT_LITERAL = /['\0-\x08\n-\x1f\x7f]/
const NOT_LITERAL_LINES = /'''|[\0-\x08\x0b-\x1f\x7f]/
/* eslint-enable no-control-regex */

export function defaultStyle(indent = 2, color = false): TomlStyle {
  const step = ' '.repeat(indent)
  return { keyIndent: '', headerIndent: '', step, equals: ' = ', quote: '"', padding: ' ', colors: palette(color) }
}

/** Fails, naming the path, on what TOML has no way to write. */
export function checkWritable(data: unknown, path: (string | number)[] = []): void {
  const refuse = (what: string, hint: string): DuhError =>
    new DuhError(`TOML cannot hold ${what} at ${pathText(path)}`, { hint })
  if (path.length === 0 && !isRecord(data)) {
    const what = data === null ? 'null' : Array.isArray(data) ? 'an array' : `a ${typeof data}`
    throw refuse(what, 'A TOML document is a table: return an object, such as ({ items: x }).')
  }
  if (data === null) throw refuse('null', 'Delete it or give it a value, or write another format with --to.')
  if ([data, path.at(-1)].some(text => typeof text === 'string' && /\p{Cs}/u.test(text))) {
    throw refuse(
      'half of a surrogate pair',
      'Text was probably cut in the middle of a character; .toWellFormed() mends it.',
    )
  }
  if (!isContainer(data)) return
  for (const [key, child] of Array.isArray(data) ? data.entries() : Object.entries(data)) {
    path.push(key)
    checkWritable(child, path)
    path.pop()
  }
}

export function isTableList(data: unknown): data is object[] {
  return Array.isArray(data) && data.length > 0 && data.every(isRecord)
}

/** A table as sections, each without a final line ending. A table that holds only tables needs no header. */
export function tableSections(draft: ValueDraft, path: string[], style: TomlStyle, inList = false): string[] {
  const carried = carriedSection(style.edit, draft.data, headerLine(path, style, inList))
  const lines: string[] = []
  const nested: string[][] = []
  for (const member of membersOf(draft)) {
    const [key, child] = member
    if (carried?.keys.has(key)) continue
    if (isRecord(child.data) || isTableList(child.data)) nested.push(memberSections(member, path, style))
    else lines.push(pairLine([key], child, style))
  }
  if (carried) lines.push(carried.text)
  else if (path.length > 0 && (inList || lines.length > 0 || nested.length === 0))
    lines.unshift(headerLine(path, style, inList))
  return (lines.length > 0 ? [lines.join('\n')] : []).concat(nested.flat())
}

/** The sections of a member that is a table or a list of tables. */
export function memberSections([key, draft]: DraftMember, parent: string[], style: TomlStyle): string[] {
  const path = [...parent, key]
  if (isRecord(draft.data)) return tableSections(draft, path, style)
  return elementsOf(draft).flatMap(element => tableSections(element, path, style, true))
}

export function headerLine(path: string[], style: TomlStyle, inList: boolean): string {
  const name = `[${keyText(path, style)}]`
  return style.headerIndent + (inList ? `[${name}]` : name)
}

export function pairLine(keys: string[], draft: ValueDraft, style: TomlStyle): string {
  return style.keyIndent + keyText(keys, style) + style.equals + lineValue(draft, style, keys.join('.').length)
}

export function inlinePair(keys: string[], draft: ValueDraft, style: TomlStyle): string {
  return keyText(keys, style) + style.equals + inlineValue(draft, style)
}

export function keyText(keys: string[], style: TomlStyle): string {
  return style.colors.key(keys.map(key => (/^[\w-]+$/.test(key) ? key : quoted(key, style))).join('.'))
}

/** A value that ends its line, and so may take several. */
export function lineValue(draft: ValueDraft, style: TomlStyle, keyWidth: number): string {
  const { data } = draft
  if (typeof data === 'string' && data.includes('\n')) return style.colors.string(multiline(data, style))
  const carried = carriedValue(style.edit, data, style.keyIndent)
  if (carried) return carried
  const text = inlineValue(draft, style)
  if (!Array.isArray(data) || data.length < 2) return text
  if (keyWidth + style.equals.length + inlineValue(draft, { ...style, colors: palette(false) }).length <= WIDTH)
    return text
  const items = elementsOf(draft).map(element => `${style.keyIndent}${style.step}${inlineValue(element, style)},\n`)
  return `[\n${items.join('')}${style.keyIndent}]`
}

export function inlineValue(draft: ValueDraft, style: TomlStyle): string {
  const { data } = draft
  const { colors, padding } = style
  const items: string[] = []
  if (Array.isArray(data)) {
    for (const element of elementsOf(draft)) items.push(inlineValue(element, style))
    return `[${items.join(', ')}]`
  }
  if (isRecord(data)) {
    for (const [key, child] of membersOf(draft)) items.push(inlinePair([key], child, style))
    return items.length === 0 ? '{}' : `{${padding}${items.join(', ')}${padding}}`
  }
  if (typeof data === 'boolean') return colors.literal(String(data))
  if (typeof data !== 'string')
    return colors.number(literalOf(draft, 'toml') ?? spellingOf(draft) ?? numberLiteral(draft))
  const date = dateLiteral(draft)
  return date === undefined ? colors.string(quoted(data, style)) : colors.number(date)
}

/** A `Date` is written as a date, and so is the text of one that stands where a date stood. */
export function dateLiteral({ data, original, notes }: ValueDraft): string | undefined {
  if (typeof data !== 'string') return undefined
  const before = notes?.format === 'toml' ? notes.read?.() : undefined
  if (before instanceof Date) {
    // A copy of a date has lost its form, and gives the same moment in UTC.
    const isCopy = types.isDate(original) && data === new Date(before).toJSON()
    if (isCopy || data === before.toJSON()) return notes?.literal
  }
  return (types.isDate(original) || before instanceof Date) && isDateText(data) ? data : undefined
}

export function multiline(text: string, { quote }: TomlStyle, startsOnNewLine = true): string {
  const lead = startsOnNewLine || text.startsWith('\n') ? '\n' : ''
  if (quote === "'" && !NOT_LITERAL_LINES.test(text) && !text.endsWith("'")) return `'''${lead}${text}'''`
  return `"""${lead}${inTripleQuotes(text, true)}"""`
}

export function inTripleQuotes(text: string, isLast = false): string {
  const escape = (line: string): string => escaped(line).replace(/\\./g, pair => (pair === '\\"' ? '"' : pair))
  return text
    .split('\n')
    .map(escape)
    .join('\n')
    .replace(isLast ? /"(?=""|"?$)/g : /"(?="")/g, '\\"')
}

function quoted(text: string, { quote }: TomlStyle): string {
  return quote === "'" && !NOT_LITERAL.test(text) ? `'${text}'` : `"${escaped(text)}"`
}

function escaped(text: string): string {
  return JSON.stringify(text)
    .slice(1, -1)
    .replace(/[\x7f-\x9f]/g, control => `\\u00${control.charCodeAt(0).toString(16)}`)
}

function numberLiteral({ data, notes }: ValueDraft): string {
  if (typeof data !== 'number') return String(data)
  if (!Number.isFinite(data)) return Number.isNaN(data) ? 'nan' : data < 0 ? '-inf' : 'inf'
  const radix = /^0([xob])/.exec((notes?.format === 'toml' && notes.literal) || '')?.[1] as 'x' | 'o' | 'b' | undefined
  if (radix && Number.isSafeInteger(data) && data > 0) return `0${radix}${data.toString({ x: 16, o: 8, b: 2 }[radix])}`
  return notes?.float ? floatText(data) : numberText(data)
}
