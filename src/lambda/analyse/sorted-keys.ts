import type { AnyNode } from 'acorn'
import { isIndex } from '../../data/layout'
import type { Form } from '../parse/form'
import { calledName, descendants, ownNodes, staticKey } from '../parse/syntax-tree'

const SORTS = /^(?:sort|toSorted|sortBy|orderBy|reverse|toReversed)$/

/** The sorted lists of which the code makes objects, each with the call that does it. */
export function sortedKeyLists({ snippet, bindings }: Form): { list: AnyNode; call: AnyNode }[] {
  if (!/sort|order|reverse/i.test(snippet.text)) return []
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
    const list = listOf(call)
    // A comma would part the arguments of the call that goes around the list.
    return list &&
      list.type !== 'SequenceExpression' &&
      ownNodes(list).some(node => sorts(node) || isSortedVariable(node))
      ? { list, call }
      : []
  })
}

function listOf(call: AnyNode): AnyNode | undefined {
  if (call.type !== 'CallExpression') return undefined
  const { callee } = call
  const [first, start] = call.arguments as (AnyNode | undefined)[]
  const name = calledName(call)
  if (name === 'fromEntries' || name === 'fromPairs') return first?.type === 'SpreadElement' ? undefined : first
  const fillsObject = name === 'reduce' && start?.type === 'ObjectExpression' && callee.type === 'MemberExpression'
  // Brackets around a part of an optional chain would end it early.
  return fillsObject && !ownNodes(callee).some(node => 'optional' in node && node.optional) ? callee.object : undefined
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

function spelledKeys(node: AnyNode): (string | undefined)[] {
  if (node.type === 'ObjectExpression')
    return node.properties.map(property => (property.type === 'Property' ? staticKey(property) : undefined))
  if (node.type !== 'CallExpression' || calledName(node) !== 'pick') return []
  return node.arguments
    .slice(1)
    .flatMap(argument => (argument.type === 'ArrayExpression' ? argument.elements : [argument]))
    .map(key => (key?.type === 'Literal' ? String(key.value) : undefined))
}
