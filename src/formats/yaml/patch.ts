import { sameData } from '../../data/compare'
import { arrangeBrackets } from '../splice/brackets'
import type { Draft } from '../splice/draft'
import { arrangeLines } from '../splice/lines'
import { columnOf, nextLine, spliced, type Placed, type Source, type Splice } from '../splice/source'
import { readsAs } from '../splice/verify'
import { isRecord } from '../../data/values'
import { carrier } from './carry'
import { readValue } from './document'
import { blockItem, blockPair, flowPair, flowValue, hasEntries, keyText, tagOf, type Style } from './emit'
import { isMerge, type Alias, type Collection, type Entry, type Node } from './nodes'
import { asMerge, planMap, planSeq, type Step } from './plan'
import { replaceNode, type Site } from './replace'
import { scalarValue } from './scalars'
import { documentStyle, quoteOf, styleInside } from './style'
import { keyName, valueOf } from './values'

/**
 * How much of the source to trust. `splice` keeps all that did not change. `checked` also parses each changed entry
 * on its own, and rewrites those that do not read back. `rewrite` writes the document anew.
 */
export type Strategy = 'splice' | 'checked' | 'rewrite'

/** The text of a document, edited to stand for `draft`. The caller verifies it. */
export function patchDocument(source: Source, root: Node, draft: Draft, strategy: Strategy): string {
  const { text } = source
  const habits = strategy === 'splice' ? { carried: carrier(text, root) } : { blockText: false }
  const site = { node: root, style: once(() => ({ ...documentStyle(text, root), ...habits })) }
  const patcher = new Patcher(source, strategy === 'checked')
  const splices = strategy === 'rewrite' ? [replaceNode(source, site, draft)] : patcher.patch(site, draft)
  return spliced(text, { start: 0, end: text.length }, splices)
}

/** Visits nodes in the order of the new text, so that it knows what each anchor stands for when an alias is reached. */
class Patcher {
  private anchors = new Map<string, unknown>()
  private aliasesKept = 0

  constructor(
    private readonly source: Source,
    private readonly checked: boolean,
  ) {}

  patch(site: Site, draft: Draft): Splice[] {
    const { node } = site
    const { data } = draft
    if (node.kind === 'alias') return this.patchAlias(site, node, draft)
    if (node.anchor !== undefined) this.anchors.delete(node.anchor)
    let splices: Splice[] | undefined
    if (tagOf(draft) === node.tag) {
      if (node.kind !== 'scalar') splices = this.patchCollection(site, node, draft)
      else if (sameData(scalarValue(node), data)) splices = []
    }
    // An anchor of the same name inside it comes later in the text, and wins.
    if (node.anchor !== undefined && !this.anchors.has(node.anchor)) this.anchors.set(node.anchor, data)
    return splices ?? [replaceNode(this.source, site, draft)]
  }

  private patchAlias(site: Site, { name }: Alias, draft: Draft): Splice[] {
    const anchored = this.anchors.get(name)
    const same = this.anchors.has(name) && sameData(anchored, draft.data)
    const merge = same ? undefined : asMerge(name, anchored, draft)
    if (same || merge) this.aliasesKept++
    return same ? [] : [replaceNode(this.source, site, merge ?? draft)]
  }

  /** Undefined if the new value cannot be written as an edit of this one. */
  private patchCollection(site: Site, node: Collection, draft: Draft): Splice[] | undefined {
    const { data } = draft
    const { text } = this.source
    if (node.kind === 'seq' ? !Array.isArray(data) : !isRecord(data)) return undefined
    if (node.style === 'block' && !hasEntries(data)) return undefined
    // `{}` is how a block map is written while it is empty.
    const inBlock = (site.parent?.style ?? 'block') === 'block'
    if (inBlock && node.entries.length === 0 && hasEntries(data) && !text.slice(node.start, node.end).includes('\n'))
      return undefined
    const steps = node.kind === 'seq' ? planSeq(node, draft) : planMap(node, draft, this.anchors)
    if (node.style === 'pair' && (steps.length !== 1 || steps[0].from !== 0)) return undefined

    const style = once(() => styleInside(text, node, site.style()))
    const placed: Placed[] = []
    for (const step of steps) {
      const { from } = step
      if (from === undefined) placed.push({ text: newEntry(text, node, step, style()) })
      else placed.push({ from, splices: this.patchEntry(node, node.entries[from], step, style) })
    }
    return this.arrange(site, node, placed, style)
  }

  private patchEntry(parent: Collection, entry: Entry, step: Step, style: () => Style): Splice[] {
    const site = { node: entry.node, entry, parent, style }
    const key = this.patchKey(site, entry, step)
    if (!this.checked || parent.style !== 'block' || isMerge(entry)) return key.concat(this.patch(site, step.draft))

    const [anchors, aliasesKept] = [new Map(this.anchors), this.aliasesKept]
    const splices = key.concat(this.patch(site, step.draft))
    if (splices.length === 0 || this.aliasesKept > aliasesKept || this.readsBack(entry, splices, step)) return splices
    this.anchors = anchors
    if (entry.node.anchor !== undefined) anchors.set(entry.node.anchor, step.draft.data)
    return [...key, replaceNode(this.source, site, step.draft)]
  }

  private patchKey(site: Site, entry: Entry, { key: name, draft }: Step): Splice[] {
    const { key } = entry
    if (key === undefined || name === undefined) return []
    const same = name === keyName(entry) && (key.kind !== 'alias' || sameData(this.anchors.get(key.name), valueOf(key)))
    if (key.anchor !== undefined) this.anchors.set(key.anchor, same ? valueOf(key) : name)
    if (same) return []
    const quote = quoteOf(key)
    const style = { ...site.style(), ...(quote && { quote }), quoteKeys: quote !== undefined }
    return [{ start: key.start, end: key.end, text: keyText([name, draft], style, site.parent?.style !== 'block') }]
  }

  private arrange({ entry }: Site, node: Collection, placed: Placed[], style: () => Style): Splice[] {
    const { source } = this
    const { start, end, entries } = node
    if (node.style !== 'block') {
      const padding = entries.length === 0 && node.kind === 'map' ? style().padding : ''
      return arrangeBrackets(source, { start, end, items: entries, padding }, placed)
    }
    const opening = entry?.slot ?? source.text.slice(0, start).search(/^---/m)
    const floor = opening === -1 ? 0 : nextLine(source.text, opening)
    return arrangeLines(source, entries, placed, { floor, top: entry === undefined })
  }

  private readsBack(entry: Entry, splices: Splice[], { key, draft }: Step): boolean {
    const { text } = this.source
    const end = splices.reduce((last, splice) => Math.max(last, splice.end), nextLine(text, entry.end))
    const alone = ' '.repeat(columnOf(text, entry.start)) + spliced(text, { start: entry.start, end }, splices)
    return readsAs(() => readValue(alone), key === undefined ? [draft.data] : { [key]: draft.data })
  }
}

function newEntry(text: string, parent: Collection, { key, draft }: Step, style: Style): string {
  if (parent.style !== 'block') return key === undefined ? flowValue(draft, style) : flowPair([key, draft], style)
  const column = columnOf(text, parent.start)
  return (
    ' '.repeat(column) + (key === undefined ? blockItem(draft, column, style) : blockPair([key, draft], column, style))
  )
}

function once<T>(make: () => T): () => T {
  let value: T | undefined
  return () => (value ??= make())
}
