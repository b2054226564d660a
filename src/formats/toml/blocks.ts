import { commentsAbove } from '../../edit/lines'
import { sectionEnd } from '../../edit/sections'
import type { Edit, SourceBlock } from '../../edit/syntax'
import { lineEnd, type TextSpan } from '../../edit/text'
import type { TomlNode } from './nodes'
import { childrenOf, valueOf } from './values'

type CommentedText = Pick<Edit, 'text' | 'comments'>

/** A value in brackets, or one section with the comments above it. */
export interface TomlBlock extends SourceBlock {
  node: TomlNode
}

export function blocksOf(source: CommentedText, root: TomlNode): TomlBlock[] {
  return nodesIn(root)
    .filter(node => node.kind !== 'scalar' && node.kind !== 'pair')
    .flatMap(node => ownSpans(source, node).map(span => ({ ...span, node, value: () => valueOf(node) })))
}

/** All the text of a node, which for a table may lie in many places. */
export function spansOf(source: CommentedText, node: TomlNode): TextSpan[] {
  if (node.kind === 'table' && node.dotted) return childrenOf(node).flatMap(child => spansOf(source, child))
  if (node.kind === 'pair')
    return [{ start: commentsAbove(source, node.start, 0), end: lineEnd(source.text, node.end) }]
  if (node.kind !== 'table' && node.kind !== 'tables') return [node]
  return nodesIn(node).flatMap(inner => (inner.kind === 'table' ? ownSpans(source, inner) : []))
}

function ownSpans(source: CommentedText, node: TomlNode): TextSpan[] {
  if (node.kind !== 'table') return node.kind === 'tables' ? [] : [{ start: node.start, end: node.end }]
  const { section } = node
  return section ? [{ start: commentsAbove(source, section.start, 0), end: sectionEnd(source, section) }] : []
}

function nodesIn(root: TomlNode): TomlNode[] {
  const nodes = [root]
  for (const node of nodes) for (const child of childrenOf(node)) nodes.push(child)
  return nodes
}
