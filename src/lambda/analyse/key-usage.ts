import type { AnyNode, Pattern, Property } from 'acorn'
import type { Body } from '../parse/form'
import { descendants, staticKey, writtenBy } from '../parse/syntax-tree'

/** The keys of its argument that a function names. */
export interface KeyUsage {
  reads: string[]
  /** Those that it sets or deletes. */
  writes: string[]
  /** It neither sees nor changes anything of its argument but what it reads by name. */
  readsOnly: boolean
}

export function keyUsage(body: Body): KeyUsage {
  const { node, parameter, uses } = body
  const replaced = new Set<AnyNode>(descendants(node).filter(replacesValue).flatMap(writtenBy))
  const members = uses.map(use => memberOf(use.node, body))
  const keysOf = (nodes: typeof members): (string | undefined)[] => nodes.map(member => member && staticKey(member))
  const isPattern = parameter !== undefined && parameter.type !== 'Identifier'
  const reads = isPattern
    ? keysInPattern(parameter)
    : keysOf(members.filter(member => !member || !replaced.has(member)))
  const writes = isPattern ? [] : keysOf(members.filter(member => member && replaced.has(member)))
  return {
    reads: named(reads),
    writes: named(writes),
    readsOnly: !reads.includes(undefined) && writes.length === 0,
  }
}

function named(keys: readonly (string | undefined)[]): string[] {
  return [...new Set(keys.filter(key => key !== undefined))]
}

/** Unlike `+=` and `++`, these do not need the old value. */
function replacesValue(node: AnyNode): boolean {
  return node.type === 'AssignmentExpression'
    ? ['=', '??=', '||='].includes(node.operator)
    : node.type !== 'UpdateExpression'
}

/** `name.key` for a use of the name, unless that is a method, which gets the whole argument as `this`. */
function memberOf(
  name: AnyNode,
  { bindings: { parents } }: Body,
): (AnyNode & { type: 'MemberExpression' }) | undefined {
  const member = parents.get(name)
  if (member?.type !== 'MemberExpression' || member.object !== name) return undefined
  const outer = parents.get(member)
  const [callee, user] = outer?.type === 'ChainExpression' ? [outer, parents.get(outer)] : [member, outer]
  const isCalled =
    (user?.type === 'CallExpression' && user.callee === callee) || user?.type === 'TaggedTemplateExpression'
  return isCalled ? undefined : member
}

function keysInPattern(pattern: Pattern): (string | undefined)[] {
  if (pattern.type === 'ObjectPattern')
    return pattern.properties.map(property =>
      property.type === 'Property' ? staticKey(property as Property) : undefined,
    )
  if (pattern.type !== 'ArrayPattern') return [undefined]
  return pattern.elements.flatMap((element, at) =>
    element ? [element.type === 'RestElement' ? undefined : String(at)] : [],
  )
}
