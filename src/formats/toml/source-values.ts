import { hasEntries, isRecord } from '../../data/values'
import { arrangeCommas, type CommaStyle } from '../../edit/commas'
import type { ValueDraft } from '../../edit/draft'
import { arrangePairs, arrangeSections } from '../../edit/sections'
import type { EditAttempt, ListItem, OpenValue, SourceValue, ValuePatch } from '../../edit/syntax'
import { indentOf, newText, type Splice, type TextSpan } from '../../edit/text'
import { spansOf, type TomlBlock } from './blocks'
import * as emit from './emit'
import type { InlineTable, TableList, TomlDocument, TomlKey, TomlMember, TomlPair, TomlTable, TomlValue } from './nodes'
import { replaceValue } from './replace'
import { documentStyle, habitsOf, indentsOf, styleAmong, styleBeside, type TableHabits } from './style'

/** Names the list of the file's sections. Pairs and elements are in the list that has no name. */
const SECTIONS = 'sections'

type NewText = ReturnType<OpenValue['add']>[number]

/** Where a table's members are written. */
interface TableScope {
  /** The table's keys from the root, and those that its pairs must spell out before their own. */
  path: string[]
  dotted: string[]
  inline: boolean
  style: emit.TomlStyle
}

/** Shows the engine a TOML document, in which one table may be spread over many lines and sections. */
export class TomlValues {
  private readonly base: emit.TomlStyle

  constructor(
    private readonly edit: EditAttempt<TomlBlock>,
    private readonly document: TomlDocument,
  ) {
    this.base = { ...documentStyle(document), edit }
  }

  root(): SourceValue {
    const { edit, document } = this
    const style = styleAmong(edit.text, document.pairs, { ...this.base, keyIndent: '' })
    const arrange = (items: ListItem[]): ValuePatch => ({ splices: arrangeSections(edit, document, ...byList(items)) })
    const open = (): OpenValue => this.members(document.root, { path: [], dotted: [], inline: false, style }, arrange)
    return { spans: () => [{ start: 0, end: edit.text.length }], open, replace: () => undefined }
  }

  private members(table: TomlTable | InlineTable, scope: TableScope, arrange: OpenValue['arrange']): OpenValue {
    let habits: TableHabits | undefined
    return {
      entries: Array.from(table.members, ([key, member]) => ({ ...this.member(member, scope), key })),
      add: (draft, key) => {
        const old = table.members.get(key!)
        // A table that has lost its last dotted key stays in that line's place.
        const isEmptied = old?.kind === 'table' && old.dotted && !hasEntries(draft.data)
        const added = this.add(draft, key!, scope, isEmptied ? undefined : (habits ??= habitsOf(this.edit.text, table)))
        return old?.kind === 'tables' ? this.underComments(old, draft, added, scope) : added
      },
      arrange,
    }
  }

  private member(old: TomlMember, scope: TableScope): SourceValue {
    if (old.kind === 'pair') {
      const rename: SourceValue['rename'] = ([key]) => this.rename(old.keys, [...scope.dotted, key])
      const value = this.value(old.value, old.index, scope.style, scope.inline ? undefined : old)
      return { ...value, dependent: old.keys.length > 1, rename }
    }
    return this.scattered(old, (draft, key) => {
      const path = [...scope.path, key!]
      if (old.kind === 'tables') return emit.isTableList(draft.data) ? this.tableList(old, path) : undefined
      if (!old.dotted) return this.table(old, path)
      const inner = { ...scope, path, dotted: [...scope.dotted, key!] }
      return hasEntries(draft.data) ? this.members(old, inner, passOn) : undefined
    })
  }

  private scattered(old: TomlTable | TableList, open: SourceValue['open']): SourceValue {
    const index = old.kind === 'table' ? old.section?.index : undefined
    return {
      index,
      list: SECTIONS,
      dependent: true,
      spans: () => spansOf(this.edit, old),
      open,
      replace: () => undefined,
    }
  }

