import type { AnyNode, Expression } from 'acorn'
import { namesIn } from '../parse/bindings'
import { outcomes, type Body } from '../parse/form'
import { calledName, descendants, isFunction, writtenBy } from '../parse/syntax-tree'

/**
 * When a function's result is its first argument as it left it:
 * - `always`: it is an edit function.
 * - `if-undefined`: it holds an edit and ends in a call, as in `json => json.items.forEach(item => item.n++)`.
 * - `if-changed`: it returns nothing and holds no edit that can be seen, but may change its argument some other way.
 */
export type ArgumentIsResult = 'always' | 'if-undefined' | 'if-changed' | 'never'

const ADDS = new Set(['push', 'unshift'])
/** Calls that give back parts of what they were called on or with, rather than copies. */
const SELECTS = new Set('at entries filter find findLast flat reverse slice sort toReversed toSorted values'.split(' '))
/** Calls that hand such parts to a callback. */
const VISITS = new Set('each every filter find flatMap forEach forOwn map some'.split(' '))
const LOOPS = new Set(['each', 'forEach', 'forOwn'])

export function argumentIsResultOf(body: Body): ArgumentIsResult {
  if (body.returned.length > 0 || ('generator' in body.node && body.node.generator)) return 'never'
  const isEdit = editFinder(body)
  const holdsEdit = descendants(body.node).some(isEdit)
  const results = body.implied.flatMap(editOutcomes).filter(result => !isNothing(result))
  if (results.every(isEdit)) return holdsEdit ? 'always' : 'if-changed'
  const givesInput = (result: Expression): boolean => !isPattern(body) && body.uses.some(use => use.node === result)
  if (results.some(isEdit) && results.every(result => isEdit(result) || givesInput(result))) return 'always'
  if (holdsEdit) return results.every(result => calledName(result) !== undefined) ? 'if-undefined' : 'never'
  return results.every(result => LOOPS.has(calledName(result) ?? '')) ? 'if-changed' : 'never'
}

function isPattern({ parameter }: Body): boolean {
  return parameter !== undefined && parameter.type !== 'Identifier'
}

/** In `row.a || (row.a = 1)` the left side is a condition, not a result. */
function editOutcomes(node: Expression): Expression[] {
  const guardsWrite = node.type === 'LogicalExpression' && writtenBy(node.right).length > 0
  return outcomes(guardsWrite ? node.right : node)
}

function isNothing(node: Expression): boolean {
  return node.type === 'Identifier'
    ? node.name === 'undefined'
    : node.type === 'UnaryExpression' && node.operator === 'void'
}

function editFinder(body: Body): (node: AnyNode) => boolean {
  const inside = insideFinder(body)
  return node => {
    if (writtenBy(node).some(target => target.type === 'MemberExpression' && inside(target.object))) return true
    if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return false
    return ADDS.has(calledName(node) ?? '') && inside(node.callee.object)
  }
}

/** Tells whether an expression is the input or something in it, also through variables and callbacks. */
function insideFinder({ bindings, node: root, uses }: Body): (node: AnyNode) => boolean {
  const names = new Set<AnyNode>(uses.map(use => use.node))

  function subjectOf(call: AnyNode & { type: 'CallExpression' }): AnyNode | undefined {
    if (call.callee.type !== 'MemberExpression') return call.arguments[0]
    const { object } = call.callee
    return object.type === 'Identifier' && ['Object', '_'].includes(object.name) ? call.arguments[0] : object
  }

  function inside(node: AnyNode | null | undefined): boolean {
    if (node?.type === 'MemberExpression') return inside(node.object)
    if (node?.type === 'ChainExpression') return inside(node.expression)
    if (node?.type === 'LogicalExpression' || node?.type === 'AssignmentExpression') return inside(node.left)
    if (node?.type === 'CallExpression') return SELECTS.has(calledName(node) ?? '') && inside(subjectOf(node))
    return node !== undefined && node !== null && names.has(node)
  }

  function aliasesMadeBy(node: AnyNode): AnyNode[] {
    if (node.type === 'VariableDeclarator') return inside(node.init) ? namesIn(node.id) : []
    if (node.type === 'ForOfStatement' && node.left.type === 'VariableDeclaration')
      return inside(node.right) ? namesIn(node.left.declarations[0].id) : []
    if (node.type !== 'CallExpression' || !VISITS.has(calledName(node) ?? '') || !inside(subjectOf(node))) return []
    return node.arguments.flatMap(callback => (isFunction(callback) ? namesIn(callback.params[0]) : []))
  }

  for (const node of descendants(root)) {
    const aliases = aliasesMadeBy(node)
    if (aliases.length === 0) continue
    for (const use of bindings.references) if (use.declaration && aliases.includes(use.declaration)) names.add(use.node)
  }
  // `fields.slice(1).push(x)` and `const rest = fields.slice(1); rest.push(x)` change a new array, not the input.
  return node => inside(node) && !isNewArray(node)

  function isNewArray(node: AnyNode): boolean {
    const declaration = bindings.references.find(use => use.node === node)?.declaration
    const declarator = declaration && bindings.parents.get(declaration)
    if (declarator?.type === 'RestElement') return true
    const name = calledName((declarator?.type === 'VariableDeclarator' && declarator.init) || node)
    return name !== undefined && !['at', 'find', 'findLast', 'sort', 'reverse'].includes(name)
  }
}
