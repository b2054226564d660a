import { reindented } from '../../edit/carry'
import { commentsAbove, commentsUnder } from '../../edit/lines'
import { sectionEnd } from '../../edit/sections'
import type { CommentedText, EditAttempt, SourceBlock } from '../../edit/syntax'
import { indentOf, lineStart, type TextSpan } from '../../edit/text'
import type { TomlDocument, TomlNode, TomlPair } from './nodes'
import { childrenOf, valueOf } from './values'

/** A value in brackets, or the lines of a table without the sections under it. */
export interface TomlBlock extends SourceBlock {
  node: TomlNode
  /** The lines, if they are the table's alone. */
  pairs?: TomlPair[]
}

export function blocksOf(source: CommentedText, { root, pairs }: TomlDocument): TomlBlock[] {
  return nodesIn(root).flatMap(node => {
    const own = node === root ? pairs : node.kind === 'table' ? node.section?.pairs : undefined
    const span = node === root ? linesOf(source, pairs) : ownSpan(source, node)
    return span ? { ...span, node, pairs: own, value: () => valueOf(node) } : []
  })
}

/** All the text of a table, which may lie in many places. */
export function spansOf(source: CommentedText, table: TomlNode): TextSpan[] {
  return nodesIn(table).flatMap(node => (node.kind === 'table' && ownSpan(source, node)) || [])
}

/** A commented array or inline table as it stood, for a line with this indentation. */
export function carriedValue(
  edit: EditAttempt<TomlBlock> | undefined,
  data: unknown,
  indent: string,
): string | undefined {
  const block = edit?.carried(data)
  if (!edit || !block || block.node.kind === 'table') return undefined
  return reindented(edit.text.slice(block.start, block.end), indentOf(edit.text, block.end).length, `\n${indent}`)
}

/** A commented table as it stood, under a new header, and the keys that this text sets. */
export function carriedSection(
  edit: EditAttempt<TomlBlock> | undefined,
  data: unknown,
  header: string,
): { text: string; keys: Set<string> } | undefined {
  const block = edit?.carried(data)
  if (!edit || !block?.pairs || block.node.kind !== 'table') return undefined
  const { text } = edit
  const { section } = block.node
  // A comment at the top of the file stays there.
  const above = section && block.start > 0 ? text.slice(block.start, lineStart(text, section.start)) : ''
  const body = section ? text.slice(section.end, block.end) : `\n${text.slice(block.start, block.end)}`
  const keys = new Set(block.pairs.map(pair => pair.keys[0].name))
  return { text: (above + header + body).replaceAll('\r\n', '\n').replace(/\n$/, ''), keys }
}

function ownSpan(source: CommentedText, node: TomlNode): TextSpan | undefined {
  if (node.kind === 'list' || node.kind === 'inline') return { start: node.start, end: node.end }
  if (node.kind !== 'table') return undefined
  const { section } = node
  if (node.dotted) {
    const pairs = nodesIn(node).filter(inner => inner.kind === 'pair')
    return linesOf(
      source,
      pairs.toSorted((a, b) => a.start - b.start),
    )
  }
  if (!section) return undefined
  const lines = { start: section.start, end: sectionEnd(source, section) - 1 }
  return { start: commentsAbove(source, section.start, 0), end: commentsUnder(source, lines) }
}

function linesOf(source: CommentedText, pairs: TomlPair[]): TextSpan | undefined {
  if (pairs.length === 0) return undefined
  const start = commentsAbove(source, pairs[0].start, 0) || lineStart(source.text, pairs[0].start)
  return { start, end: commentsUnder(source, pairs.at(-1)!) }
}

function nodesIn(root: TomlNode): TomlNode[] {
  const nodes = [root]
  for (const node of nodes) for (const child of childrenOf(node)) nodes.push(child)
  return nodes
}
