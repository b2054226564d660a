import { CONTENT_PART, gapsOf, type XmlDocument } from './nodes'
import type { ElementSource } from './values'

/** An element's source with new layout. Text, and all that stands beside text, stays as it is. Lines end with LF. */
export function reindentedElement(source: ElementSource, margin: string, step: string, name?: string): string {
  const { document, element } = source
  const { start, end, inside, children } = element
  const slice = (from: number, to: number): string => document.text.slice(from, to).replaceAll('\r\n', '\n')
  const tag = name ?? element.name
  const startTag = `<${tag}${slice(start + 1 + element.name.length, inside?.start ?? end)}`
  if (!inside) return startTag
  const keepsSpace = element.attributes.some(({ name, value }) => name === 'xml:space' && value === 'preserve')
  if (element.text !== '' || children.length === 0 || keepsSpace)
    return `${startTag}${slice(inside.start, inside.end)}</${tag}>`
  const inner = margin && margin + step
  const content = gapsOf(element).map(({ start, end }, index) => {
    const child = children.at(index)
    const remarks = remarksIn(slice(start, end), inner, index > 0)
    return child ? remarks + inner + reindentedElement({ document, element: child }, inner, step) : remarks
  })
  return `${startTag}${content.join('')}${margin}</${tag}>`
}

/** With no step, the root takes one line. */
export function reindentedDocument(document: XmlDocument, step: string): string {
  const { text, root } = document
  if (!root) return text
  const before = text.slice(0, root.start).replaceAll('\r\n', '\n').trimEnd()
  const after = text.slice(root.end).replaceAll('\r\n', '\n')
  return (before && before + '\n') + reindentedElement({ document, element: root }, step && '\n', step) + after
}

/** A comment that ends the line of the element before it stays there. */
function remarksIn(gap: string, margin: string, followsElement: boolean): string {
  const endOfLine = followsElement ? gap.indexOf('\n') : -1
  return Array.from(gap.matchAll(CONTENT_PART), ({ 0: part, 2: blank, index }) =>
    blank ? '' : (index < endOfLine ? margin && ' ' : margin) + part,
  ).join('')
}
