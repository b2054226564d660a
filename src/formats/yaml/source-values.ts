import { sameData } from '../../data/compare'
import { hasEntries } from '../../data/values'
import { arrangeCommas } from '../../edit/commas'
import type { DraftMember, ValueDraft } from '../../edit/draft'
import { arrangeLines } from '../../edit/lines'
import type { EditAttempt, ListItem, OpenValue, SourceValue, ValuePatch } from '../../edit/syntax'
import { columnOf, indentOf, leadOf, lineEnd, nextLine, spliced, splicesInPlace } from '../../edit/text'
import type { Splice, TextSpan } from '../../edit/text'
import { holds, type YamlBlock } from './blocks'
import { blockItem, blockPair, flowPair, flowValue, keyText, tagOf, type YamlStyle } from './emit'
import { asMerge, keepMerges } from './merges'
import { isBlock, isCollection, isMerge, type Collection, type YamlEntry, type YamlNode } from './nodes'
import { replaceNode, type NodeSite } from './replace'
import { scalarValue } from './scalars'
import { quoteOf, styleInside } from './style'
import { keyName, valueOf } from './values'
import { rewrapped } from './wrapped'

export interface YamlEdit extends EditAttempt<YamlBlock> {
  /** The data of each anchor that the new text has set so far. */
  anchors: Map<string, unknown>
  /** The document has tags or anchors, which can change while its data stays the same. */
  hasProperties: boolean
  read(text: string): unknown
}

/** An entry of a collection, or the whole document. */
export class YamlValue implements SourceValue, NodeSite {
  readonly key: string | undefined
  readonly dependent: boolean

  constructor(
    private readonly edit: YamlEdit,
    readonly node: YamlNode,
    readonly style: () => YamlStyle,
    readonly parent?: Collection,
    readonly entry?: YamlEntry,
    readonly index?: number,
  ) {
    this.key = entry?.key && !isMerge(entry) ? keyName(entry) : undefined
    this.dependent = edit.hasProperties
  }

  spans(): TextSpan[] {
    const { node, entry } = this
    const end = !isCollection(node) ? node.start : isBlock(node) ? lineEnd(this.edit.text, node.end) : node.end
    return [{ start: entry && entry.slot !== -1 ? entry.slot : node.from, end }]
  }

  open(draft: ValueDraft): OpenValue | undefined {
    const { edit, node } = this
    if (!isCollection(node) || tagOf(draft) !== node.tag) return undefined
    // `{}` is how a block map is written while it is empty.
    const isPlaceholder = node.entries.length === 0 && !edit.text.slice(node.start, node.end).includes('\n')
    if (hasEntries(draft.data) ? isPlaceholder && !this.inFlow : node.style === 'block') return undefined
    this.setAnchor(draft)
    let known: YamlStyle | undefined
    const style = (): YamlStyle => (known ??= styleInside(edit.text, node, this.style()))
    return {
      entries: node.entries.map((entry, index) => new YamlValue(edit, entry.node, style, node, entry, index)),
      adjust: pairings => (node.entries.some(isMerge) ? keepMerges(node, pairings, edit.anchors) : pairings),
      add: (draft, key) => [{ text: newEntry(edit.text, node, draft, key, style()) }],
      arrange: items => this.arrange(node, items, style),
    }
  }

  replace(draft: ValueDraft): Splice[] {
    const { edit, node } = this
    this.setAnchor(draft)
    if (node.kind === 'scalar' && tagOf(draft) === node.tag) {
      const { data } = draft
      if (sameData(scalarValue(node), data)) return []
      const text = typeof data === 'string' && !edit.cautious ? rewrapped(edit, this, node, data) : undefined
      if (text) return [{ start: node.start, end: node.end, text }]
    }
    if (node.kind !== 'alias') return [replaceNode(edit.text, this, draft)]
    const anchored = edit.anchors.get(node.name)
    if (edit.anchors.has(node.name) && sameData(anchored, draft.data)) return []
    return [replaceNode(edit.text, this, asMerge(node.name, anchored, draft) ?? draft)]
  }

