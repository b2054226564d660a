import type { TextSpan } from '../../edit/text'
import type { Entities } from './entities'

export interface XmlDocument {
  text: string
  /** An empty file has none. */
  root: Element | undefined
  entities: Entities
}

export interface Element extends TextSpan {
  name: string
  attributes: Attribute[]
  /** Where the `>` or `/>` of the start tag is. */
  tagEnd: number
  /** Between the tags. Undefined for `<a/>`. */
  inside: TextSpan | undefined
  children: Element[]
  /** All its own text, or nothing if that is only layout. */
  text: string
  /** It holds a comment or an instruction, outside its children. */
  hasRemarks: boolean
}

export interface Attribute extends TextSpan {
  name: string
  value: string
  /** Just after the opening quote. */
  valueStart: number
}

/** Comments, instructions, CDATA and plain text: what stands between two elements. */
export const CONTENT_PART = /<!--[^]*?-->|<\?[^]*?\?>|<!\[CDATA\[([^]*?)\]\]>|([^<]+)/g

/** What stands before each child, and after the last. */
export function gapsOf({ inside, children }: Element): TextSpan[] {
  if (!inside) return []
  const starts = [inside.start, ...children.map(child => child.end)]
  return starts.map((start, index) => ({ start, end: children.at(index)?.start ?? inside.end }))
}