  /** Without `habits`, a table too is written as a pair. */
  private add(draft: ValueDraft, key: string, scope: TableScope, habits: TableHabits | undefined): NewText[] {
    const { path, dotted, inline, style } = scope
    const { data } = draft
    const text = (inline ? emit.inlinePair : emit.pairLine)([...dotted, key], draft, style)
    const isTable = isRecord(data) || emit.isTableList(data)
    const fitsLine = path.length > 0 && habits?.inlineTables && isRecord(data) && text.length <= emit.WIDTH
    if (!isTable || !habits || inline || dotted.length > 0 || (fitsLine && !this.edit.carried(data))) return [{ text }]
    return emit.memberSections([key, draft], path, { ...this.base, ...habits.indents }).map(newSection)
  }

  /** Sections that become items of an array have no lines for their comments, which therefore go above it. */
  private underComments(old: TableList, { data }: ValueDraft, added: NewText[], { style }: TableScope): NewText[] {
    if (!Array.isArray(data) || !data.some(isRecord) || emit.isTableList(data)) return added
    const { text, comments } = this.edit
    const spans = spansOf(this.edit, old).sort((a, b) => a.start - b.start)
    const lines = spans.flatMap(({ start, end }) => comments.allIn(text.slice(start, end)))
    return [{ text: lines.map(line => `${style.keyIndent}${line}\n`).join('') + added[0].text }]
  }

  private table(old: TomlTable, path: string[]): OpenValue {
    const { section } = old
    const style = styleAmong(this.edit.text, section?.pairs ?? [], this.base)
    return this.members(old, { path, dotted: [], inline: false, style }, items => {
      const [pairs, sections] = byList(items)
      if (section) {
        return {
          splices: this.rename(section.keys, path).concat(arrangePairs(this.edit, section, pairs)),
          items: sections,
        }
      }
      // Only longer headers have named this table so far.
      if (pairs.length === 0 && sections.length > 0) return passOn(sections)
      const lines = [emit.headerLine(path, style, false), ...pairs.map(newText)]
      return passOn([newSection(lines.join(this.edit.eol)), ...sections])
    })
  }

  private tableList(old: TableList, path: string[]): OpenValue {
    const style = { ...this.base, ...indentsOf(this.edit.text, old) }
    return {
      entries: old.tables.map(table => this.scattered(table, () => this.table(table, path))),
      add: draft => emit.tableSections(draft, path, style, true).map(newSection),
      arrange: passOn,
    }
  }

  private rename(keys: TomlKey[], names: string[]): Splice[] {
    return keys.flatMap(({ name, start, end }, index) =>
      name === names[index] ? [] : { start, end, text: emit.keyText([names[index]], this.base) },
    )
  }

  /** `line` is the pair, if the value ends one that has a line to itself. */
  private value(old: TomlValue, index: number, style: emit.TomlStyle, line?: TomlPair): SourceValue {
    const replace = (draft: ValueDraft): Splice[] => replaceValue(this.edit.text, old, draft, style, line)
    return { index, spans: () => [old], open: () => this.brackets(old, style), replace }
  }

  private brackets(old: TomlValue, around: emit.TomlStyle): OpenValue | undefined {
    const { edit } = this
    const arrange = (spans: TextSpan[], padding: string) => (items: ListItem[]) => {
      const style = (): CommaStyle => ({
        indent: indentOf(edit.text, old.start),
        step: around.step,
        padding,
        trailingComma: true,
      })
      return { splices: arrangeCommas(edit, { start: old.start + 1, end: old.end - 1 }, spans, items, style) }
    }
    if (old.kind === 'scalar') return undefined
    if (old.kind === 'inline') {
      const style = styleAmong(edit.text, old.pairs, around)
      return this.members(old, { path: [], dotted: [], inline: true, style }, arrange(old.pairs, style.padding))
    }
    const style = styleBeside(edit.text, old.items, around)
    return {
      entries: old.items.map((item, index) => this.value(item, index, style)),
      add: draft => [{ text: emit.inlineValue(draft, style) }],
      arrange: arrange(old.items, ''),
    }
  }
}

function newSection(text: string): NewText {
  return { text, list: SECTIONS }
}

function passOn(items: ListItem[]): ValuePatch {
  return { splices: [], items }
}

function byList(items: ListItem[]): [pairs: ListItem[], sections: ListItem[]] {
  return [items.filter(item => item.list !== SECTIONS), items.filter(item => item.list === SECTIONS)]
}
