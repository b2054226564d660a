import { DuhError } from '../../base/errors'
import { remember } from '../../data/layout'
import {
  accessor,
  hasEntries,
  isContainer,
  isRecord,
  pathText,
  setKey,
  type Fields,
  type Path,
} from '../../data/values'
import { elementsOf, membersOf, spellingOf, type ValueDraft } from '../../edit/draft'
import { isAttributeKey, isElementKey, isName, ROOT_NAME, ROW_NAME, TEXT } from './names'
import type { Element } from './nodes'
import { sourceOf } from './values'

// eslint-disable-next-line no-control-regex -- these are the characters that XML forbids
const FORBIDDEN = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff\p{Surrogate}]/u

/**
 * The data of an element as it would read back: every value is text, attributes come first, an array of one is its
 * element, and an object with only text is that text. `isInSource` excuses a character that the file has already.
 */
export function elementData(draft: ValueDraft, path: Path, isInSource?: (text: string) => boolean): string | Fields {
  if (Array.isArray(draft.data)) throw cannotHold('an array in an array', path, 'Put each inner array in an object.')
  if (!isContainer(draft.data)) return textOf(draft, path, isInSource)
  const members = membersOf(draft)
  const fields: Fields = {}
  for (const [key, value] of members.toSorted(([a], [b]) => rankOf(a) - rankOf(b))) {
    const inner = [...path, key]
    if (key !== TEXT) checkName(isAttributeKey(key) ? key.slice(1) : key, inner)
    if (!isElementKey(key)) {
      const text = textOf(value, inner, isInSource)
      if (key !== TEXT || text !== '') fields[key] = text
    } else if (!Array.isArray(value.data)) setKey(fields, key, elementData(value, inner, isInSource))
    else {
      const elements = elementsOf(value).map((element, index) => elementData(element, [...inner, index], isInSource))
      if (elements.length > 0) setKey(fields, key, elements.length > 1 ? elements : elements[0])
    }
  }
  if (Object.keys(fields).every(key => key === TEXT)) return (fields[TEXT] as string | undefined) ?? ''
  const source = sourceOf(draft.data)
  if (source) remember(fields, source)
  return fields
}

/** Data as it reads back from a new document. Where it has no single root, it gets one. */
export function rootedData(draft: ValueDraft): Fields {
  if (Array.isArray(draft.data)) {
    const rows = elementsOf(draft).map((row, index) => rowData(row, index))
    return { [ROOT_NAME]: elementData({ data: { [ROW_NAME]: rows } }, []) }
  }
  const data = elementData(draft, [])
  return hasOneRoot(draft.data) && isRecord(data) ? data : { [ROOT_NAME]: data }
}

/** A row without a header is an array, whose cells become elements too. */
export function rowData(row: ValueDraft, index: number): unknown {
  return elementData(Array.isArray(row.data) ? { data: {}, members: [[ROW_NAME, row]] } : row, [index])
}

/** The same for the result of an edit. A second root there is a slip, since the file has one already. */
export function editedData(data: unknown, root: Element | undefined, file: string): unknown {
  if (!root) return isRecord(data) && !hasEntries(data) ? data : rootedData({ data })
  const accepted = isRecord(data) && elementData({ data }, [], text => holdsText(root, text))
  if (hasOneRoot(accepted)) return accepted
  const keys = isRecord(accepted) ? Object.keys(accepted) : []
  const fault = keys.length > 1 ? `has the keys ${keys.slice(0, 6).join(', ')}` : 'is not one element'
  throw new DuhError(`an XML document has one root element, but the result ${fault}`, {
    at: { file },
    hint: `Make the change inside the root, as in: xml => { xml${accessor(root.name)}.name = "value" }`,
  })
}

function holdsText({ text, attributes, children }: Element, wanted: string): boolean {
  const isOwn = text === wanted || attributes.some(({ value }) => value === wanted)
  return isOwn || children.some(child => holdsText(child, wanted))
}

function hasOneRoot(data: unknown): boolean {
  const [first, ...others] = isRecord(data) ? Object.entries(data) : []
  return first !== undefined && others.length === 0 && isElementKey(first[0]) && !Array.isArray(first[1])
}

function rankOf(key: string): number {
  return isAttributeKey(key) ? 0 : key === TEXT ? 1 : 2
}

function checkName(name: string, path: Path): void {
  if (isName(name)) return
  const hint = 'A name starts with a letter or _, and goes on with those, digits, - and dots. Rename the key.'
  throw cannotHold(`the name ${JSON.stringify(name)}`, path, hint)
}

function textOf(draft: ValueDraft, path: Path, isInSource?: (text: string) => boolean): string {
  const { data } = draft
  if (isContainer(data))
    throw cannotHold(
      `${Array.isArray(data) ? 'an array' : 'an object'} as ${path.at(-1) === TEXT ? 'text' : 'an attribute'}`,
      path,
      'Give it a string, or a key that does not start with $.',
    )
  if (typeof data === 'number' && !Number.isFinite(data))
    throw cannotHold(
      String(data),
      path,
      'Look for arithmetic on text that is no number. If you mean it, write a string.',
    )
  const text = spellingOf(draft) ?? String(data ?? '')
  const forbidden = FORBIDDEN.exec(text)?.[0]
  if (forbidden === undefined || isInSource?.(text)) return text
  const code = forbidden.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')
  throw cannotHold(`the character U+${code}`, path, 'Remove it, or encode the text, for example as Base64.')
}

function cannotHold(what: string, path: Path, hint: string): DuhError {
  return new DuhError(`XML cannot hold ${what}, at ${pathText(path)}`, { hint })
}
