import type { Draft } from '../splice/draft'
import { columnOf, indentOf, lineEnd, matchAt, nextLine, withEol, type Source, type Splice } from '../splice/source'
import { isContainer } from '../../data/values'
import { blockText, blockValue, flowValue, hasEntries, propertiesText, type Position, type Style } from './emit'
import { refold } from './fold'
import { isBlock, isCollection, type Collection, type Entry, type Node, type Scalar } from './nodes'
import { commentsIn } from './parse-full'
import { fitsBlock, sameOldType } from './scalars'
import { quoteOf } from './style'

/** Where a node stands. The root has no parent. */
export interface Site {
  node: Node
  entry?: Entry
  parent?: Collection
  /** Worked out only when there is something to write. */
  style(): Style
}

const COMMENT = /[ \t]+#[^\r\n]*/y

/** Writes a node anew. Its anchor, the comment on its line and the quotes of a string stay. */
export function replaceNode(source: Source, site: Site, draft: Draft): Splice {
  const { text, eol } = source
  const { node, entry, parent } = site
  const inFlow = parent !== undefined && parent.style !== 'block'
  const style = styleFor(site)
  const value = inFlow
    ? ` ${flowValue(keptPlain(node, draft), style, node.anchor)}`
    : blockReplacement(text, site, draft, style)
  if (entry?.key && entry.slot === -1) {
    const lead = inFlow ? '' : `\n${' '.repeat(columnOf(text, entry.start))}`
    return { start: node.end, end: node.end, text: withEol(`${lead}:${value}`, eol) }
  }
  const slot = entry && entry.slot !== -1 ? entry.slot : node.from
  if (!isBlock(node) && !value.includes('\n')) {
    if (isCollection(node)) reportLostComments(source, node, node.from, draft, value)
    return { start: node.from, end: node.end, text: node.from === entry?.slot ? value : value.replace(/^ +/, '') }
  }
  const comment = commentOnFirstLine(text, node, slot)
  const commented = value.replace(/(?=\n)|$/, () => comment)
  reportLostComments(source, node, slot, draft, commented)
  return { start: slot, end: lineEnd(text, node.end), text: withEol(commented, eol) }
}

function styleFor({ node, style }: Site): Style {
  const around = style()
  const quote = quoteOf(node)
  if (quote)
    return { ...around, quote, quoteValues: true, blockText: around.blockText && !(node as Scalar).text.includes('\n') }
  const plainText = node.kind === 'scalar' && node.style === 'plain' && node.text !== ''
  return plainText ? { ...around, quoteValues: false } : around
}

function blockReplacement(text: string, { node, entry }: Site, draft: Draft, style: Style): string {
  const position: Position = entry ? (entry.key ? 'key' : 'dash') : 'top'
  const space = entry ? ' ' : ''
  const column = columnOf(text, entry?.start ?? node.from)
  const { data } = draft
  if (node.kind === 'scalar' && isBlock(node) && typeof data === 'string' && style.blockText && fitsBlock(data)) {
    const indent = node.text.startsWith(' ') ? '' : contentIndent(text, node)
    if (indent)
      return space + propertiesText(draft, style, node.anchor) + sameBlockStyle(text, node, data, indent, style)
  }
  if (isCollection(node) && node.style === 'flow' && (node.entries.length > 0 || isListOfScalars(data))) {
    return space + flowValue(draft, style, node.anchor)
  }
  const value = blockValue(keptPlain(node, draft), position, entry ? column : 0, style, node.anchor)
  // A block cannot begin on the line of `---`.
  return !entry && column > 0 && hasEntries(data) ? `\n${value}` : value
}

function sameBlockStyle(text: string, node: Scalar, data: string, indent: string, style: Style): string {
  const folded = node.style === '>' ? refold(text.slice(nextLine(text, node.start), node.end), data) : undefined
  return folded === undefined ? blockText('|', data, indent, style) : blockText('>', folded, indent, style)
}

function contentIndent(text: string, node: Scalar): string {
  const body = nextLine(text, node.start)
  const first = body + matchAt(/[ \r\n]*/y, text, body).length
  return first < node.end ? indentOf(text, first).replace(/\t.*/, '') : ''
}

function keptPlain(node: Node, draft: Draft): Draft {
  const { data } = draft
  const plain =
    node.kind === 'scalar' && node.style === 'plain' && typeof data === 'string' && sameOldType(node.text, data)
  return plain ? { data, notes: { tag: node.tag, yaml: data, read: () => data } } : draft
}

function isListOfScalars(data: unknown): boolean {
  return (
    Array.isArray(data) && !data.some(item => isContainer(item) || (typeof item === 'string' && item.includes('\n')))
  )
}

function commentOnFirstLine(text: string, node: Node, slot: number): string {
  const lead = text.slice(slot, Math.min(node.start, lineEnd(text, slot)))
  const beforeValue = /[ \t]+#.*/.exec(lead)?.[0]
  if (beforeValue || (isCollection(node) && node.style === 'block')) return beforeValue ?? ''
  return matchAt(COMMENT, text, isBlock(node) ? node.start + matchAt(/\S+/y, text, node.start).length : node.end)
}

/** Comments go with entries that are removed; only those whose data lives on are a loss. */
function reportLostComments(source: Source, node: Node, start: number, { data }: Draft, written: string): void {
  if (isCollection(node) && !hasEntries(data)) return
  const { text } = source
  const end = isCollection(node) ? (isBlock(node) ? lineEnd(text, node.end) : node.end) : node.start
  if (commentsIn(text.slice(start, end)).some(comment => !written.includes(comment))) source.loseComment(start)
}
