import { layoutOf, remember, type Layout } from '../../data/layout'
import { rememberSiblings } from '../../data/siblings'
import { setKey, type Fields } from '../../data/values'
import { TEXT } from './names'
import type { Element, XmlDocument } from './nodes'

/** The source of an element whose data does not tell all of its content. */
export interface ElementSource extends Layout {
  document: XmlDocument
  element: Element
}

export function documentValue(document: XmlDocument, remembers?: boolean): Fields {
  const { root } = document
  return root ? { [root.name]: valueOf(root, remembers ? document : undefined) } : {}
}

/** Given the document, an object that moves can be written as it stood. */
export function valueOf(element: Element, document?: XmlDocument): string | Fields {
  const { attributes, children, text } = element
  if (attributes.length === 0 && children.length === 0) return text
  const fields: Fields = {}
  for (const { name, value } of attributes) fields[TEXT + name] = value
  if (text !== '') fields[TEXT] = text
  let repeats = false
  let isInterleaved = false
  let previous = ''
  for (const child of children) {
    const { name } = child
    const value = valueOf(child, document)
    const earlier = Object.hasOwn(fields, name) ? fields[name] : undefined
    if (Array.isArray(earlier)) earlier.push(value)
    else setKey(fields, name, earlier === undefined ? value : [earlier, value])
    repeats ||= earlier !== undefined
    isInterleaved ||= earlier !== undefined && name !== previous
    previous = name
  }
  if (document && repeats) rememberSiblings(fields, children)
  if (document && (isInterleaved || element.hasRemarks || (text !== '' && children.length > 0)))
    remember(fields, { document, element } as ElementSource)
  return fields
}

export function sourceOf(data: unknown): ElementSource | undefined {
  const layout = layoutOf(data, undefined)
  return layout && 'element' in layout ? (layout as ElementSource) : undefined
}

/** The elements that one key stands for. */
export function occurrences(value: unknown): unknown[] {
  return Array.isArray(value) ? value : value === undefined ? [] : [value]
}
