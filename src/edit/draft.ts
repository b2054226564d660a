import { align } from '../data/align'
import { sameData, toData } from '../data/compare'
import { isIndex, layoutOf, orderedKeys, type Layout } from '../data/layout'
import { isContainer, plain, type Fields } from '../data/values'
import { renamedKeys } from './keys'
import { hasSideDocuments, Origins, type OriginDocument, type Tracing } from './origins'

/** What a format remembers about a value, beyond key order and the spellings that JSON shares. */
export interface Notes extends Layout {
  /** The value as it was read. */
  read?(): unknown
  /** A value's source text, where a writer of its `format` would spell its value otherwise. */
  literal?: string
  format?: string
  /** TOML tells 2.0 from 2, so a float stays one when it changes. */
  float?: boolean
  tag?: string
  /** Its key, if that had no quotes although a new key of that name would get them (`on`, `200`). */
  bareKey?: string
  children?: Map<string, Notes>
}

/** A value on its way to being written. */
export interface ValueDraft {
  /** Plain objects, arrays and scalars. */
  data: unknown
  /** What the function gave, which tells a date from text. */
  original?: unknown
  /** Its own, or those of its place. `ownNotes` looks further for a scalar's. */
  notes?: Notes
  /** Stands in for the members that `data` would give. */
  members?: DraftMember[]
  /** What holds it, and its key or index there. */
  parent?: ValueDraft
  step?: string | number
  /** The old value whose text it takes the place of. */
  replaced?: { data: unknown }
  origins?: Origins
}

export type DraftMember = [key: string, value: ValueDraft]

const UNKNOWN: OriginDocument = { data: () => undefined, notes: () => undefined }

/** Fails on a cycle and on nesting past the limit. What is unchanged since `before` is shared with it. */
export function draftOf(value: unknown, byPlace: Notes | undefined, before?: unknown): ValueDraft {
  const data = toData(value, before) ?? null
  return { data, original: value, notes: layoutOf(data, byPlace) }
}

/** Lets the values of a result find their notes anywhere in the document, which is by default the one that `notes` are of. */
export function traced(
  draft: ValueDraft,
  notes: Notes | undefined,
  tracing: Tracing,
  document = documentOf(notes) ?? (hasSideDocuments() ? UNKNOWN : undefined),
): ValueDraft {
  return document ? { ...draft, origins: new Origins(document, draft.data, tracing) } : draft
}

/** The notes of gathered records cannot read the whole, only each record. */
function documentOf(notes: Notes | undefined): OriginDocument | undefined {
  if (notes?.read) return { data: notes.read, notes: () => notes }
  const [first] = notes?.children?.values() ?? []
  if (!first?.read) return undefined
  const data = (): unknown[] =>
    Object.assign([], Object.fromEntries(Array.from(notes!.children!, ([index, record]) => [index, record.read?.()])))
  return { data, notes: () => notes }
}

/** The notes that a value had where the function took it from. */
export function ownNotes(draft: ValueDraft): Notes | undefined {
  return draft.origins && !isContainer(draft.data) ? draft.origins.scalarNotes(draft) : draft.notes
}

/** An array's elements. Notes follow an element that has shifted. */
export function elementsOf(parent: ValueDraft): ValueDraft[] {
  const { notes, origins } = parent
  const elements = parent.data as unknown[]
  const before = notes?.children && notes.read?.()
  const sources = Array.isArray(before) ? align(before, elements) : undefined
  const originals = childrenOf(parent.original)
  return elements.map((data, step) => {
    const byPlace = notes?.children?.get(String(sources?.[step] ?? step))
    const hasShifted = sources && !isContainer(data) && Object.is((before as unknown[])[sources[step]], data)
    const draft = { data, original: originals?.[step], notes: layoutOf(data, byPlace), parent, step, origins }
    return hasShifted ? { ...draft, origins: undefined } : draft
  })
}

/** One element of an array that has no notes. */
export function elementOf(parent: ValueDraft, step: number): ValueDraft {
  const data = (parent.data as unknown[])[step]
  const original = childrenOf(parent.original)?.[step]
  return { data, original, notes: layoutOf(data, undefined), parent, step, origins: parent.origins }
}

/** An object's members in the order to write them, or in that of `keys`. Notes follow a key that was renamed. */
export function membersOf(parent: ValueDraft, keys?: string[]): DraftMember[] {
  const { notes, members, origins } = parent
  if (members) return members
  const fields = parent.data as Fields
  const renamed = renamedSince(notes, fields)
  const originals = childrenOf(parent.original)
  // An object that the function made may be a copy of one from elsewhere in the document.
  const search = origins && layoutOf(fields, undefined) === undefined ? origins : undefined
  return (keys ?? orderedKeys(fields, notes)).map(step => {
    const data = fields[step]
    const placed = layoutOf(data, notes?.children?.get(renamed?.get(step) ?? step))
    const own = placed ?? (isContainer(data) ? search?.containerNotes(step, data) : undefined)
    return [step, { data, original: originals?.[step], notes: own, parent, step, origins }]
  })
}

/** The source text of a value that is unchanged and was read from this format. */
export function literalOf(draft: ValueDraft, format: string): string | undefined {
  const notes = ownNotes(draft)
  if (notes?.format !== format || notes.literal === undefined) return undefined
  return (isContainer(draft.data) ? sameData : Object.is)(notes.read?.(), draft.data) ? notes.literal : undefined
}

/** The same for a number from any format. It is valid JSON. */
export function spellingOf(draft: ValueDraft): string | undefined {
  const notes = typeof draft.data === 'number' ? ownNotes(draft) : undefined
  return Object.is(notes?.number, draft.data) ? notes?.spelling : undefined
}

/** Notes that let any format keep a number's spelling, if JSON allows it. */
export function numberNotes(number: unknown, spelling: string): Layout | undefined {
  const isJson = typeof number === 'number' && /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?$/.test(spelling)
  return isJson ? { number, spelling } : undefined
}

/** The notes of an array, or with `names` of an object, given those of its children. Undefined if there is nothing to note. */
export function containerNotes(
  names: string[] | undefined,
  notes: (Notes | undefined)[],
  read: () => unknown,
): Notes | undefined {
  const keys = names?.some(isIndex) ? names : undefined
  if (!keys && !notes.some(Boolean)) return undefined
  const children = new Map<string, Notes>()
  for (const [index, child] of notes.entries()) if (child) children.set(names?.[index] ?? String(index), child)
  return { keys, children, read }
}

function renamedSince(notes: Notes | undefined, fields: Fields): Map<string, string> | undefined {
  if (!notes?.children || [...notes.children.keys()].every(key => Object.hasOwn(fields, key))) return undefined
  const before = notes.read?.()
  return isContainer(before) ? renamedKeys(before as Fields, fields) : undefined
}

function childrenOf(original: unknown): Record<string | number, unknown> | undefined {
  return plain(original) as Fields | undefined
}
