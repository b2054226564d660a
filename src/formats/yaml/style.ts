import { palette } from '../../data/colors'
import { columnOf, matchAt } from '../../edit/text'
import type { YamlStyle } from './emit'
import { isCollection, type Collection, type YamlEntry, type YamlNode, type Quote, type YamlScalar } from './nodes'
import { needsQuotes, scalarValue } from './scalars'

export function defaultStyle(indent = 2, color = false): YamlStyle {
  const step = Math.max(indent, 1)
  const quoting = { quote: '"', quoteValues: false, quoteKeys: false } as const
  return { step, listStep: step, itemStep: 2, ...quoting, blockText: true, padding: '', colors: palette(color) }
}

/** The indentation and the kind of quotes that a document uses first. */
export function documentStyle(text: string, root: YamlNode): YamlStyle {
  let found: Partial<YamlStyle> = {}
  const pending = isCollection(root) ? [root] : []
  for (const collection of pending) {
    found = { ...habitsOf(text, collection), ...found }
    for (const { node } of collection.entries) if (isCollection(node)) pending.push(node)
  }
  return { ...defaultStyle(found.step ?? (found.listStep || undefined)), ...found }
}

/** The style for new text inside a collection: that of its entries, and where they show none, the style around it. */
export function styleInside(text: string, collection: Collection, around: YamlStyle): YamlStyle {
  const { entries, kind, style } = collection
  const local = { ...around, ...habitsOf(text, collection) }
  const inFlow = style !== 'block'
  // Quotes that were needed tell nothing about the next key, but the items of a list are all of a kind.
  const telling = (nodes: (YamlNode | undefined)[]): YamlScalar[] =>
    nodes.filter(isInlineText).filter(node => kind === 'seq' || !needsQuotes(node.text, inFlow))
  const values = telling(entries.map(entry => entry.node))
  const keys = telling(entries.map(entry => entry.key))
  if (values.length > 0) local.quoteValues = values.every(quoteOf)
  if (keys.length > 0) local.quoteKeys = keys.every(quoteOf)
  return local
}

export function quoteOf(node: YamlNode | undefined): Quote | undefined {
  return node?.kind === 'scalar' && (node.style === '"' || node.style === "'") ? node.style : undefined
}

function habitsOf(text: string, collection: Collection): Partial<YamlStyle> {
  const habits: Partial<YamlStyle> = {}
  if (collection.style === 'flow' && collection.kind === 'map' && collection.entries.length > 0) {
    habits.padding = text[collection.start + 1] === ' ' ? ' ' : ''
  }
  for (const entry of collection.entries) {
    const quote = quoteOf(entry.node) ?? quoteOf(entry.key)
    if (quote) habits.quote ??= quote
    const step = stepShownBy(text, entry)
    if (step)
      habits[step] ??= columnOf(text, entry.key ? entry.node.start : entry.node.from) - columnOf(text, entry.start)
  }
  return habits
}

function stepShownBy(text: string, { key, node, slot }: YamlEntry): 'step' | 'listStep' | 'itemStep' | undefined {
  if (slot === -1) return undefined
  if (key === undefined) return matchAt(/ +[^\s#]/y, text, slot) ? 'itemStep' : undefined
  if (!isCollection(node) || node.style !== 'block') return undefined
  return node.kind === 'map' ? 'step' : 'listStep'
}

function isInlineText(node: YamlNode | undefined): node is YamlScalar {
  if (node?.kind !== 'scalar' || node.tag !== undefined) return false
  return quoteOf(node) !== undefined || (node.style === 'plain' && typeof scalarValue(node) === 'string')
}
