import { remember } from '../../data/layout'
import { containerNotes, numberNotes, type Notes } from '../../edit/draft'
import { setKey, type Fields } from '../../data/values'
import { TomlDate } from './dates'
import type { TomlNode, TomlScalar } from './nodes'

/** A fresh copy of the data that a node stands for. Given the `text`, each container is tied to its notes. */
export function valueOf(node: TomlNode, text?: string): unknown {
  if (node.kind === 'pair') return valueOf(node.value, text)
  if (node.kind === 'scalar') return node.type === 'date' ? TomlDate.from(node.value as string) : node.value
  const value: Fields | unknown[] = 'members' in node ? {} : []
  if ('members' in node) for (const [key, member] of node.members) setKey(value as Fields, key, valueOf(member, text))
  else for (const child of childrenOf(node)) (value as unknown[]).push(valueOf(child, text))
  const notes = text === undefined ? undefined : notesOf(text, node)
  if (notes) remember(value, notes)
  return value
}

const known = new WeakMap<TomlNode, Notes | undefined>()

/** What a writer needs to give a node its spellings and key order again. Undefined for ordinary data. */
export function notesOf(text: string, node: TomlNode): Notes | undefined {
  if (node.kind === 'pair') return notesOf(text, node.value)
  if (node.kind === 'scalar') return scalarNotes(text, node)
  if (!known.has(node)) {
    const names = 'members' in node ? [...node.members.keys()] : undefined
    const children = childrenOf(node).map(child => notesOf(text, child))
    known.set(
      node,
      containerNotes(names, children, () => valueOf(node)),
    )
  }
  return known.get(node)
}

function scalarNotes(text: string, node: TomlScalar): Notes | undefined {
  if (node.type === 'string' || node.type === 'boolean') return undefined
  const toml = text.slice(node.start, node.end)
  const ordinary = toml === String(node.value)
  if (ordinary && node.type === 'integer') return undefined
  return {
    ...(ordinary ? undefined : numberNotes(node.value, toml)),
    format: 'toml',
    literal: toml,
    float: node.type === 'float',
    read: () => valueOf(node),
  }
}

export function childrenOf(node: TomlNode): TomlNode[] {
  if ('members' in node) return [...node.members.values()]
  if (node.kind === 'pair') return [node.value]
  return node.kind === 'list' ? node.items : node.kind === 'tables' ? node.tables : []
}
