import type { AnyNode } from 'acorn'
import { isFunction } from '../parse/syntax-tree'
import { isCall, isComparison, isText, literalOf, TAKES_TEST, type Code, type Rule } from './trap'

/** `if (doc.kind = "Job")` */
export const assignmentAsTest: Rule = (node, code) => {
  if (node.type !== 'AssignmentExpression' || node.operator !== '=') return undefined
  const isConstant = (value: AnyNode): boolean => value.type === 'Literal' && !('regex' in value)
  // `a = 1 && b` assigns all that follows.
  const isTest = node.right === firstTestIn(node.right) ? isTested(node, code) : true
  if (!isConstant(firstTestIn(node.right)) || !(isTest || isResult(node, code))) return undefined
  const between = { start: node.left.end, end: node.right.start }
  return {
    onlyWhen: isTest ? undefined : 'filtering',
    slip: () => ({
      message: `= assigns to ${code.textOf(node.left)}, and compares nothing`,
      correction: code.with([between, code.textOf(between).replace('=', '===')]),
    }),
  }
}

function firstTestIn(node: AnyNode): AnyNode {
  if (node.type === 'LogicalExpression') return firstTestIn(node.left)
  return node.type === 'ConditionalExpression' ? firstTestIn(node.test) : node
}

function isTested(node: AnyNode, code: Code): boolean {
  const parent = code.parentOf(node)
  if (parent && isFunction(parent)) return isCall(code.parentOf(parent), TAKES_TEST)
  return parent !== undefined && 'test' in parent && parent.test === node
}

function isResult(node: AnyNode, code: Code): boolean {
  const parent = code.parentOf(node)
  return code.form.kind === 'function' ? parent === code.form.node : code.parentOf(parent!)?.type === 'Program'
}

/** `if (line.indexOf("x"))` */
export const indexAsTest: Rule = (node, code) => {
  if (!isCall(node, /^indexOf$/) || node.callee.type !== 'MemberExpression') return undefined
  const isTest = isTested(node, code)
  if (!isTest && !isResult(node, code)) return undefined
  const { property } = node.callee
  return {
    onlyWhen: isTest ? undefined : 'filtering',
    slip: () => ({
      message: 'indexOf() gives -1 for no match, which a test takes for true',
      hint: 'If you mean it, compare it with 0.',
      correction: code.with([property, 'includes']),
    }),
  }
}

/** `level === "warn" || "error"` */
export const loneAlternative: Rule = (node, code) => {
  if (node.type !== 'LogicalExpression' || node.operator !== '||') return undefined
  const { left, right } = node
  if (left.type !== 'BinaryExpression' || !/^===?$/.test(left.operator) || !literalOf(right)) return undefined
  if (typeof literalOf(left.right) !== typeof literalOf(right)) return undefined
  const values = [right]
  for (let outer = code.parentOf(node); outer?.type === 'LogicalExpression'; outer = code.parentOf(outer))
    if (outer.operator === '||' && outer.right.type === 'Literal') values.push(outer.right)
  const compared = `${code.textOf(left.left)} ${left.operator} `
  return {
    slip: () => ({
      message: `|| ${code.textOf(right)} is always true, since it is compared with nothing`,
      correction: code.with(...values.map((value): [AnyNode, string] => [value, compared + code.textOf(value)])),
    }),
  }
}

/** `1 < n < 5` */
export const chainedComparison: Rule = (node, code) => {
  if (node.type !== 'BinaryExpression' || node.left.type !== 'BinaryExpression') return undefined
  const { left, operator } = node
  if (![operator, left.operator].every(sign => /^[<>]=?$/.test(sign)) || left.start !== node.start) return undefined
  return {
    slip: () => ({
      message: `${code.textOf(node)} compares true or false with ${code.textOf(node.right)}`,
      correction: code.with([left, `${code.textOf(left)} && ${code.textOf(left.right)}`]),
    }),
  }
}

/** `n === NaN`, `tags === []` and `day === new Date(...)` */
export const neverEqual: Rule = (node, code) => {
  if (node.type !== 'BinaryExpression' || !/^[=!]==?$/.test(node.operator)) return undefined
  const [left, right] = [code.textOf(node.left), code.textOf(node.right)]
  const isNew = /^(Array|Object)Expression$/.test(node.right.type) || (isNewDate(node.left) && isNewDate(node.right))
  if (!isNew && right !== 'NaN') return undefined
  const test = `${node.operator.startsWith('!') ? '!' : ''}${isNew ? `isEqual(${left}, ${right})` : `Number.isNaN(${left})`}`
  return { slip: () => ({ message: `nothing is ever identical to ${right}`, correction: code.with([node, test]) }) }
}

function isNewDate(node: AnyNode): boolean {
  return node.type === 'NewExpression' && node.callee.type === 'Identifier' && node.callee.name === 'Date'
}

/** `new Date(event.time) > "2026-01-01"`, and the reverse */
export const dateAndText: Rule = (node, code) => {
  if (node.type !== 'BinaryExpression' || !isComparison(node) || node.operator.endsWith('==')) return undefined
  const isTime = (side: AnyNode): boolean => isNewDate(side) || /^Date\.(now|parse)\(/.test(code.textOf(side))
  const [other, more] = [node.left, node.right].filter(side => !isTime(side))
  if (!other || more) return undefined
  const springs = (value: unknown): boolean => typeof value === 'string' && isNaN(Number(value))
  if (other.type === 'Literal' && !springs(other.value)) return undefined
  return {
    probe: isText(other) ? undefined : { node: other, springs },
    isAboutCells: true,
    slip: () => ({
      message: `${code.textOf(other)} is text, which cannot be compared with a Date`,
      correction: code.with(code.through('new Date', other)),
    }),
  }
}

/** `"admin" in user.roles` */
export const inArray: Rule = (node, code) => {
  if (node.type !== 'BinaryExpression' || node.operator !== 'in') return undefined
  const key = literalOf(node.left)
  const isList = node.right.type === 'ArrayExpression'
  if (!isList && typeof key !== 'string') return undefined
  const springs = (list: unknown): boolean => Array.isArray(list) && list.includes(key)
  return {
    probe: isList ? undefined : { node: node.right, springs },
    slip: () => ({
      message: "in looks at an array's indexes, not at its elements",
      correction: code.with([node, `${code.textOf(node.right)}.includes(${code.textOf(node.left)})`]),
    }),
  }
}
