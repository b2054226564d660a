import type { Palette } from '../../data/colors'
import {
  elementsOf,
  literalOf,
  membersOf,
  ownNotes,
  spellingOf,
  type ValueDraft,
  type DraftMember,
  type Notes,
} from '../../edit/draft'
import { hasEntries, isContainer, isSameKind } from '../../data/values'
import type { Quote } from './nodes'
import { fitsBlock, literalText, needsQuotes, quoted } from './scalars'

export interface YamlStyle {
  /** Columns from a key to the keys under it, from a key to the dashes under it, and from a dash to its item. */
  step: number
  listStep: number
  itemStep: number
  quote: Quote
  /** Quote even where it is not needed. */
  quoteValues: boolean
  quoteKeys: boolean
  /** False writes text of several lines in double quotes. */
  blockText: boolean
  /** Inside the braces of `{ a: 1 }`. */
  padding: string
  colors: Palette
  /** The source text that says this already, with `margin` between its lines. */
  carried?(draft: ValueDraft, margin: string): string | undefined
}

/** What a value follows: a key's colon, a list's dash, or the start of a document. */
export type Position = 'key' | 'dash' | 'top'

/** Longer keys need the `? ` form. */
const MAX_KEY_LENGTH = 1000

/** The text after the colon or dash of an entry in `column`. It begins with a space or a line break, but not at the top. */
export function blockValue(
  draft: ValueDraft,
  position: Position,
  column: number,
  style: YamlStyle,
  anchor?: string,
): string {
  const { data } = draft
  const properties = propertiesText(draft, style, anchor)
  const space = { key: ' ', dash: ' '.repeat(style.itemStep - 1), top: '' }[position]
  const step = position === 'dash' ? style.itemStep : style.step
  if (typeof data === 'string' && style.blockText && data.includes('\n') && fitsBlock(data)) {
    return space + properties + blockText(data, ' '.repeat(column + step), style)
  }
  if (!hasEntries(data))
    return space + properties + (isContainer(data) ? emptyText(data) : scalarText(draft, style, false))
  const placeholder = literalOf(draft, 'yaml')
  if (placeholder) return space + properties + placeholder
  const inner = position === 'top' ? 0 : column + (position === 'key' && Array.isArray(data) ? style.listStep : step)
  const lineBreak = `\n${' '.repeat(inner)}`
  const lead = properties ? space + properties.trimEnd() + lineBreak : position === 'key' ? lineBreak : space
  const carried = draft.members ? undefined : style.carried?.(draft, lineBreak)
  if (carried) return lead + carried
  const entries: string[] = []
  if (Array.isArray(data)) for (const element of elementsOf(draft)) entries.push(blockItem(element, inner, style))
  else for (const member of membersOf(draft)) entries.push(blockPair(member, inner, style))
  return lead + entries.join(lineBreak)
}

export function blockItem(draft: ValueDraft, column: number, style: YamlStyle): string {
  return `-${blockValue(draft, 'dash', column, style)}`
}

export function blockPair(member: DraftMember, column: number, style: YamlStyle): string {
  const key = keyText(member, style, false)
  const head = key.length > MAX_KEY_LENGTH ? `? ${key}\n${' '.repeat(column)}` : key
  return `${head}:${blockValue(member[1], 'key', column, style)}`
}

export function flowValue(draft: ValueDraft, style: YamlStyle, anchor?: string): string {
  const { data } = draft
  const properties = propertiesText(draft, style, anchor)
  if (!isContainer(data)) return properties + scalarText(draft, style, true)
  if (!hasEntries(data)) return properties + emptyText(data)
  const placeholder = literalOf(draft, 'yaml')
  if (placeholder) return properties + placeholder
  if (Array.isArray(data))
    return `${properties}[${elementsOf(draft)
      .map(element => flowValue(element, style))
      .join(', ')}]`
  const pairs = membersOf(draft).map(member => flowPair(member, style))
  return `${properties}{${style.padding}${pairs.join(', ')}${style.padding}}`
}

export function flowPair(member: DraftMember, style: YamlStyle): string {
  return `${keyText(member, style, true)}: ${flowValue(member[1], style)}`
}

export function keyText([key, { notes }]: DraftMember, style: YamlStyle, inFlow: boolean): string {
  const bare = notes?.bareKey === key || !(style.quoteKeys || needsQuotes(key, inFlow))
  return style.colors.key(bare ? key : quoted(key, style.quote))
}

/** A block scalar whose lines are those of `text`. */
export function blockText(text: string, indent: string, { colors }: YamlStyle): string {
  const clipped = text.endsWith('\n')
  const lines = (clipped ? text.slice(0, -1) : text).split('\n').map(line => line && indent + colors.string(line))
  return `|${clipped ? '' : '-'}\n${lines.join('\n')}`
}

/** Text that is written as it is, without quotes. */
export function verbatim(text: string, notes: Notes): ValueDraft {
  return { data: text, notes: { ...notes, format: 'yaml', literal: text, read: () => text } }
}

export function propertiesText(draft: ValueDraft, { colors }: YamlStyle, anchor: string | undefined): string {
  const tag = tagOf(draft)
  return (anchor === undefined ? '' : `&${anchor} `) + (tag === undefined ? '' : `${colors.comment(tag)} `)
}

/** A tag stays for as long as its text, list or map is still one. On any other scalar it names the type of just that value. */
export function tagOf(draft: ValueDraft): string | undefined {
  const { data } = draft
  const notes = ownNotes(draft)
  if (notes?.tag === undefined) return undefined
  const before = notes.read?.()
  if (typeof before === 'string') return typeof data === 'string' ? notes.tag : undefined
  return isSameKind(before, data) || Object.is(before, data) ? notes.tag : undefined
}

function emptyText(data: object): string {
  return Array.isArray(data) ? '[]' : '{}'
}

function scalarText(draft: ValueDraft, style: YamlStyle, inFlow: boolean): string {
  const { data } = draft
  const { colors } = style
  const number = spellingOf(draft)
  // To YAML 1.1 a number with an exponent is text, unless it has both a point and a sign there.
  const spelling = literalOf(draft, 'yaml') ?? (number && /^[^.]*e|e\d/i.test(number) ? undefined : number)
  if (typeof data === 'string') {
    return colors.string(
      spelling ?? (style.quoteValues || needsQuotes(data, inFlow) ? quoted(data, style.quote) : data),
    )
  }
  return (data === null || typeof data === 'boolean' ? colors.literal : colors.number)(spelling ?? literalText(data))
}
