import { align } from '../../data/align'
import { arrangeBrackets } from '../splice/brackets'
import { elementsOf, membersInOrder, type Draft, type Member as NewMember } from '../splice/draft'
import { keepsOrder, renamedKeys, type Fields } from '../splice/match-keys'
import { newText, spliced, type Placed, type Source, type Splice } from '../splice/source'
import { isRecord } from '../../data/values'
import { arrangeDocument, arrangePairs } from './arrange'
import { carrier } from './carry'
import * as emit from './emit'
import type { Document, InlineTable, Key, List, Member, Pair, Table, TableList, Value } from './nodes'
import { replaceValue } from './replace'
import { ranked, sequence, type Ranked } from './sequence'
import { documentStyle, habitsOf, indentsOf, styleAmong, styleBeside, type Habits } from './style'
import { valueOf } from './values'

/** Where a table's members are written. */
interface Scope {
  /** The table's keys from the root, and those that its pairs must spell out before their own. */
  path: string[]
  dotted: string[]
  inline: boolean
  style: emit.Style
}

/** What a member comes to: pairs in the section around it, and sections of its own. */
interface Parts {
  pairs: Ranked[]
  sections: Ranked[]
}

/** The text of a document, edited to stand for `draft`. The caller verifies it. */
export function patchToml(source: Source, document: Document, draft: Draft): string {
  const base = { ...documentStyle(document), carried: carrier(document) }
  const style = styleAmong(source.text, document.pairs, { ...base, keyIndent: '' })
  const parts = new Patcher(source, base).members(document.root, draft, { path: [], dotted: [], inline: false, style })
  const splices = arrangeDocument(source, document, placedOf(parts.pairs), placedOf(parts.sections))
  return spliced(source.text, { start: 0, end: source.text.length }, splices)
}

class Patcher {
  constructor(
    private readonly source: Source,
    private readonly base: emit.Style,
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
      return emit.isTableList(data) ? { pairs: [], sections: this.tableList(old, draft, path) } : undefined
    if (!isRecord(data)) return undefined
    if (!old.dotted) return { pairs: [], sections: this.sections(old, draft, path) }
    return Object.keys(data).length > 0 ? this.members(old, draft, { ...scope, path, dotted }) : undefined
  }

  private add(member: NewMember, { path, dotted, inline, style }: Scope, habits: Habits): Parts {
    const [key, draft] = member
    const keys = [...dotted, key]
    const text = inline ? emit.inlinePair(keys, draft, style) : emit.pairLine(keys, draft, style)
    const isTable = isRecord(draft.data) || emit.isTableList(draft.data)
    const fitsLine = path.length > 0 && habits.inlineTables && isRecord(draft.data) && text.length <= emit.WIDTH
    if (!isTable || inline || dotted.length > 0 || (fitsLine && !style.carried?.(draft)))
      return { pairs: [ranked({ text })], sections: [] }
    const sections = emit.memberSections(member, path, { ...this.base, ...habits.indents })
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
    const lines = [emit.headerLine(path, style, false), ...pairs.map(newText)]
    return sequence([[ranked({ text: lines.join('\n') })], parts.sections], false)
  }

  private tableList(list: TableList, draft: Draft, path: string[]): Ranked[] {
    const sources = align(valueOf(list) as unknown[], draft.data as unknown[])
    const style = { ...this.base, ...indentsOf(this.source.text, list) }
    const groups = elementsOf(draft).map((element, index) =>
      sources[index] === -1
        ? emit.tableSections(element, path, style, true).map(text => ranked({ text }))
        : this.sections(list.tables[sources[index]], element, path),
    )
    return sequence(groups, true)
  }

  private rename(keys: Key[], names: string[]): Splice[] {
    return keys.flatMap(({ name, start, end }, index) =>
      name === names[index] ? [] : { start, end, text: emit.keyText([names[index]], this.base) },
    )
  }

  /** `line` is the pair, if the value ends one that has a line to itself. */
  private value(old: Value, draft: Draft, style: emit.Style, line?: Pair): Splice[] {
    if (old.kind === 'list' && Array.isArray(draft.data)) return this.list(old, draft, style)
    if (old.kind === 'inline' && isRecord(draft.data)) return this.inlineTable(old, draft, style)
    return replaceValue(this.source, old, draft, style, line)
  }

  private list(old: List, draft: Draft, around: emit.Style): Splice[] {
    const style = styleBeside(this.source.text, old.items, around)
    const sources = align(valueOf(old) as unknown[], draft.data as unknown[])
    const placed: Placed[] = []
    for (const [index, element] of elementsOf(draft).entries()) {
      const from = sources[index]
      placed.push(
        from === -1
          ? { text: emit.inlineValue(element, style) }
          : { from, splices: this.value(old.items[from], element, style) },
      )
    }
    return arrangeBrackets(this.source, { ...old, padding: '' }, placed)
  }

  private inlineTable(old: InlineTable, draft: Draft, around: emit.Style): Splice[] {
    const style = styleAmong(this.source.text, old.pairs, around)
    const { pairs } = this.members(old, draft, { path: [], dotted: [], inline: true, style })
    return arrangeBrackets(this.source, { ...old, items: old.pairs, padding: style.padding }, placedOf(pairs))
  }
}

function placedOf(list: Ranked[]): Placed[] {
  return list.map(({ placed }) => placed)
}
