import type { AnyNode, Expression } from 'acorn'
import type { Edits } from './edits'
import { outcomes, type Body } from '../parse/form'
import { calledName, descendants, staticKey, writtenBy } from '../parse/syntax-tree'

/**
 * What a function gives, leaving aside skips:
 * - `verdicts`: only `true` and `false`.
 * - `scalars`: only numbers and text.
 * - `same-keys`: new objects that all have the same keys.
 * - `same-cells`: the same, with each value a key of the argument or a scalar, so that a table's row stays flat.
 * - `argument`: its argument, with the same keys added or deleted every time.
 */
export type ResultShape = 'verdicts' | 'scalars' | 'same-keys' | 'same-cells' | 'argument' | 'anything'

const COMPARISONS = new Set(['==', '!=', '===', '!==', '<', '<=', '>', '>=', 'in', 'instanceof', '!'])
const TESTS = new Set(['endsWith', 'includes', 'startsWith', 'test'])
const LISTS = /^(filter|map|match|split|words)$/
const UNCONDITIONAL = /^(Program|BlockStatement|ExpressionStatement|SequenceExpression)$/

export function resultShapeOf(body: Body, { argumentIsResult, whenWriting }: Edits): ResultShape {
  if ('generator' in body.node && body.node.generator) return 'anything'
  if (whenWriting.argumentIsResult !== argumentIsResult) return 'anything'
  if (argumentIsResult !== 'never') return argumentIsResult === 'always' && editsAlike(body) ? 'argument' : 'anything'
  const results = [...body.returned, ...body.implied].flatMap(outcomes).filter(result => !isSkip(result))
  // A function that does some work and then only ever says no is no filter: it totals, or prints by itself.
  const onlyWorks = results.every(isFalse) && !(body.returned.length === 0 && body.implied[0]?.type === 'Literal')
  if (onlyWorks) return 'scalars'
  if (results.every(isVerdict)) return 'verdicts'
  if (results.every(isScalar)) return 'scalars'
  if (results.every(result => body.uses.some(use => use.node === result)) && editsAlike(body)) return 'argument'
  const values = results.flatMap(result =>
    result.type === 'ObjectExpression' ? result.properties.flatMap(entry => ('value' in entry ? entry.value : [])) : [],
  )
  const shapes = new Set(results.map(keysOf))
  if (shapes.size > 1 || shapes.has(undefined) || values.some(isList)) return 'anything'
  const isCell = (node: Expression): boolean =>
    node.type === 'MemberExpression'
      ? body.uses.some(use => use.node === node.object)
      : node.type === 'Literal' || isScalar(node)
  return values.every(isCell) && !descendants(body.node).some(node => writtenBy(node).length > 0)
    ? 'same-cells'
    : 'same-keys'
}

/** Every key that it writes is named outright and written on every call, and nothing else gets hold of the argument. */
function editsAlike({ bindings: { parents }, node: root, parameter, uses }: Body): boolean {
  if (parameter && parameter.type !== 'Identifier') return false
  const alwaysRuns = (node: AnyNode): boolean => {
    const parent = parents.get(node)
    return !parent || parent === root || (UNCONDITIONAL.test(parent.type) && alwaysRuns(parent))
  }
  const writesAlike = (node: AnyNode): boolean =>
    !(node.type === 'AssignmentExpression' && isList(node.right)) &&
    writtenBy(node).every(
      target => target.type === 'Identifier' || (staticKey(target) !== undefined && alwaysRuns(node)),
    )
  const isHandedOver = (use: AnyNode): boolean => {
    const parent = parents.get(use)
    return parent?.type === 'VariableDeclarator' || (parent?.type === 'CallExpression' && calledName(parent) !== 'log')
  }
  return descendants(root).every(writesAlike) && !uses.some(use => isHandedOver(use.node))
}

function isSkip(node: Expression): boolean {
  return node.type === 'Identifier' ? node.name === 'undefined' : node.type === 'Literal' && node.raw === 'null'
}

function isFalse(node: Expression): boolean {
  return node.type === 'Literal' && node.value === false
}

function isVerdict(node: Expression): boolean {
  if (node.type === 'Literal') return typeof node.value === 'boolean'
  if (node.type === 'CallExpression')
    return node.callee.type === 'MemberExpression' && TESTS.has(calledName(node) ?? '')
  return (node.type === 'BinaryExpression' || node.type === 'UnaryExpression') && COMPARISONS.has(node.operator)
}

function isScalar(node: Expression): boolean {
  return node.type === 'TemplateLiteral' || (node.type === 'BinaryExpression' && !isVerdict(node))
}

/** A list becomes a column for each element, so its keys differ from record to record. */
function isList(node: Expression): boolean {
  return outcomes(node).some(result => result.type === 'ArrayExpression' || LISTS.test(calledName(result) ?? ''))
}

function keysOf(node: Expression): string | undefined {
  if (node.type !== 'ObjectExpression') return undefined
  const keys = node.properties.map(property => (property.type === 'Property' ? staticKey(property) : undefined))
  return keys.includes(undefined) ? undefined : JSON.stringify(keys)
}
