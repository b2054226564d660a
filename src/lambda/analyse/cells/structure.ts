import type { AnyNode, ObjectExpression } from 'acorn'
import type { Rules, Tracer } from './tracer'
import { ANY_KEY, elementOf, lifetimeOf, listOf, negated, onlyIf, SOME_ROWS, type Value } from './values'

/** The rules for names, statements and literals. */
export const structureRules: Rules = {
  Identifier: (tracer, node) => tracer.read(node),
  ChainExpression: (tracer, node) => tracer.visit(node.expression),
  AwaitExpression: (tracer, node) => tracer.visit(node.argument),
  ObjectExpression: objectLiteral,
  SequenceExpression: (tracer, node) => tracer.visitChildren(node).at(-1),
  TemplateLiteral: (tracer, node) => tracer.derived(node, tracer.visitChildren(node), 'string'),
  Literal(tracer, node) {
    const { value } = node
    if (typeof value !== 'string' && typeof value !== 'number') return undefined
    return { ...tracer.derived(node, [], typeof value === 'string' ? 'string' : 'number'), constant: value }
  },
  SpreadElement: (tracer, node) => tracer.visit(node.argument).element ?? {},
  ArrayExpression(tracer, node) {
    const parts = node.elements.map(element => tracer.visit(element))
    if (node.elements.some(element => element?.type === 'SpreadElement'))
      return parts.length === 1 ? listOf(parts[0]) : {}
    const members = new Map(parts.map((part, at) => [String(at), part]))
    return {
      ...tracer.derived(node, parts),
      is: 'object',
      members,
      cellsAlong: parts.filter(part => part.is === 'column'),
    }
  },
  MemberExpression(tracer, node) {
    const owner = tracer.visit(node.object)
    const [key, site] = tracer.keyOf(node)
    if (key === undefined && owner.element) return owner.isKeyed ? onlyIf(owner.element, SOME_ROWS) : owner.element
    if (key === undefined) return { keys: owner.is === 'record' ? [ANY_KEY] : owner.keys, ...lifetimeOf(owner) }
    const value = tracer.member(owner, key, site)
    return value.is || owner.is === 'record' ? value : { ...tracer.derived(node, [owner]), ...lifetimeOf(owner) }
  },
  VariableDeclarator(tracer, node) {
    tracer.bind(node.id, tracer.visit(node.init))
    return {}
  },
  ReturnStatement(tracer, node) {
    tracer.returned.push(tracer.visit(node.argument))
    return {}
  },
  BlockStatement(tracer, node) {
    for (const inner of node.body) if (inner.type === 'FunctionDeclaration') tracer.bind(inner.id, tracer.visit(inner))
    tracer.given([], () => tracer.visitChildren(node))
    return {}
  },
  IfStatement(tracer, node) {
    const test = tracer.visit(node.test)
    tracer.given([test], () => tracer.visit(node.consequent))
    tracer.given([negated(test)], () => tracer.visit(node.alternate))
    // This lasts to the end of the block.
    if (leaves(node.consequent)) tracer.conditions.push(negated(test))
    else if (leaves(node.alternate)) tracer.conditions.push(test)
    return {}
  },
  ForOfStatement(tracer, { left, right, body }) {
    const element = elementOf(tracer.visit(right))
    const walk = (): Value => {
      tracer.bind(left.type === 'VariableDeclaration' ? left.declarations[0].id : left, element ?? {})
      return tracer.given([], () => tracer.visit(body))
    }
    return element ? tracer.perRow(walk) : walk()
  },
}

function leaves(node: AnyNode | null | undefined): boolean {
  if (node?.type === 'BlockStatement') return leaves(node.body.at(-1))
  return /^(Return|Continue|Break|Throw)Statement$/.test(node?.type ?? '')
}

/** An object literal is a row if it copies one. */
function objectLiteral(tracer: Tracer, { properties }: ObjectExpression): Value {
  const members = new Map<string, Value>()
  let row: Value | undefined
  let isOpen = false
  for (const property of properties) {
    if (property.type === 'SpreadElement') {
      const spread = tracer.visit(property.argument)
      if (spread.is === 'record') row = spread
      isOpen ||= spread.isOpen || (spread.is !== 'record' && spread.is !== 'object')
      for (const [key, value] of spread.members ?? []) members.set(key, value)
      continue
    }
    const [key, site] = tracer.keyOf(property)
    const value = tracer.visit(property.value)
    if (key === undefined) isOpen = true
    else if (row && !members.has(key)) tracer.mentions.push({ key, how: 'assigned', site })
    if (key !== undefined) members.set(key, value)
  }
  return { is: row ? 'record' : 'object', members, isOpen, conditions: row?.conditions }
}
