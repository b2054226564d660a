import { align } from '../align'
import { sameData } from '../compare'
import { arrangeBrackets } from '../splice/brackets'
import { elementsOf, membersInOrder, type Draft, type Member as NewMember } from '../splice/draft'
import { keepsOrder, renamedKeys, type Fields } from '../splice/match-keys'
import { indentOf, spliced, withEol, type Placed, type Source, type Splice } from '../splice/source'
import { isRecord } from '../values'
import { arrangeDocument, arrangePairs } from './arrange'
import { dateLiteral, headerLine, inlinePair, inlineValue, isTableList, keyText, lineValue } from './emit'
import { memberSections, multiline, pairLine, tableSections, WIDTH, type Style } from './emit'
import type { Document, InlineTable, Key, List, Member, Pair, Table, TableList, Value } from './nodes'
import { ranked, sequence, type Ranked } from './sequence'
import { documentStyle, styleAmong, styleBeside } from './style'
import { valueOf } from './values'

/** Where a table's members are written. */
interface Scope {
  /** The table's keys from the root, and those that its pairs must spell out before their own. */
  path: string[]
  dotted: string[]
  inline: boolean
  style: Style
}

/** What a member comes to: pairs in the section around it, and sections of its own. */
interface Parts {
  pairs: Ranked[]
  sections: Ranked[]
}

/** The text of a document, edited to stand for `draft`. The caller verifies it. */
export function patchToml(source: Source, document: Document, draft: Draft): string {
  const base = documentStyle(document)
  const style = styleAmong(source.text, document.pairs, { ...base, keyIndent: '' })
  const parts = new Patcher(source, base).members(document.root, draft, { path: [], dotted: [], inline: false, style })
  const splices = arrangeDocument(source, document, placedOf(parts.pairs), placedOf(parts.sections))
  return spliced(source.text, { start: 0, end: source.text.length }, splices)
}

class Patcher {
  constructor(
    private readonly source: Source,
    private readonly base: Style,
  ) {}

  members(table: Table | InlineTable, draft: Draft, scope: Scope): Parts {
    const fields = draft.data as Fields
    const oldKeys = [...table.members.keys()]
    const lost = oldKeys.some(key => !Object.hasOwn(fields, key))
    const renamed = lost ? renamedKeys(valueOf(table) as Fields, fields) : undefined
    const continued: string[] = []
    const parts: Parts[] = []
    let habits: Habits | undefined
    for (const member of membersInOrder(draft, oldKeys)) {
      const oldKey = renamed?.get(member[0]) ?? member[0]
      const old = table.members.get(oldKey)
      continued.push(oldKey)
      parts.push(
        (old && this.member(old, member, scope)) ??
          this.add(member, scope, (habits ??= habitsOf(this.source.text, table))),
      )
    }
    const reordered = !keepsOrder(oldKeys, continued)
    const gather = (kind: keyof Parts): Ranked[] =>
      sequence(
        parts.map(part => part[kind]),
        reordered,
      )
    return { pairs: gather('pairs'), sections: gather('sections') }
  }

  /** Undefined if the new value cannot be written in the old one's form. */
  private member(old: Member, [key, draft]: NewMember, scope: Scope): Parts | undefined {
    const { data } = draft
    const path = [...scope.path, key]
    const dotted = [...scope.dotted, key]
    if (old.kind === 'pair') {
      const splices = this.rename(old.keys, dotted).concat(
        this.value(old.value, draft, scope.style, scope.inline ? undefined : old),
      )
      return { pairs: [ranked({ from: old.index, splices })], sections: [] }
    }
    if (old.kind === 'tables')
      return isTableList(data) ? { pairs: [], sections: this.tableList(old, draft, path) } : undefined
    if (!isRecord(data)) return undefined
    if (!old.dotted) return { pairs: [], sections: this.sections(old, draft, path) }
    return Object.keys(data).length > 0 ? this.members(old, draft, { ...scope, path, dotted }) : undefined
  }

  private add(member: NewMember, { path, dotted, inline, style }: Scope, habits: Habits): Parts {
    const [key, draft] = member
    const keys = [...dotted, key]
    const text = inline ? inlinePair(keys, draft, style) : pairLine(keys, draft, style)
    const isTable = isRecord(draft.data) || isTableList(draft.data)
    const fitsLine = path.length > 0 && habits.inlineTables && isRecord(draft.data) && text.length <= WIDTH
    if (!isTable || inline || dotted.length > 0 || fitsLine) return { pairs: [ranked({ text })], sections: [] }
    const sections = memberSections(member, path, { ...this.base, ...habits.indents })
    return { pairs: [], sections: sections.map(text => ranked({ text })) }
  }

