import type { AnyNode, AssignmentExpression, BinaryExpression } from 'acorn'
import { descendants, termsOf } from '../../parse/syntax-tree'
import type { Rules, Tracer } from './tracer'
import { isNumericArgument, lifetimeOf, negated, onlyIf, scalarType, sourceAt, type Value } from './values'

const ARITHMETIC = /^(-|\*|\/|%|\*\*)=?$/

export const operatorRules: Rules = {
  BinaryExpression(tracer, node) {
    if (node.operator === '+')
      return sumOf(tracer, node, new Map(termsOf(node).map(term => [term, tracer.visit(term)])))
    const [left, right] = [tracer.visit(node.left), tracer.visit(node.right)]
    if (ARITHMETIC.test(node.operator)) {
      asNumbers(tracer, node, left, right)
      return tracer.derived(node, [left, right], 'number')
    }
    const note = /^[<>]=?$/.test(node.operator) ? compared : /^[=!]==$/.test(node.operator) ? equated : undefined
    note?.(tracer, node, left, right)
    note?.(tracer, node, right, left)
    return tracer.derived(node, [left, right])
  },
  UnaryExpression(tracer, node) {
    const { operator, argument } = node
    if (operator === 'delete') {
      if (argument.type === 'MemberExpression') tracer.assignMember(argument, tracer.visit(argument.object), 'deleted')
      return {}
    }
    const value = tracer.visit(argument)
    if (operator === '-') asNumbers(tracer, node, value)
    return tracer.derived(node, [value], operator === '-' || operator === '+' ? 'number' : undefined)
  },
  UpdateExpression(tracer, node) {
    asNumbers(tracer, node, tracer.visit(node.argument))
    if (node.argument.type === 'MemberExpression') tracer.bind(node.argument, {})
    return { is: 'number' }
  },
  LogicalExpression(tracer, node) {
    const left = tracer.visit(node.left)
    const reached = node.operator === '&&' ? left : negated(left)
    const right = tracer.given([reached], () => tracer.visit(node.right))
    const whole = tracer.derived(node, [left, right])
    if (node.operator === '&&') return right.is === 'record' || right.is === 'object' ? onlyIf(right, left) : whole
    // `row.n || 0` is still the cell, where that is text.
    if (left.is === 'column' && whole.code) return { ...whole, is: 'column' }
    return left.is === 'list' ? left : { ...whole, is: scalarType(right), ...lifetimeOf(left) }
  },
  ConditionalExpression(tracer, node) {
    const test = tracer.visit(node.test)
    const yes = tracer.given([test], () => tracer.visit(node.consequent))
    const no = tracer.given([negated(test)], () => tracer.visit(node.alternate))
    if (yes.is === 'column' && no.constant !== undefined) return onlyIf(yes, test)
    if (no.is === 'column' && yes.constant !== undefined) return onlyIf(no, negated(test))
    const whole = tracer.derived(
      node,
      [test, yes, no],
      [yes, no].some(({ is }) => is === 'string') ? 'string' : scalarType(yes),
    )
    return { ...whole, outlastsRow: yes.outlastsRow && no.outlastsRow }
  },
  SwitchStatement(tracer, node) {
    const subject = tracer.visit(node.discriminant)
    for (const branch of node.cases) {
      equated(tracer, branch, subject, tracer.visit(branch.test))
      tracer.given([{ keys: subject.keys }], () => branch.consequent.forEach(inner => tracer.visit(inner)))
    }
    return {}
  },
  AssignmentExpression(tracer, node) {
    const { left, operator } = node
    const value = assignedValue(tracer, node)
    // `??=` says that the column is new.
    const how = operator === '=' || operator === '||=' ? 'assigned' : undefined
    if (left.type === 'MemberExpression') tracer.assignMember(left, tracer.visit(left.object), how)
    else if (operator === '=') tracer.bind(left, value)
    return { is: scalarType(value) }
  },
}

export function asNumbers(tracer: Tracer, node: AnyNode, ...values: Value[]): void {
  for (const value of values) if (value.is === 'column') tracer.use('number', node, value)
}

export function equated(tracer: Tracer, node: AnyNode, cell: Value, other: Value): void {
  if (cell.is !== 'column') return
  if (other.is === 'date') tracer.use('number', node, cell, other)
  else if (other.constant !== undefined || (cell.isTree && /^(true|false)$/.test(other.code ?? '')))
    tracer.use('equal', node, cell, other)
}

export function totalled(tracer: Tracer, node: AnyNode, value: Value): void {
  if (value.keys?.length && !value.isAlongRow) tracer.use('total', node, value)
}

function compared(tracer: Tracer, node: AnyNode, cell: Value, other: Value): void {
  if (cell.is !== 'column') return
  if (other.is === 'column' || isNumericArgument(other) || takesValueOf(tracer, other, cell))
    tracer.use('order', node, cell, other)
  else if (other.is !== 'string') tracer.use(other.is ? 'number' : 'bound', node, cell, other)
}

/** As `max` does in `if (row.n > max) max = row.n`. */
function takesValueOf(tracer: Tracer, variable: Value, cell: Value): boolean {
  const isAt = (node: AnyNode, { site }: Value): boolean => sourceAt(tracer.siteOf(node)) === sourceAt(site!)
  return (
    variable.outlastsRow === true &&
    descendants(tracer.form.snippet.tree).some(
      node => node.type === 'AssignmentExpression' && isAt(node.left, variable) && isAt(node.right, cell),
    )
  )
}

function assignedValue(tracer: Tracer, node: AssignmentExpression): Value {
  const { left, operator, right } = node
  if (operator === '+=')
    return plus(
      tracer,
      node,
      [left, ...termsOf(right)].map(term => tracer.visit(term)),
    )
  if (!ARITHMETIC.test(operator)) return tracer.visit(right)
  asNumbers(tracer, node, tracer.visit(left), tracer.visit(right))
  return { is: 'number' }
}

/** Where text is joined, a part may be a sum all the same, as in `a + b + " kg"`. */
function sumOf(tracer: Tracer, node: BinaryExpression, values: ReadonlyMap<AnyNode, Value>): Value {
  const sum = plus(
    tracer,
    node,
    termsOf(node).map(term => values.get(term)!),
  )
  if (sum.is === 'string')
    for (const part of [node.left, node.right]) if (!values.has(part)) sumOf(tracer, part as BinaryExpression, values)
  return sum
}

function plus(tracer: Tracer, node: BinaryExpression | AssignmentExpression, terms: Value[]): Value {
  if (terms.some(term => term.is === 'string' && !isNumericArgument(term))) return tracer.derived(node, terms, 'string')
  const total = terms.find(term => isRunningTotal(tracer, node, term))
  const marked = terms.map(term => ({ ...term, outlastsRow: term === total }))
  if (terms.some(term => term.is === 'column')) tracer.use('plus', node, ...marked)
  if (total) for (const term of terms) if (term !== total) totalled(tracer, node, term)
  return tracer.derived(node, terms, terms.every(term => term.is === 'number') ? 'number' : undefined)
}

/** The term lasts from row to row, and the sum goes back into it. */
function isRunningTotal(tracer: Tracer, sum: AnyNode, term: Value): boolean {
  if (!term.outlastsRow || term.constant !== undefined) return false
  if (sum.type === 'AssignmentExpression') return term.site?.node === sum.left
  const parent = tracer.parentOf(sum)
  if (parent?.type !== 'AssignmentExpression') return term.isAccumulator === true
  return sourceAt(term.site!).startsWith(sourceAt(tracer.siteOf(parent.left)))
}
