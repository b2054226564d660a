import { reindented } from '../../edit/carry'
import type { ValueDraft } from '../../edit/draft'
import { commentsAbove, commentsUnder } from '../../edit/lines'
import type { CommentedText, EditAttempt, SourceBlock } from '../../edit/syntax'
import { columnOf, leadOf, lineEnd, lineStart } from '../../edit/text'
import { isCollection, type Collection, type YamlNode } from './nodes'
import { notesOf } from './notes'
import { valueOf } from './values'

export interface YamlBlock extends SourceBlock {
  node: Collection
}

/** Every collection, with the comments that belong to its first and last entries. */
export function blocksOf(source: CommentedText, root: YamlNode): YamlBlock[] {
  const { text } = source
  const nodes = [root].filter(isCollection)
  for (const { entries } of nodes) for (const { node } of entries) if (isCollection(node)) nodes.push(node)
  return nodes.map(node => {
    const value = (): unknown => valueOf(node)
    if (node.style !== 'block') return { start: node.start, end: node.end, node, value }
    const ownsLine = node !== root && leadOf(text, node.start).trim() === ''
    const above = commentsAbove(source, node.start, 0)
    const start = ownsLine && above < lineStart(text, node.start) ? text.indexOf('#', above) : node.start
    return { start, end: lineEnd(text, lineStart(text, commentsUnder(source, node) - 1)), node, value }
  })
}

/** The text of a commented block that turns up in a new place, where its lines start with `margin`. */
export function carriedText(
  edit: EditAttempt<YamlBlock>,
  { data, notes }: ValueDraft,
  margin: string,
): string | undefined {
  const block = edit.carried(data)
  if (block?.node.style !== 'block') return undefined
  const { node, start, end } = block
  // What an anchor or alias means depends on its place, and equal data from elsewhere must not gain these tags.
  const isTied = ({ kind, anchor, tag }: YamlNode): boolean =>
    kind === 'alias' || anchor !== undefined || (tag !== undefined && notes !== notesOf(node))
  if (holds(node, isTied)) return undefined
  return reindented(edit.text.slice(start, end), columnOf(edit.text, node.start), margin)
}

/** Whether any key or value inside a node passes the test. */
export function holds(parent: YamlNode, test: (node: YamlNode) => boolean): boolean {
  const passes = (node: YamlNode | undefined): boolean => node !== undefined && (test(node) || holds(node, test))
  return isCollection(parent) && parent.entries.some(({ key, node }) => passes(key) || passes(node))
}
