import type { AnyNode } from 'acorn'
import { isIndex } from '../../data/layout'
import type { Form } from '../parse/form'
import { calledName, descendants, isFunction, ownNodes, staticKey, writtenBy } from '../parse/syntax-tree'

const SORTS = /^(?:sort|toSorted|sortBy|orderBy|reverse|toReversed)$/

/** A list of keys or pairs, with the call that makes an object of it, or the name of the object that a loop over it fills. */
type KeyList = { list: AnyNode; call: AnyNode } | { list: AnyNode; filled: string }

/** The sorted lists of which the code makes objects. */
export function sortedKeyLists({ snippet, bindings }: Form): KeyList[] {
  if (!['sort', 'order', 'reverse'].some(word => snippet.text.toLowerCase().includes(word))) return []
  const nodes = descendants(snippet.tree)
  const sorts = (node: AnyNode): boolean => SORTS.test(calledName(node) ?? '')
  const isSortedVariable = (node: AnyNode): boolean => {
    const declaration = bindings.references.find(use => use.node === node)?.declaration
    const declarator = declaration && bindings.parents.get(declaration)
    if (declarator?.type !== 'VariableDeclarator') return false
    const uses = bindings.references.filter(use => use.declaration === declaration)
    const callers = uses.flatMap(use => bindings.parents.get(bindings.parents.get(use.node)!) ?? [])
    return [...ownNodes(declarator), ...callers].some(sorts)
  }
  return nodes.flatMap(call => {
    const loop = fillingLoop(call, bindings)
    const list = loop?.list ?? listOf(call)
    // A comma would part the arguments of the call that goes around the list.
    return list &&
      list.type !== 'SequenceExpression' &&
      ownNodes(list).some(node => sorts(node) || isSortedVariable(node))
      ? (loop ?? { list, call })
      : []
  })
}

/** Whether a step makes an object of the pairs that an earlier step has sorted. */
export function joinsSortedPairs(form: Form | undefined, earlier: readonly { form?: Form }[]): boolean {
  if (!form || earlier.length === 0 || !/fromPairs|fromEntries/.test(form.snippet.text)) return false
  const nodes = earlier.flatMap(step => (step.form ? descendants(step.form.snippet.tree) : []))
  return nodes.some(node => node.type === 'Identifier' && SORTS.test(node.name))
}

function listOf(call: AnyNode): AnyNode | undefined {
  if (call.type !== 'CallExpression') return undefined
  const { callee } = call
  const [first, second] = call.arguments as (AnyNode | undefined)[]
  const name = calledName(call)
  if (name === 'assign' && second?.type === 'SpreadElement') return second.argument
  if (call.arguments.some(({ type }) => type === 'SpreadElement')) return undefined
  if (name === 'fromEntries' || name === 'fromPairs') return first ?? receiverOf(callee)
  if (name === 'zipObject') return second && first
  if (name === 'pick') return call.arguments.length === 2 ? second : undefined
  return name === 'reduce' && second?.type === 'ObjectExpression' ? receiverOf(callee) : undefined
}

function receiverOf(callee: AnyNode): AnyNode | undefined {
  // Brackets around a part of an optional chain would end it early.
  const isOptional = ownNodes(callee).some(node => 'optional' in node && node.optional)
  return callee.type === 'MemberExpression' && !isOptional ? callee.object : undefined
}

/** A `for...of` or `forEach` that sets each key of its list on an object which was declared empty before it. */
function fillingLoop(node: AnyNode, { references, parents }: Form['bindings']): KeyList | undefined {
  const [list, element, body] = loopParts(node)
  const key = element?.type === 'ArrayPattern' ? element.elements[0] : element
  if (!list || !body || key?.type !== 'Identifier') return undefined
  for (const target of ownNodes(body).flatMap(writtenBy)) {
    if (target.type !== 'MemberExpression' || !target.computed) continue
    const { object, property } = target
    if (object.type !== 'Identifier' || property.type !== 'Identifier' || property.name !== key.name) continue
    const declaration = references.find(use => use.node === object)?.declaration
    const declarator = declaration && parents.get(declaration)
    if (declarator?.type !== 'VariableDeclarator' || declarator.end > node.start) continue
    if (declarator.init?.type === 'ObjectExpression' && declarator.init.properties.length === 0)
      return { list, filled: object.name }
  }
  return undefined
}

function loopParts(node: AnyNode): [list?: AnyNode, element?: AnyNode, body?: AnyNode] {
  if (node.type === 'ForOfStatement' && node.left.type === 'VariableDeclaration')
    return [node.right, node.left.declarations[0].id, node.body]
  if (node.type !== 'CallExpression' || calledName(node) !== 'forEach' || node.arguments.length !== 1) return []
  const [callback] = node.arguments
  return isFunction(callback) ? [receiverOf(node.callee), callback.params[0], callback.body] : []
}

/** The objects whose keys the code spells out, where JavaScript would move an integer among them. */
export function spelledKeyLists({ snippet, bindings }: Form): { keys: string[]; object: AnyNode }[] {
  if (!/\d/.test(snippet.text)) return []
  return descendants(snippet.tree).flatMap(object => {
    const keys = spelledKeys(object)
    if (keys.length < 2 || !keys.every(key => key !== undefined) || !keys.some(isIndex)) return []
    const ascend = keys.every((key, at) => isIndex(key) && (at === 0 || Number(keys[at - 1]) < Number(key)))
    const isLookedUp = bindings.parents.get(object)?.type === 'MemberExpression'
    return ascend || isLookedUp ? [] : { keys, object }
  })
}

/** The literals that spell out keys ahead of a spread, which may bring integers that JavaScript would put first. */
export function leadingKeyLists({ snippet }: Form): { keys: string[]; object: AnyNode }[] {
  if (!snippet.text.includes('...')) return []
  return descendants(snippet.tree).flatMap(object => {
    if (object.type !== 'ObjectExpression') return []
    const spread = object.properties.findIndex(({ type }) => type === 'SpreadElement')
    const keys = spelledKeys(object).slice(0, Math.max(spread, 0))
    return keys.length > 0 && keys.every(key => key !== undefined) ? { keys, object } : []
  })
}

function spelledKeys(node: AnyNode): (string | undefined)[] {
  if (node.type === 'ObjectExpression')
    return node.properties.map(property => (property.type === 'Property' ? staticKey(property) : undefined))
  if (node.type !== 'CallExpression') return []
  const name = calledName(node)
  const lists = name === 'pick' ? node.arguments.slice(1) : name === 'zipObject' ? node.arguments.slice(0, 1) : []
  return lists
    .flatMap(argument => (argument.type === 'ArrayExpression' ? argument.elements : [argument]))
    .map(key => (key?.type === 'Literal' ? String(key.value) : undefined))
}
