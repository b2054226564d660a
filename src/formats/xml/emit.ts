import type { Warn } from '../../base/errors'
import { palette, type Palette } from '../../data/colors'
import { sameData } from '../../data/compare'
import type { Fields } from '../../data/values'
import { escaped, protectedBlanks, type CanEncode } from './escape'
import { isAttributeKey, isElementKey, TEXT } from './names'
import type { XmlDocument } from './nodes'
import { reindentedElement } from './reindent'
import { occurrences, sourceOf, valueOf, type ElementSource } from './values'

export interface XmlStyle {
  /** What one more level adds to the indentation. */
  step: string
  quote: string
  /** Ends an empty element: `/>`, with or without a space. */
  emptyEnd: string
  colors: Palette
  warn: Warn
  canEncode?: CanEncode
  /** The document that is edited, whose entities may be used. */
  document?: XmlDocument
}

export function defaultStyle(warn: Warn, indent = 2, color?: boolean): XmlStyle {
  return { step: ' '.repeat(indent), quote: '"', emptyEnd: '/>', colors: palette(color), warn }
}

/** `data` comes from `elementData`. `margin` starts the element's later lines; with none, it has one line. */
export function elementText(name: string, data: unknown, margin: string, style: XmlStyle): string {
  const source = sourceOf(data)
  if (source && isAsWritten(source, data, style)) return reindentedElement(source, margin, style.step, name)
  if (source) style.warn(`<${name}> is written anew, without its comments and the order of its content`)
  const fields = typeof data === 'string' ? { [TEXT]: data } : (data as Fields)
  const text = (fields[TEXT] as string | undefined) ?? ''
  // White space beside text would become part of it.
  const inner = text === '' && margin ? margin + style.step : ''
  let attributes = ''
  let children = ''
  for (const [key, value] of Object.entries(fields)) {
    if (isAttributeKey(key)) attributes += ' ' + attributeText(key, value as string, style)
    else if (isElementKey(key))
      for (const child of occurrences(value)) children += inner + elementText(key, child, inner, style)
  }
  const tag = style.colors.key(name)
  if (text === '' && children === '') return `<${tag}${attributes}${style.emptyEnd}`
  const own = protectedBlanks(text, children !== '') ?? escaped(text, undefined, style.canEncode)
  return `<${tag}${attributes}>${own}${children}${inner && margin}</${tag}>`
}

export function attributeText(key: string, value: string, { quote, colors, canEncode }: XmlStyle): string {
  return `${colors.number(key.slice(1))}=${colors.string(quote + escaped(value, quote, canEncode) + quote)}`
}

function isAsWritten({ document, element }: ElementSource, data: unknown, style: XmlStyle): boolean {
  const needsEntities = /&(?!#|(lt|gt|amp|quot|apos);)\S+;/.test(document.text.slice(element.start, element.end))
  return (document === style.document || !needsEntities) && sameData(valueOf(element), data)
}