  private sections(table: Table, draft: Draft, path: string[]): Ranked[] {
    const { section } = table
    const style = styleAmong(this.source.text, section?.pairs ?? [], this.base)
    const parts = this.members(table, draft, { path, dotted: [], inline: false, style })
    const pairs = placedOf(parts.pairs)
    if (section) {
      const splices = this.rename(section.keys, path).concat(arrangePairs(this.source, section, pairs))
      return sequence([[ranked({ from: section.index, splices })], parts.sections], false)
    }
    if (pairs.length === 0 && parts.sections.length > 0) return parts.sections
    const lines = [headerLine(path, style, false), ...pairs.map(pair => (pair.from === undefined ? pair.text : ''))]
    return sequence([[ranked({ text: lines.join('\n') })], parts.sections], false)
  }

  private tableList(list: TableList, draft: Draft, path: string[]): Ranked[] {
    const sources = align(valueOf(list) as unknown[], draft.data as unknown[])
    const style = { ...this.base, ...indentsOf(this.source.text, list) }
    const groups = elementsOf(draft).map((element, index) =>
      sources[index] === -1
        ? tableSections(element, path, style, true).map(text => ranked({ text }))
        : this.sections(list.tables[sources[index]], element, path),
    )
    return sequence(groups, true)
  }

  private rename(keys: Key[], names: string[]): Splice[] {
    return keys.flatMap(({ name, start, end }, index) =>
      name === names[index] ? [] : { start, end, text: keyText([names[index]], this.base) },
    )
  }

  /** `line` is the pair, if the value ends one that has a line to itself. */
  private value(old: Value, draft: Draft, style: Style, line?: Pair): Splice[] {
    const { data } = draft
    const { text, eol } = this.source
    if (old.kind === 'list' && Array.isArray(data)) return this.list(old, draft, style)
    if (old.kind === 'inline' && isRecord(data)) return this.inlineTable(old, draft, style)
    const { start, end } = old
    const unchanged =
      old.kind === 'scalar' && (old.type === 'date' ? dateLiteral(draft) === old.value : sameData(old.value, data))
    if (unchanged) return []
    const opening = /^(?:"""|'''|"|')/.exec(text.slice(start, start + 3))?.[0]
    const own = opening ? { ...style, quote: opening[0] as Style['quote'] } : style
    let written = line ? lineValue(draft, own, start - line.start) : inlineValue(draft, own)
    if (typeof data === 'string' && /^.{3}\r?\n/.test(text.slice(start, start + 5)) && opening?.length === 3)
      written = multiline(data, own)
    else if (old.kind === 'scalar' && opening?.length === 1 && String(old.value).includes('\n'))
      written = inlineValue(draft, own)
    return [{ start, end, text: withEol(written, eol) }]
  }

  private list(old: List, draft: Draft, around: Style): Splice[] {
    const style = styleBeside(this.source.text, old.items, around)
    const sources = align(valueOf(old) as unknown[], draft.data as unknown[])
    const placed: Placed[] = []
    for (const [index, element] of elementsOf(draft).entries()) {
      const from = sources[index]
      placed.push(
        from === -1
          ? { text: inlineValue(element, style) }
          : { from, splices: this.value(old.items[from], element, style) },
      )
    }
    return arrangeBrackets(this.source, { ...old, padding: '' }, placed)
  }

  private inlineTable(old: InlineTable, draft: Draft, around: Style): Splice[] {
    const style = styleAmong(this.source.text, old.pairs, around)
    const { pairs } = this.members(old, draft, { path: [], dotted: [], inline: true, style })
    return arrangeBrackets(this.source, { ...old, items: old.pairs, padding: style.padding }, placedOf(pairs))
  }
}

/** How a table writes the tables inside it. */
interface Habits {
  inlineTables: boolean
  indents: Partial<Style>
}

function habitsOf(text: string, table: Table | InlineTable): Habits {
  const members = [...table.members.values()]
  const nested = members.findLast(member => member.kind === 'tables' || (member.kind === 'table' && !member.dotted))
  const hasInline = members.some(member => member.kind === 'pair' && member.value.kind === 'inline')
  return {
    inlineTables: hasInline || (!nested && members.length > 0),
    indents: nested ? indentsOf(text, nested as Table | TableList) : {},
  }
}

function indentsOf(text: string, model: Table | TableList): Partial<Style> {
  const { section } = model.kind === 'tables' ? model.tables[0] : model
  if (!section) return {}
  return { headerIndent: indentOf(text, section.start), keyIndent: indentOf(text, (section.pairs[0] ?? section).start) }
}

function placedOf(list: Ranked[]): Placed[] {
  return list.map(({ placed }) => placed)
}
