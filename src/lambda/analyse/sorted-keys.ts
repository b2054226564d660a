import type { AnyNode } from 'acorn'
import type { Form } from '../parse/form'
import { calledName, descendants, ownNodes } from '../parse/syntax-tree'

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
