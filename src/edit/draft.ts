import { align } from '../data/align'
import { toData } from '../data/compare'
import { isIndex, layoutOf, orderedKeys, type Layout } from '../data/layout'
import { isContainer, plain, type Fields } from '../data/values'
import { renamedKeys } from './keys'

/** What a format remembers about a value, beyond key order and the spellings that JSON shares. */
export interface Notes extends Layout {
  /** The value as it was read. */
  read?(): unknown
  /** A scalar's source text, where a writer of its `format` would spell its value otherwise. */
  literal?: string
  format?: string
  /** TOML tells 2.0 from 2, so a float stays one when it changes. */
  float?: boolean
  tag?: string
  /** Its key, if that had no quotes although a new key of that name would get them (`on`, `200`). */
  bareKey?: string
  children?: Map<string, Notes>
  /** On a document with tags: the notes of the member that has this key and value, wherever it stands. */
  find?(key: string, data: unknown): Notes | undefined
}

/** A value on its way to being written. */
export interface ValueDraft {
  /** Plain objects, arrays and scalars. */
  data: unknown
  /** What the function gave, which tells a date from text. */
  original?: unknown
  notes?: Notes
  /** Stands in for the members that `data` would give. */
  members?: DraftMember[]
  find?: Notes['find']
}

export type DraftMember = [key: string, value: ValueDraft]

/** Fails on a cycle and on nesting past the limit. What is unchanged since `before` is shared with it. */
export function draftOf(value: unknown, byPlace: Notes | undefined, before?: unknown): ValueDraft {
  const data = toData(value, before) ?? null
  return { data, original: value, notes: layoutOf(data, byPlace), find: byPlace?.find }
}

/** An array's elements. Notes follow an element that has shifted. */
export function elementsOf({ data, original, notes, find }: ValueDraft): ValueDraft[] {
  const elements = data as unknown[]
  const before = notes?.children && notes.read?.()
  const sources = Array.isArray(before) ? align(before, elements) : undefined
  const originals = childrenOf(original)
  return elements.map((element, index) => {
    const byPlace = notes?.children?.get(String(sources?.[index] ?? index))
    return { data: element, original: originals?.[index], notes: layoutOf(element, byPlace), find }
  })
}

/** An object's members in the order to write them, or in that of `keys`. Notes follow a key that was renamed. */
export function membersOf({ data, original, notes, members, find }: ValueDraft, keys?: string[]): DraftMember[] {
  if (members) return members
  const fields = data as Fields
  const renamed = renamedSince(notes, fields)
  const originals = childrenOf(original)
  // An object that the function made may be a copy of one from elsewhere in the document.
  const search = find && layoutOf(data, undefined) === undefined ? find : undefined
  return (keys ?? orderedKeys(fields, notes)).map(key => {
    const byPlace = notes?.children?.get(renamed?.get(key) ?? key) ?? search?.(key, fields[key])
    return [key, { data: fields[key], original: originals?.[key], notes: layoutOf(fields[key], byPlace), find }]
  })
}

/** The source text of a scalar that is unchanged and was read from this format. */
export function literalOf({ data, notes }: ValueDraft, format: string): string | undefined {
  return notes?.format === format && Object.is(notes.read?.(), data) ? notes.literal : undefined
}

/** The same for a number from any format. It is valid JSON. */
export function spellingOf({ data, notes }: ValueDraft): string | undefined {
  return Object.is(notes?.number, data) ? notes?.spelling : undefined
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
