import type { AnyNode, Property } from 'acorn'
import { resultsOf } from '../analyse/parts'
import { lastStatement } from '../parse/form'
import { calledName, descendants, isFunction, staticKey, writtenBy } from '../parse/syntax-tree'
import { isCall, isDiscarded, isPath, NEEDS_RESULT, receiverOf, type Code, type Rule } from './trap'

const GIVES_COPY =
  /^(concat|filter|pad(End|Start)|replace(All)?|slice|substring|to(Fixed|LowerCase|Reversed|Sorted|UpperCase)|trim\w*)$/
const LODASH_GIVES_COPY = /^(omit|omitBy|orderBy|pick|pickBy|sortBy|sortKeys|uniq|uniqBy|without)$/

/** `{ json.name.trim() }` */
export const unusedValue: Rule = (node, code) => {
  const isTest = node.type === 'BinaryExpression' && /^===?$/.test(node.operator)
  if (!(isTest || givesCopy(node, code)) || !isDiscarded(node, code)) return undefined
  const target = isTest ? node.left : subjectOfCopy(node)
  const { form } = code
  const block = form.kind === 'function' ? form.node.body : undefined
  const owner = code.parentOf(code.parentOf(node)!)
  const isLast = owner?.type === 'BlockStatement' && lastStatement(owner) === code.parentOf(node)
  // There it is the return that is missing, which is said elsewhere.
  if (isLast && (owner === block ? !code.source.spec.stores || !isPart(target) : isResultOfCallback(owner, code)))
    return undefined
  const assignment = target && `${code.textOf(target)} = ${code.textOf(isTest ? node.right : node)}`
  return {
    slip: () => ({
      message: isTest
        ? `${node.operator} compares, and nothing uses the answer`
        : `${calledName(node)}() changes nothing: it gives a new value, which is not used`,
      hint: isTest ? 'Assign with =.' : 'Assign it, or return it.',
      correction: isPart(target) ? code.with([node, assignment!]) : undefined,
    }),
  }
}

function isPart(node: AnyNode | undefined): boolean {
  return node?.type === 'MemberExpression' && isPath(node)
}

function isResultOfCallback(block: AnyNode, code: Code): boolean {
  const fn = code.parentOf(block)
  return fn !== undefined && isFunction(fn) && resultsOf(fn).length === 0 && isCall(code.parentOf(fn), NEEDS_RESULT)
}

function givesCopy(node: AnyNode, code: Code): boolean {
  if (node.type !== 'CallExpression') return false
  const receiver = receiverOf(node)
  const isLodash = !receiver || code.textOf(receiver) === '_'
  if (!(isLodash ? LODASH_GIVES_COPY : GIVES_COPY).test(calledName(node) ?? '')) return false
  // A callback may be there for what it does, and a module's methods may do anything.
  const acts = (inner: AnyNode): boolean => writtenBy(inner).length > 0 || isCall(inner, /^(add|log|push|set|write)/)
  return !descendants(node).some(acts) && !code.source.usesModules && !(isLodash && isOwn(node.callee, code))
}

function isOwn(callee: AnyNode, { form, source }: Code): boolean {
  return (
    callee.type === 'Identifier' && (form.bindings.declared.has(callee.name) || source.declared.includes(callee.name))
  )
}

/** `a.b` in `a.b.trim().slice(1)` and in `uniq(a.b)`. */
function subjectOfCopy(node: AnyNode | undefined): AnyNode | undefined {
  if (node?.type !== 'CallExpression') return node
  return subjectOfCopy(isCall(node, LODASH_GIVES_COPY) ? node.arguments.at(0) : receiverOf(node))
}

/** `json.tags = json.tags.push("new")` */
export const lengthAsList: Rule = (node, code) => {
  const list = isCall(node, /^push$/) ? receiverOf(node) : undefined
  const parent = code.parentOf(node)
  if (!list || node.type !== 'CallExpression') return undefined
  const name = code.textOf(list)
  const takesItsPlace =
    parent?.type === 'Property'
      ? list.type === 'MemberExpression' && staticKey(list) === staticKey(parent as Property)
      : parent?.type === 'AssignmentExpression' && code.textOf(parent.left) === name
  if (!takesItsPlace) return undefined
  const elements = [`...${name}`, ...node.arguments.map(argument => code.textOf(argument))]
  return {
    makesGarbage: true,
    slip: () => ({
      message: `push() gives the new length, which takes the place of ${name}`,
      correction: code.with([node, `[${elements.join(', ')}]`]),
    }),
  }
}