  rename(member: DraftMember): Splice[] {
    const { anchors } = this.edit
    const key = this.entry!.key!
    const same = member[0] === this.key && (key.kind !== 'alias' || sameData(anchors.get(key.name), valueOf(key)))
    if (key.anchor !== undefined) anchors.set(key.anchor, same ? valueOf(key) : member[0])
    if (same) return []
    const quote = quoteOf(key)
    const style = { ...this.style(), ...(quote && { quote }), quoteKeys: quote !== undefined }
    return [{ start: key.start, end: key.end, text: keyText(member, style, this.inFlow) }]
  }

  get readAlone(): SourceValue['readAlone'] {
    const { edit, entry, node } = this
    const isLinked = ({ kind, anchor }: YamlNode): boolean => kind === 'alias' || anchor !== undefined
    if (!entry || this.inFlow || isMerge(entry) || entry.key?.kind === 'alias' || holds(node, isLinked))
      return undefined
    return splices => {
      const end = splices.reduce((last, splice) => Math.max(last, splice.end), nextLine(edit.text, entry.end))
      const indent = ' '.repeat(columnOf(edit.text, entry.start))
      const values = Object.values(edit.read(indent + spliced(edit.text, { start: entry.start, end }, splices)) ?? [])
      return values.length === 1 ? values[0] : undefined
    }
  }

  private get inFlow(): boolean {
    return this.parent !== undefined && this.parent.style !== 'block'
  }

  private setAnchor({ data }: ValueDraft): void {
    if (this.node.anchor !== undefined) this.edit.anchors.set(this.node.anchor, data)
  }

  private arrange(node: Collection, items: ListItem[], style: () => YamlStyle): ValuePatch | undefined {
    const { edit, entry } = this
    const { start, end, entries } = node
    const inPlace = splicesInPlace(items, entries.length)
    if (inPlace || node.style === 'pair') return inPlace && { splices: inPlace }
    if (node.style === 'flow') {
      const padding = node.kind === 'map' ? style().padding : ''
      const commas = { indent: indentOf(edit.text, start), step: '  ', padding, trailingComma: true }
      const splices = arrangeCommas(edit, { start: start + 1, end: end - 1 }, entries, items, () => commas)
      return { splices: this.inFlow ? splices : [commentsAboveBracket(edit.text, node, splices[0])] }
    }
    const opening = entry?.slot ?? edit.text.slice(0, start).search(/^---/m)
    const floor = opening === -1 ? 0 : nextLine(edit.text, opening)
    return { splices: arrangeLines(edit, entries, items, { floor, top: entry === undefined }) }
  }
}

/** Where a list's first entry shares the line of its bracket, the comments above a new first entry go above that line. */
function commentsAboveBracket(text: string, { start, entries }: Collection, inside: Splice): Splice {
  const [lead, space] = [leadOf(text, start), text.slice(start + 1, entries[0]?.start)]
  const [moved, comments] = /^[ \t]*\r?\n((?:[ \t]*#.*\r?\n)+)[ \t]*/.exec(inside.text) ?? []
  if (!moved || /[^ ]/.test(lead + space)) return inside
  const opening = comments + lead + text[start] + space
  return { start: start - lead.length, end: inside.end, text: opening + inside.text.slice(moved.length) }
}

function newEntry(
  text: string,
  parent: Collection,
  draft: ValueDraft,
  key: string | undefined,
  style: YamlStyle,
): string {
  if (parent.style !== 'block') return key === undefined ? flowValue(draft, style) : flowPair([key, draft], style)
  const column = columnOf(text, parent.start)
  const entry = key === undefined ? blockItem(draft, column, style) : blockPair([key, draft], column, style)
  return ' '.repeat(column) + entry
}
