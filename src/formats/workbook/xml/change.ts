import { escaped } from '../../xml/escape'
import { ATTRIBUTE, type XmlElement } from './element'

/** Undefined removes an attribute. */
export type Attributes = Record<string, string | number | undefined>

export interface Splice {
  start: number
  end: number
  text: string
}

/** The splices must not overlap. `part` is how much of the source is wanted. */
export function spliced(source: string, splices: readonly Splice[], part = { start: 0, end: source.length }): string {
  let [result, copied] = ['', part.start]
  for (const { start, end, text } of splices.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += source.slice(copied, start) + text
    copied = end
  }
  return result + source.slice(copied, part.end)
}

export function replacing({ start, end }: XmlElement, text: string): Splice {
  return { start, end, text }
}

export function inserting(at: number, text: string): Splice {
  return { start: at, end: at, text }
}

export function setting({ start, innerStart, openTag }: XmlElement, attributes: Attributes): Splice {
  return { start, end: innerStart, text: withAttributes(openTag, attributes) }
}

/** The element with other attributes and other content. */
export function rebuilt(element: XmlElement, attributes: Attributes, inner: string): string {
  const tag = withAttributes(element.openTag, attributes).replace(/\s*\/?>$/, '')
  return inner === '' ? `${tag}/>` : `${tag}>${inner}</${element.prefix}${element.name}>`
}

/** `name` includes its prefix. */
export function newElement(name: string, attributes: Attributes, inner = ''): string {
  let tag = `<${name}`
  for (const key in attributes) tag += attributeXml(key, attributes[key])
  return inner === '' ? `${tag}/>` : `${tag}>${inner}</${name}>`
}

export function withAttributes(openTag: string, attributes: Attributes): string {
  const missing = new Set(Object.keys(attributes))
  if (missing.size === 0) return openTag
  const tag = openTag.replace(ATTRIBUTE, (old, key: string) =>
    missing.delete(key) ? attributeXml(key, attributes[key]) : old,
  )
  const added = Array.from(missing, key => attributeXml(key, attributes[key])).join('')
  return tag.replace(/\s*\/?>$/, end => added + end)
}

function attributeXml(key: string, value: Attributes[string]): string {
  return value === undefined ? '' : ` ${key}="${typeof value === 'number' ? value : escaped(value, '"')}"`
}

/** Adds children to an element that counts them. */
export function extending(list: XmlElement, added: readonly string[]): Splice[] {
  const count = list.children.length + added.length
  if (list.innerStart === list.end) return [replacing(list, rebuilt(list, { count }, added.join('')))]
  return [setting(list, { count }), inserting(list.innerEnd, added.join(''))]
}
