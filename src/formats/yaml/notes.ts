import { containerNotes, numberNotes, type Notes } from '../../edit/draft'
import { resolved, type Collection, type YamlEntry, type YamlNode, type YamlScalar } from './nodes'
import { isAmbiguous, literalText, scalarValue } from './scalars'
import { entriesOf, keyName, valueOf } from './values'

const known = new WeakMap<Collection, Notes | undefined>()

/** What a writer needs to give a node its tags, spellings and key order again. Undefined for ordinary data. */
export function notesOf(aliasOrNode: YamlNode): Notes | undefined {
  const node = resolved(aliasOrNode)
  if (node.kind === 'scalar') return scalarNotes(node)
  if (!known.has(node)) known.set(node, collectionNotes(node))
  return known.get(node)
}

function scalarNotes(node: YamlScalar): Notes | undefined {
  const { text, style, tag } = node
  const value = scalarValue(node)
  const spelled = style === 'plain' && text !== '' && (value === text ? isAmbiguous(text) : literalText(value) !== text)
  // JavaScript may spell a number otherwise than YAML does, as with 1.0e+21.
  const number = typeof value === 'number' && String(value) !== text ? numberNotes(value, text) : undefined
  if (!spelled && !number && tag === undefined) return undefined
  return { ...number, tag, format: 'yaml', literal: spelled ? text : undefined, read: () => value }
}

function collectionNotes(node: Collection): Notes | undefined {
  const children =
    node.kind === 'map' ? entriesOf(node).map(memberNotes) : node.entries.map(entry => notesOf(entry.node))
  const names = node.kind === 'map' ? entriesOf(node).map(keyName) : undefined
  const read = (): unknown => valueOf(node)
  const notes = containerNotes(names, children, read)
  if (node.placeholder) return { ...notes, read, format: 'yaml', literal: node.placeholder, tag: node.tag }
  return node.tag === undefined ? notes : { ...notes, read, tag: node.tag }
}

function memberNotes({ key, node }: YamlEntry): Notes | undefined {
  const plain = key?.kind === 'scalar' && key.style === 'plain' && key.tag === undefined && key.text !== ''
  return plain && isAmbiguous(key.text) ? { ...notesOf(node), bareKey: key.text } : notesOf(node)
}
