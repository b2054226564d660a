import type {
  AnyNode,
  ArrowFunctionExpression,
  FunctionDeclaration,
  FunctionExpression,
  Identifier,
  MemberExpression,
  Property,
} from 'acorn'

export type FunctionNode = ArrowFunctionExpression | FunctionExpression | FunctionDeclaration

export function isFunction(node: AnyNode): node is FunctionNode {
  return (
    node.type === 'ArrowFunctionExpression' || node.type === 'FunctionExpression' || node.type === 'FunctionDeclaration'
  )
}

const isNode = (value: unknown): value is AnyNode => typeof (value as AnyNode | null)?.type === 'string'

export function childrenOf(node: AnyNode): AnyNode[] {
  const children: AnyNode[] = []
  for (const value of Object.values(node) as unknown[]) {
    if (typeof value !== 'object' || value === null) continue
    if (Array.isArray(value)) children.push(...value.filter(isNode))
    else if (isNode(value)) children.push(value)
  }
  return children
}

/** A node and everything in it; `enters` can keep it out of some of the nodes below. */
export function descendants(node: AnyNode, enters: (node: AnyNode) => boolean = () => true): AnyNode[] {
  const found: AnyNode[] = []
  function add(inner: AnyNode): void {
    found.push(inner)
    if (inner === node || enters(inner)) childrenOf(inner).forEach(add)
  }
  add(node)
  return found
}

/** The nodes that run as part of this one, leaving out the insides of nested functions. */
export function ownNodes(node: AnyNode): AnyNode[] {
  return descendants(node, child => !isFunction(child))
}

/** What a pattern such as `{ a, b: [c.d] }` assigns to. */
export function targetsOf(pattern: AnyNode | null | undefined): (Identifier | MemberExpression)[] {
  switch (pattern?.type) {
    case 'Identifier':
    case 'MemberExpression':
      return [pattern]
    case 'ObjectPattern':
      return pattern.properties.flatMap(property => targetsOf(property.type === 'Property' ? property.value : property))
    case 'ArrayPattern':
      return pattern.elements.flatMap(targetsOf)
    case 'AssignmentPattern':
      return targetsOf(pattern.left)
    case 'RestElement':
      return targetsOf(pattern.argument)
    case 'ChainExpression':
      return targetsOf(pattern.expression)
    default:
      return []
  }
}

/** What this one node assigns to, counts up or down, or deletes. */
export function writtenBy(node: AnyNode): (Identifier | MemberExpression)[] {
  if (node.type === 'AssignmentExpression' || node.type === 'ForInStatement' || node.type === 'ForOfStatement')
    return targetsOf(node.left)
  const changes = node.type === 'UpdateExpression' || (node.type === 'UnaryExpression' && node.operator === 'delete')
  return changes ? targetsOf(node.argument) : []
}

/** The key of `a.key`, `a["key"]`, `a[0]` or `{ key: b }`; undefined where it is computed at run time. */
export function staticKey(node: MemberExpression | Property): string | undefined {
  const key = node.type === 'Property' ? node.key : node.property
  if (key.type === 'Identifier') return node.computed ? undefined : key.name
  return key.type === 'Literal' && ['string', 'number'].includes(typeof key.value) ? String(key.value) : undefined
}

/** The name in `name(...)` or `a.name(...)`. */
export function calledName(node: AnyNode): string | undefined {
  if (node.type === 'ChainExpression') return calledName(node.expression)
  if (node.type !== 'CallExpression') return undefined
  if (node.callee.type === 'MemberExpression') return staticKey(node.callee)
  return node.callee.type === 'Identifier' ? node.callee.name : undefined
}

/** `a`, `b` and `c` in `a + b + c`. */
export function termsOf(node: AnyNode): AnyNode[] {
  const isSum = node.type === 'BinaryExpression' && node.operator === '+'
  return isSum ? [...termsOf(node.left), ...termsOf(node.right)] : [node]
}
