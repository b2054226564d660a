import type { ValueDraft } from '../../edit/draft'
import { columnOf, lineEnd, matchAt, type Splice } from '../../edit/text'
import { hasEntries, isContainer } from '../../data/values'
import {
  blockText,
  blockValue,
  verbatim,
  flowValue,
  propertiesText,
  tagOf,
  type Position,
  type YamlStyle,
} from './emit'
import { isBlock, isCollection, type Collection, type YamlEntry, type YamlNode, type YamlScalar } from './nodes'
import { fitsBlock, sameOldType } from './scalars'
import { quoteOf } from './style'

/** Where a node stands. The root has no parent. */
export interface NodeSite {
  node: YamlNode
  entry?: YamlEntry
  parent?: Collection
  /** Worked out only when there is something to write. */
  style(): YamlStyle
}

const COMMENT = /[ \t]+#[^\r\n]*/y

/** Writes a node anew. Its anchor, the comment on its line and the quotes of a string stay. */
export function replaceNode(text: string, site: NodeSite, draft: ValueDraft): Splice {
  const { node, entry, parent } = site
  const inFlow = parent !== undefined && parent.style !== 'block'
  const style = styleFor(site)
  const value = inFlow
    ? ` ${flowValue(keptPlain(node, draft), style, node.anchor)}`
    : blockReplacement(text, site, draft, style)
  if (entry?.key && entry.slot === -1) {
    const lead = inFlow ? '' : `\n${' '.repeat(columnOf(text, entry.start))}`
    return { start: node.end, end: node.end, text: `${lead}:${value}` }
  }
  const slot = entry && entry.slot !== -1 ? entry.slot : node.from
  if (!isBlock(node) && !value.includes('\n')) {
    // The tag stays as it is written, which may be shorter than it is spelled out.
    const properties =
      tagOf(draft) === node.tag && node.end > node.start ? propertiesText(draft, style, node.anchor) : ''
    if (properties) return { start: node.start, end: node.end, text: value.trimStart().slice(properties.length) }
    return { start: node.from, end: node.end, text: node.from === entry?.slot ? value : value.replace(/^ +/, '') }
  }
  const comment = commentOnFirstLine(text, node, slot)
  return { start: slot, end: lineEnd(text, node.end), text: value.replace(/(?=\n)|$/, () => comment) }
}

function styleFor({ node, style }: NodeSite): YamlStyle {
  const around = style()
  const quote = quoteOf(node)
  if (quote)
    return {
      ...around,
      quote,
      quoteValues: true,
      blockText: around.blockText && !(node as YamlScalar).text.includes('\n'),
    }
  const plainText = node.kind === 'scalar' && node.style === 'plain' && node.text !== ''
  return plainText ? { ...around, quoteValues: false } : around
}

function blockReplacement(text: string, { node, entry }: NodeSite, draft: ValueDraft, style: YamlStyle): string {
  const position: Position = entry ? (entry.key ? 'key' : 'dash') : 'top'
  const space = entry ? ' ' : ''
  const column = columnOf(text, entry?.start ?? node.from)
  const { data } = draft
  if (node.kind === 'scalar' && isBlock(node) && typeof data === 'string' && style.blockText && fitsBlock(data)) {
    const indent = ' '.repeat((entry ? column : 0) + style.step)
    return space + propertiesText(draft, style, node.anchor) + blockText(data, indent, style)
  }
  if (isCollection(node) && node.style === 'flow' && (node.entries.length > 0 || isListOfScalars(data))) {
    return space + flowValue(draft, style, node.anchor)
  }
  const value = blockValue(keptPlain(node, draft), position, entry ? column : 0, style, node.anchor)
  // A block cannot begin on the line of `---`.
  return !entry && column > 0 && hasEntries(data) ? `\n${value}` : value
}

function keptPlain(node: YamlNode, draft: ValueDraft): ValueDraft {
  const { data } = draft
  if (tagOf(draft) !== node.tag) return draft
  const plain =
    node.kind === 'scalar' && node.style === 'plain' && typeof data === 'string' && sameOldType(node.text, data)
  return plain ? verbatim(data, { tag: node.tag }) : draft
}

function isListOfScalars(data: unknown): boolean {
  return (
    Array.isArray(data) && !data.some(item => isContainer(item) || (typeof item === 'string' && item.includes('\n')))
  )
}

function commentOnFirstLine(text: string, node: YamlNode, slot: number): string {
  const lead = text.slice(slot, Math.min(node.start, lineEnd(text, slot)))
  const beforeValue = /[ \t]+#.*/.exec(lead)?.[0]
  if (beforeValue || (isCollection(node) && node.style === 'block')) return beforeValue ?? ''
  return matchAt(COMMENT, text, isBlock(node) ? node.start + matchAt(/\S+/y, text, node.start).length : node.end)
}
