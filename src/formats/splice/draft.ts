import { align } from '../../data/align'
import { toData } from '../../data/compare'
import { isIndex, layoutOf, orderedKeys, type Layout } from '../../data/layout'
import { isContainer, plain } from '../../data/values'
import { renamedKeys, type Fields } from './match-keys'

/** What YAML and TOML remember beyond key order and the spellings that JSON shares. */
export interface Notes extends Layout {
  /** The value as it was read. */
  read?(): unknown
  /** A scalar's source text, where a writer of that format would spell its value otherwise. */
  yaml?: string
  toml?: string
  /** TOML tells 2.0 from 2, so a float stays one when it changes. */
  float?: boolean
  tag?: string
  /** Its YAML key, if that had no quotes although a new key of that name would get them (`on`, `200`). */
  bareKey?: string
  children?: Map<string, Notes>
  /** On a document with tags: the notes of the member that has this key and value, wherever it stands. */
  find?(key: string, data: unknown): Notes | undefined
}

/** A value on its way to being written. */
export interface Draft {
  /** Plain objects, arrays and scalars. */
  data: unknown
  /** What the function gave, which tells a date from text. */
  original?: unknown
  notes?: Notes
  /** Stands in for the members that `data` would give. */
  members?: Member[]
  find?: Notes['find']
}

export type Member = [key: string, value: Draft]

/** Fails on a cycle and on nesting past the limit. */
export function draftOf(value: unknown, byPlace: Notes | undefined): Draft {
  const data = toData(value) ?? null
  return { data, original: value, notes: layoutOf(data, byPlace), find: byPlace?.find }
}

/** An array's elements. Notes follow an element that has shifted. */
export function elementsOf({ data, original, notes, find }: Draft): Draft[] {
  const elements = data as unknown[]
  const before = notes?.children && notes.read?.()
  const sources = Array.isArray(before) ? align(before, elements) : undefined
  const originals = childrenOf(original)
  return elements.map((element, index) => {
    const byPlace = notes?.children?.get(String(sources?.[index] ?? index))
    return { data: element, original: originals?.[index], notes: layoutOf(element, byPlace), find }
  })
}

/** An object's members in the order to write them. Notes follow a key that was renamed. */
export function membersOf({ data, original, notes, members, find }: Draft): Member[] {
  if (members) return members
  const fields = data as Fields
  const renamed = renamedSince(notes, fields)
  const originals = childrenOf(original)
  // An object that the function made may be a copy of one from elsewhere in the document.
  const search = find && layoutOf(data, undefined) === undefined ? find : undefined
  return orderedKeys(fields, notes).map(key => {
    const byPlace = notes?.children?.get(renamed?.get(key) ?? key) ?? search?.(key, fields[key])
    return [key, { data: fields[key], original: originals?.[key], notes: layoutOf(fields[key], byPlace), find }]
  })
}

/** As `membersOf`, with integer-like keys where `keys` has them, whichever object the function put in that place. */
export function membersInOrder(draft: Draft, keys: readonly string[]): Member[] {
  if (!keys.some(isIndex)) return membersOf(draft)
  const members = new Map(membersOf(draft))
  return orderedKeys(draft.data as Fields, { keys }).map(key => [key, members.get(key)!])
}

/** The source text of a scalar that is still in its place, unchanged. */
export function spellingOf({ data, notes }: Draft, format: 'yaml' | 'toml'): string | undefined {
  if (notes?.[format] !== undefined && Object.is(notes.read?.(), data)) return notes[format]
  const spelling = Object.is(notes?.number, data) ? notes?.spelling : undefined
  // To YAML 1.1 a number with an exponent is text, unless it has both a point and a sign there.
  return format === 'yaml' && spelling && /^[^.]*e|e\d/i.test(spelling) ? undefined : spelling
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
