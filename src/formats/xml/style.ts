import type { XmlStyle } from './emit'
import type { Element, XmlDocument } from './nodes'

/** The line break and indentation before an element, or nothing if it does not start its line. */
export function marginOf({ text, root }: XmlDocument, element: Element): string {
  let start = element.start
  while (text[start - 1] === ' ' || text[start - 1] === '\t') start--
  return text[start - 1] === '\n' ? '\n' + text.slice(start, element.start) : element === root ? '\n' : ''
}

/** The habits of a document, which new text follows. */
export function styleOf(document: XmlDocument, usual: XmlStyle): XmlStyle {
  const { text, root } = document
  if (!root) return usual
  const indented = root.children.find(child => marginOf(document, child) !== '')
  const attribute = first(root, element => element.attributes.length > 0)?.attributes[0]
  const empty = first(root, element => !element.inside)
  return {
    ...usual,
    document,
    step: indented ? marginOf(document, indented).slice(marginOf(document, root).length) : usual.step,
    quote: attribute ? text[attribute.end - 1] : usual.quote,
    emptyEnd: empty && text[empty.tagEnd - 1] === ' ' ? ' />' : usual.emptyEnd,
  }
}

function first(element: Element, test: (element: Element) => boolean): Element | undefined {
  if (test(element)) return element
  for (const child of element.children) {
    const found = first(child, test)
    if (found) return found
  }
  return undefined
}
