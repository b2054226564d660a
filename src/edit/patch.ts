import { sameData } from '../data/compare'
import { holdsSorted, keepsOrder } from '../data/layout'
import { hasEntries, isSameKind, type Fields } from '../data/values'
import { elementOf, type ValueDraft } from './draft'
import type { KeyedData, RemovedEntry } from './moves'
import { inTextOrder } from './order'
import { pairEntries } from './pair'
import type { EditAttempt, ListItem, OpenValue, Pairing, SourceValue, FormatSyntax, ValuePatch } from './syntax'
import { withEol, type Splice } from './text'
import { readsAs } from './verify'

const UNCHANGED: ValuePatch = { splices: [] }

interface ChangedValue {
  old: SourceValue
  data: unknown
  splices: Splice[]
}

/** Walks the source and the result together, in the order of the new text, and gathers the splices between them. */
export class Patcher {
  /** The data that got new text, and the old values of which nothing was kept. */
  readonly written: KeyedData[] = []
  readonly replaced: SourceValue[] = []
  /** Each gives the entries that one object or array has lost. Only a document with comments asks. */
  readonly removals: (() => RemovedEntry[])[] = []
  /** The innermost value that holds all the splices of the last changed one. */
  private changed: ChangedValue | undefined

  constructor(
    private readonly syntax: FormatSyntax,
    private readonly edit: EditAttempt,
  ) {}

  /** Undefined if the new value cannot take the old one's place. */
  patch(old: SourceValue, before: unknown, draft: ValueDraft, key?: string): ValuePatch | undefined {
    const { data } = draft
    if (!old.dependent && sameData(before, data) && !holdsSorted(data)) return UNCHANGED
    const opened = isSameKind(before, data) ? old.open?.(draft, key) : undefined
    const patch = opened && this.patchEntries(old, opened, before as object, draft)
    if (!patch) return this.replace(old, before, draft)
    const { splices } = patch
    if (splices.length === 0) return patch
    const inner = this.changed?.splices
    if (inner?.[0] !== splices[0] || inner.length !== splices.length) this.changed = { old, data, splices }
    return this.edit.cautious && this.readsBack({ old, data, splices }) === false
      ? this.replace(old, before, draft)
      : patch
  }

  replace(old: SourceValue, before: unknown, draft: ValueDraft): ValuePatch | undefined {
    const { data } = draft
    const splices = this.withEol(old.replace({ ...draft, replaced: { data: before } }))
    if (splices?.length === 0) return UNCHANGED
    // Emptying a value deletes its entries, and their comments are meant to go with them.
    if (!isSameKind(before, data) || hasEntries(data)) this.replaced.push(old)
    if (!splices) return undefined
    this.written.push({ key: old.key, data })
    this.changed = { old, data, splices }
    return { splices }
  }

  /** Undefined if only the whole document can tell. */
  changeReadsBack(): boolean | undefined {
    return this.syntax.contextFree && this.changed ? this.readsBack(this.changed) : undefined
  }

  private readsBack({ old, data, splices }: ChangedValue): boolean | undefined {
    return old.readAlone && readsAs(this.syntax, () => old.readAlone!(splices), data)
  }

  private patchEntries(old: SourceValue, opened: OpenValue, before: object, draft: ValueDraft): ValuePatch | undefined {
    const { entries } = opened
    const alone = this.patchOneElement(entries, before, draft)
    if (alone) return alone
    const paired = pairEntries(opened, before, draft)
    const pairings = opened.adjust?.(paired) ?? paired
    if (pairings.length > 0 && pairings.every(({ from }) => from === undefined)) this.replaced.push(old)
    this.removals.push(() => removedEntries(entries, pairings, before))
    const items: ListItem[] = []
    let scattered = false
    for (const pairing of pairings) {
      const { key, draft, from, repeats } = pairing
      const entry = from === undefined ? undefined : entries[from]
      const patch = entry && this.patch(entry, pairing.before, draft, key)
      scattered ||= repeats !== undefined || pairing.rank !== undefined || patch?.items !== undefined
      if (!patch) this.add(opened, pairing, items)
      else {
        if (repeats) for (const repeat of repeats) this.keep(entries[repeat], pairing, UNCHANGED, items)
        this.keep(entry, pairing, patch, items)
      }
    }
    const sorted = (items: ListItem[]): ListItem[] => inTextOrder(items, isReordered(entries, pairings))
    const patch = opened.arrange(scattered ? sorted(items) : items)
    // The value around this one sorts what is passed on by rank, which must therefore tell the new order.
    return patch?.items && !scattered ? { ...patch, items: sorted(patch.items) } : patch
  }

  /** A short cut for a long list in which one element has changed: the others need no pairing. */
  private patchOneElement(entries: readonly SourceValue[], before: object, draft: ValueDraft): ValuePatch | undefined {
    const after = draft.data as unknown[]
    if (!this.syntax.contextFree || !Array.isArray(before) || before.length !== after.length) return undefined
    const differs = (element: unknown, index: number): boolean => element !== after[index]
    const index = before.findIndex(differs)
    if (index === -1 || index !== before.findLastIndex(differs) || draft.notes || holdsSorted(after)) return undefined
    return this.patch(entries[index], before[index], elementOf(draft, index))
  }

  private add(opened: OpenValue, { key, draft, rank }: Pairing, items: ListItem[]): void {
    this.written.push({ key, data: draft.data })
    for (const { text, list } of opened.add(draft, key)) items.push({ text: withEol(text, this.edit.eol), list, rank })
  }

  private keep(old: SourceValue, { key, draft, rank }: Pairing, patch: ValuePatch, items: ListItem[]): void {
    const renamed = key !== undefined && (key !== old.key || old.dependent) ? old.rename?.([key, draft]) : undefined
    const splices = renamed ? this.withEol(renamed)!.concat(patch.splices) : patch.splices
    const own = { from: old.index!, splices, list: old.list, rank: rank ?? old.index }
    if (!patch.items) return void items.push(own)
    for (const item of inTextOrder(old.index === undefined ? patch.items : [own, ...patch.items], false))
      items.push(item)
  }

  private withEol(splices: Splice[] | undefined): Splice[] | undefined {
    const { eol } = this.edit
    return eol === '\n' ? splices : splices?.map(splice => ({ ...splice, text: withEol(splice.text, eol) }))
  }
}

function removedEntries(entries: readonly SourceValue[], pairings: Pairing[], before: object): RemovedEntry[] {
  const kept = new Set(pairings.flatMap(({ from, repeats = [] }) => [from, ...repeats]))
  return entries.flatMap((old, at) =>
    kept.has(at) ? [] : { old, key: old.key, data: (before as Fields)[old.key ?? at] },
  )
}

/** The elements of an array always count as reordered, since their order is all that tells them apart. */
function isReordered(entries: readonly SourceValue[], pairings: Pairing[]): boolean {
  if (pairings.every(({ key }) => key === undefined)) return true
  const continued = pairings.flatMap(({ from }) => (from === undefined ? [] : entries[from].key!))
  return !keepsOrder([...new Set(entries.map(entry => entry.key!))], [...new Set(continued)])
}
