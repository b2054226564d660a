import { indentOf } from '../../edit/text'
import { defaultStyle, type TomlStyle } from './emit'
import type { TomlDocument, InlineTable, TomlPair, TomlTable, TableList, TomlValue } from './nodes'

/** The habits that a document shows first. */
export function documentStyle({ text, pairs, sections }: TomlDocument): TomlStyle {
  const sectionPairs = sections.flatMap(section => section.pairs)
  const all = pairs.concat(sectionPairs)
  const style = styleAmong(text, all.toReversed(), defaultStyle())
  const step = all.map(pair => stepShownBy(text, pair)).find(Boolean) ?? style.step
  return { ...style, step, keyIndent: sectionPairs.length > 0 ? indentOf(text, sectionPairs[0].start) : '' }
}

/** The style for a pair that joins `pairs`: that of the last to show each habit. */
export function styleAmong(text: string, pairs: readonly TomlPair[], around: TomlStyle): TomlStyle {
  const last = pairs.at(-1)
  if (!last) return around
  const spaced = text[last.value.start - 1] !== '='
  const values = pairs.map(pair => pair.value)
  const keyIndent = indentOf(text, last.start)
  return { ...styleBeside(text, values, around), keyIndent, equals: spaced ? ' = ' : '=' }
}

/** The quotes and padding for a value that joins `values`. */
export function styleBeside(text: string, values: readonly TomlValue[], around: TomlStyle): TomlStyle {
  // Single quotes around a backslash or a double quote were a need, not a habit.
  const string = values.findLast(
    value => value.kind === 'scalar' && value.type === 'string' && !/["\\]/.test(value.value as string),
  )
  const table = values.findLast(value => value.kind === 'inline' && value.pairs.length > 0)
  return {
    ...around,
    quote: string ? (text[string.start] as TomlStyle['quote']) : around.quote,
    padding: table ? (/\s/.test(text[table.start + 1]) ? ' ' : '') : around.padding,
  }
}

/** How a table writes the tables inside it. */
export interface TableHabits {
  inlineTables: boolean
  indents: Partial<TomlStyle>
}

export function habitsOf(text: string, table: TomlTable | InlineTable): TableHabits {
  const members = [...table.members.values()]
  const nested = members.findLast(
    (member): member is TomlTable | TableList =>
      member.kind === 'tables' || (member.kind === 'table' && !member.dotted),
  )
  const hasInline = members.some(member => member.kind === 'pair' && member.value.kind === 'inline')
  return { inlineTables: hasInline || (!nested && members.length > 0), indents: nested ? indentsOf(text, nested) : {} }
}

export function indentsOf(text: string, model: TomlTable | TableList): Partial<TomlStyle> {
  const { section } = model.kind === 'tables' ? model.tables[0] : model
  if (!section) return {}
  return { headerIndent: indentOf(text, section.start), keyIndent: indentOf(text, (section.pairs[0] ?? section).start) }
}

function stepShownBy(text: string, { start, value }: TomlPair): string {
  if (value.kind !== 'list' || value.items.length === 0) return ''
  return indentOf(text, value.items[0].start).slice(indentOf(text, start).length)
}
