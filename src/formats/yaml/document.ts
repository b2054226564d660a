import type { Passage } from '../splice/fault'
import { terminated } from '../splice/source'
import { link } from './link'
import type { Node } from './nodes'
import { parseCommon } from './parse-common'
import { parseFull } from './parse-full'
import { valueOf } from './values'

export interface Document {
  root: Node
  tagged: boolean
}

/** Undefined for a passage that holds only comments and markers. Throws a DuhError for one that is malformed. */
export function parseDocument(passage: Passage): Document | undefined {
  const text = passage.text.endsWith('\n') ? passage.text : terminated(passage.text, '\n')
  const root = parseCommon({ ...passage, text }) ?? parseFull({ ...passage, text })
  return root && { root, ...link(root, passage) }
}

/** The data of a document that was just written, to check it. */
export function readValue(text: string): unknown {
  const document = parseDocument({ text, file: '-', line: 1 })
  return document && valueOf(document.root)
}
