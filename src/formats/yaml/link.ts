import { MAX_NESTING, tooDeep } from '../../base/limits'
import { faultAt, placeIn, type Passage } from '../../edit/passage'
import { isMerge, mergeSources, resolved, type Alias, type Collection, type YamlNode, type YamlScalar } from './nodes'
import { keyName } from './values'

const MAX_EXPANSION = 100

interface Anchor {
  node: YamlScalar | Collection
  /** What a copy of it adds to the document. Undefined until the node has ended. */
  extent?: { size: number; height: number }
}

/** Points each alias at its anchor, and refuses what cannot become data. Tells what the document has. */
export function link(root: YamlNode, passage: Passage): { tags: boolean; anchors: boolean } {
  const anchors = new Map<string, Anchor>()
  let size = 0
  let tagged = false

  /** Gives the node's height. */
  function visit(node: YamlNode, depth: number): number {
    if (node.kind === 'alias') return follow(node, depth)
    const sizeBefore = size
    const anchor: Anchor = { node }
    if (node.anchor !== undefined) anchors.set(node.anchor, anchor)
    tagged ||= node.tag !== undefined
    size += node.kind === 'scalar' ? node.text.length + 1 : 1
    const height = node.kind === 'scalar' ? 0 : visitEntries(node, depth + 1) + 1
    if (node.anchor !== undefined) anchor.extent = { size: size - sizeBefore, height }
    return height
  }

  function visitEntries(collection: Collection, depth: number): number {
    if (depth > MAX_NESTING) throw tooDeep(placeIn(passage, collection.start))
    let height = 0
    for (const { key, node } of collection.entries) {
      height = Math.max(height, key ? visit(key, depth) : 0, visit(node, depth))
    }
    if (collection.kind === 'map') checkKeys(collection, passage)
    const { start, end } = collection
    if (passage.text.startsWith('{{', start))
      collection.placeholder = /^\{\{[^\r\n]*\}\}$/.exec(passage.text.slice(start, end))?.[0]
    return height
  }

  function follow(alias: Alias, depth: number): number {
    const { node, extent } = anchors.get(alias.name) ?? {}
    const refuse = (message: string, hint: string): Error => faultAt(passage, alias.start, message, hint)
    if (!node) {
      const hint = `Set &${alias.name} earlier in the same document, or put quotes around text that starts with *.`
      throw refuse(`invalid YAML: the alias *${alias.name} has no anchor`, hint)
    }
    if (!extent)
      throw refuse(
        `the alias *${alias.name} is inside its own anchor`,
        'Each alias is read as a copy, so data cannot hold itself.',
      )
    alias.target = node
    size += extent.size
    if (size > passage.text.length * MAX_EXPANSION) {
      const message = `the YAML aliases expand past ${MAX_EXPANSION} times the input, which is the limit`
      throw refuse(message, 'Text mode (text => ...) reads it as a string.')
    }
    if (depth + extent.height > MAX_NESTING) throw tooDeep(placeIn(passage, alias.start))
    return extent.height
  }

  visit(root, 0)
  return { tags: tagged, anchors: anchors.size > 0 }
}

function checkKeys(map: Collection, passage: Passage): void {
  const names = new Set<string>()
  for (const entry of map.entries) {
    if (isMerge(entry)) {
      if (mergeSources(entry).every(source => resolved(source).kind === 'map')) continue
      const hint = 'Put quotes around "<<" to make it an ordinary key.'
      throw faultAt(passage, entry.start, 'invalid YAML: << merges only a mapping or a list of mappings', hint)
    }
    const name = keyName(entry)
    if (names.has(name)) {
      const hint = 'Remove or rename one of the two. Separate documents need a --- line between them.'
      throw faultAt(passage, entry.start, `invalid YAML: the key ${JSON.stringify(name)} is repeated`, hint)
    }
    names.add(name)
  }
}
