import { isRecord, type Fields } from '../../data/values'
import type { EditAttempt, ListItem, OpenValue, Pairing, SourceValue } from '../../edit/syntax'
import { newText, withEol, type Placed, type Splice } from '../../edit/text'
import { arrangeAttributes, arrangeChildren, arrangeInPlaces } from './arrange'
import { attributeSplice, textSplices, type TextEditing } from './edit-text'
import { attributeText, elementText, type XmlStyle } from './emit'
import { escaped, protectedBlanks } from './escape'
import { isAttributeKey, TEXT } from './names'
import type { Attribute, Element, XmlDocument } from './nodes'
import { marginOf } from './style'
import { occurrences } from './values'

const ATTRIBUTES = 'attributes'
const CHILDREN = 'children'

/** A document's elements and attributes, as the editing engine sees them. */
export class XmlValues {
  private readonly editing: TextEditing
  /** An empty element that is renamed and filled needs its new name for the end tag. */
  private readonly newNames = new Map<SourceValue, string>()

  constructor(
    private readonly edit: EditAttempt,
    private readonly document: XmlDocument,
    private readonly style: XmlStyle,
  ) {
    this.editing = { document, canEncode: style.canEncode, cautious: edit.cautious }
  }

  root(): SourceValue {
    const { root, text } = this.document
    return {
      spans: () => [],
      // Writing a document anew would lose all that its data does not show.
      replace: ({ data }) => {
        const [[name, value]] = Object.entries(data as Fields)
        return root
          ? undefined
          : [{ start: 0, end: text.length, text: elementText(name, value, '\n', this.style) + '\n' }]
      },
      open: () => root && this.openDocument(root),
    }
  }

  private openDocument(root: Element): OpenValue {
    const entry = this.element(root, 0)
    return {
      entries: [entry],
      // The root stays the root under any name.
      adjust: ([pairing]) => {
        this.newNames.set(entry, pairing.key!)
        return [{ ...pairing, from: 0 }]
      },
      add: () => [],
      arrange: ([item]) => (item?.from === 0 ? { splices: item.splices } : undefined),
    }
  }

  private element(element: Element, index: number): SourceValue {
    const { start, inside, name } = element
    const open = (data: unknown): OpenValue => this.openElement(element, this.newNames.get(value) ?? name, data)
    const value: SourceValue = {
      key: name,
      index,
      list: CHILDREN,
      spans: () => [element],
      open: ({ data }) => open(data),
      // Text that gains attributes or children, or the reverse, keeps its tags and its comments.
      replace: ({ data }) => {
        const { add, arrange } = open(data)
        const members = isRecord(data) ? Object.entries(data).filter(([key]) => key !== TEXT) : []
        const items = members.flatMap(([key, member]) => occurrences(member).flatMap(data => add({ data }, key)))
        // The engine puts in the file's line endings, as `arrange` did.
        return arrange(items)!.splices.map(splice => ({ ...splice, text: splice.text.replaceAll('\r\n', '\n') }))
      },
      rename: ([text]) =>
        (inside ? [start + 1, inside.end + 2] : [start + 1]).map(start => ({ start, end: start + name.length, text })),
    }
    return value
  }

  private attribute(attribute: Attribute, index: number): SourceValue {
    const { start, name } = attribute
    return {
      key: TEXT + name,
      index,
      list: ATTRIBUTES,
      spans: () => [],
      replace: ({ data }) => [attributeSplice(this.editing, attribute, data as string)],
      rename: ([key]) => [{ start, end: start + name.length, text: key.slice(1) }],
    }
  }

  /** The element's own text is no entry, since it may lie all around them. `arrange` writes it. */
  private openElement(element: Element, name: string, data: unknown): OpenValue {
    const { attributes, children } = element
    const entries = [
      ...attributes.map((attribute, index) => this.attribute(attribute, index)),
      ...children.map((child, index) => this.element(child, index)),
    ]
    const text = (isRecord(data) ? (data[TEXT] ?? '') : data) as string
    if (!isRecord(data) && attributes.length > 0 && text !== '' && text !== element.text)
      this.style.warn(`<${name}> loses its attributes, since text takes its place; to keep them, assign to its .$`)
    const margin = text === '' ? this.childMargin(element) : ''
    const style = attributes.length > 0 ? { ...this.style, quote: this.edit.text[attributes[0].end - 1] } : this.style
    return {
      entries,
      repeatsAreArrays: true,
      adjust: pairings => pairings.flatMap(pairing => this.adjusted(pairing, entries)),
      add: ({ data }, key) => [
        isAttributeKey(key!)
          ? { list: ATTRIBUTES, text: attributeText(key!, data as string, style) }
          : { list: CHILDREN, text: elementText(key!, data, margin, style) },
      ],
      arrange: items => {
        const placed = (list: string): ListItem[] => items.filter(item => item.list === list)
        const content = element.inside
          ? this.contentSplices(element, text, placed(CHILDREN), margin)
          : this.filled(element, name, text, placed(CHILDREN), margin)
        return { splices: [...arrangeAttributes(this.edit, element, placed(ATTRIBUTES)), ...content] }
      },
    }
  }

  /** An attribute is never renamed to an element, nor the reverse. */
  private adjusted(pairing: Pairing, entries: readonly SourceValue[]): Pairing[] {
    const { key, draft, from } = pairing
    if (key === TEXT) return []
    if (from === undefined) return [pairing]
    if (isAttributeKey(key!) !== isAttributeKey(entries[from].key!)) return [{ key, draft }]
    if (key !== entries[from].key) this.newNames.set(entries[from], key!)
    return [pairing]
  }

  private childMargin(element: Element): string {
    const { document, style } = this
    if (element.children.length > 0)
      return element.children.map(child => marginOf(document, child)).findLast(Boolean) ?? ''
    const margin = marginOf(document, element)
    return margin && margin + style.step
  }

  private contentSplices(element: Element, text: string, placed: Placed[], margin: string): Splice[] {
    const { edit, editing } = this
    const { inside, children } = element
    const keepsLayout = text === '' && element.text === '' && !(edit.cautious && placed.length === 0)
    if (keepsLayout && children.length > 0) return arrangeChildren(edit, element, placed, margin)
    const own = keepsLayout ? [] : textSplices(editing, element, text, placed.length > 0)
    if (text !== '' || children.length > 0 || placed.length === 0)
      return [...own, ...arrangeInPlaces(edit, element, placed)]
    const start = keepsLayout
      ? inside!.start + edit.text.slice(inside!.start, inside!.end).trimEnd().length
      : inside!.end
    return [...own, { start, end: inside!.end, text: this.firstChildren(element, placed, margin) }]
  }

  /** Gives `<a/>` its content and an end tag. */
  private filled(element: Element, name: string, text: string, placed: Placed[], margin: string): Splice[] {
    if (text === '' && placed.length === 0) return []
    const start = element.attributes.at(-1)?.end ?? element.start + 1 + element.name.length
    const own = protectedBlanks(text, placed.length > 0) ?? escaped(text, undefined, this.style.canEncode)
    const content = withEol(own, this.edit.eol) + this.firstChildren(element, placed, margin)
    return [{ start, end: element.end, text: `>${content}</${name}>` }]
  }

  private firstChildren(element: Element, placed: Placed[], margin: string): string {
    const [inner, outer] = [margin, margin && marginOf(this.document, element)].map(text =>
      withEol(text, this.edit.eol),
    )
    return placed.map(item => inner + newText(item)).join('') + outer
  }
}
