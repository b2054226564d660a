import { finderByValue } from '../splice/by-value'
import { commentsAbove } from '../splice/lines'
import { columnOf, lineEnd, lineStart } from '../splice/source'
import type { Style } from './emit'
import { isCollection, type Collection, type Node } from './nodes'
import { notesOf } from './notes'
import { valueOf } from './values'

/** Lets a commented block that turns up in a new place be written as it stood. */
export function carrier(text: string, root: Node): Style['carried'] {
  const find = finderByValue(() => commentedBlocks(text, root), valueOf)
  return ({ data, notes }) => {
    const block = find(data)
    if (!block) return undefined
    const source = text.slice(block.start, lineEnd(text, block.end))
    // Equal data from elsewhere must not gain this block's tags.
    if (notes !== notesOf(block) && holdsTag(block)) return undefined
    const column = columnOf(text, block.start)
    const ownsLine = block !== root && text.slice(block.start - column, block.start).trim() === ''
    const above = ownsLine ? text.slice(commentsAbove(text, block.start, 0), lineStart(text, block.start)) : ''
    const indent = new RegExp(`^ {0,${column}}`)
    return `${above}${' '.repeat(column)}${source}`.split(/\r?\n/).map(line => line.replace(indent, ''))
  }
}

/** Those without anchors and aliases, whose meaning depends on where they stand. */
function commentedBlocks(text: string, root: Node): Collection[] {
  const blocks: Collection[] = []
  const standsAlone = (node: Node): boolean => {
    if (!isCollection(node)) return node.kind === 'scalar' && node.anchor === undefined
    let alone = true
    for (const entry of node.entries) alone = standsAlone(entry.node) && (!entry.key || standsAlone(entry.key)) && alone
    if (
      alone &&
      node.style === 'block' &&
      /\s#/.test(text.slice(commentsAbove(text, node.start, 0), lineEnd(text, node.end)))
    )
      blocks.push(node)
    return alone && node.anchor === undefined
  }
  standsAlone(root)
  return blocks
}

function holdsTag({ entries }: Collection): boolean {
  return entries.some(({ node }) => node.tag !== undefined || (isCollection(node) && holdsTag(node)))
}
