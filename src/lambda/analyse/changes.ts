import type { AnyNode, CallExpression, Property } from 'acorn'
import { oneOf } from '../../base/words'
import type { Body } from '../parse/form'
import { calledName, staticKey, writtenBy } from '../parse/syntax-tree'
import { isMethodCall, relationFinder, subjectOf } from './parts'

/**
 * One place where the code changes its argument, or may:
 * - `write`: an assignment, `++`, `delete`, `push` or `unshift`, whose own value is of no use.
 * - `take`: a call such as `pop`, which gives what it took out.
 * - `update`: a call such as `Object.assign`, which mostly gives the object that it changed.
 * - `reorder`: `sort` or `reverse`.
 * - `unknown`: a function of the user's is handed something of the argument.
 */
export interface Change {
  kind: 'write' | 'take' | 'update' | 'reorder' | 'unknown'
  isSure: boolean
}

type Kinds = [names: Pick<RegExp, 'test'>, kind: Change['kind']][]

const METHODS: Kinds = [
  [oneOf('push unshift'), 'write'],
  [oneOf('pop shift splice'), 'take'],
  [oneOf('copyWithin fill'), 'update'],
  [{ test: name => name.startsWith('set') && Object.hasOwn(Date.prototype, name) }, 'update'],
  [oneOf('reverse sort'), 'reorder'],
]
/** Those of `Object`, `Reflect` and lodash, and our helper. */
const FUNCTIONS: Kinds = [
  [oneOf('pullAt remove'), 'take'],
  [oneOf('assign assignWith assignIn assignInWith extend extendWith merge mergeWith set setWith'), 'update'],
  [oneOf('update updateWith bury defaults defaultsDeep fill pull pullAll pullAllBy pullAllWith'), 'update'],
  [oneOf('defineProperty defineProperties deleteProperty unset'), 'update'],
  [oneOf('reverse'), 'reorder'],
]
/** Methods of the console, streams and collections, which leave what they are handed alone. */
const ONLY_READS = /^(add|delete|error|get|has|info|log|push|set|table|unshift|warn|write\w*|append\w*)$/

function kindOf(name: string, kinds: Kinds): Change['kind'] | undefined {
  return kinds.find(([names]) => names.test(name))?.[1]
}

/** A method of arrays or dates that changes the value that it is called on. */
export function isMutator(name: string): boolean {
  return kindOf(name, METHODS) !== undefined
}

/** `isSupplied` tells the names that stand for lodash's functions and our helpers from the user's own. */
export function changeFinder(body: Body, isSupplied: (name: string) => boolean): (node: AnyNode) => Change | undefined {
  const callsOwn = ({ callee }: CallExpression): boolean =>
    callee.type === 'Identifier' && (body.bindings.declared.has(callee.name) || !isSupplied(callee.name))
  let finder: ReturnType<typeof relationFinder> | undefined
  const relationOf: ReturnType<typeof relationFinder> = node => (finder ??= relationFinder(body, callsOwn))(node)

  function changeTo(objects: (AnyNode | undefined)[], kind: Change['kind'], isKnown = true): Change | undefined {
    const parts = objects.map(relationOf).filter(relation => relation?.copies === 0)
    return parts.length > 0 ? { kind, isSure: isKnown && parts.some(part => part?.isSure) } : undefined
  }

  function changeByCall(call: CallExpression): Change | undefined {
    const name = calledName(call) ?? ''
    const isMethod = isMethodCall(call)
    const isOwn = callsOwn(call)
    const kind = kindOf(name, isMethod ? METHODS : FUNCTIONS)
    if (kind) return changeTo([subjectOf(call)], kind, !isOwn)
    const isForeign = isOwn || (isMethod && !ONLY_READS.test(name))
    return isForeign && call.arguments.some(relationOf) ? { kind: 'unknown', isSure: false } : undefined
  }

  return node => {
    if (node.type === 'CallExpression') return changeByCall(node)
    const objects = writtenBy(node).flatMap(target => (target.type === 'MemberExpression' ? target.object : []))
    const setsCells = [...objects, ...writtenBy(node).filter(({ type }) => type === 'MemberExpression')].some(target =>
      isCells(target, body),
    )
    return setsCells ? { kind: 'write', isSure: true } : changeTo(objects, 'write')
  }
}

/** `context.cells`, which stands for the row, or a variable that is taken from there by a pattern. */
function isCells(node: AnyNode, { node: root, bindings: { references, parents } }: Body): boolean {
  const context = root.type === 'Program' ? undefined : root.params.at(2)
  const declarationOf = (name: AnyNode): AnyNode | undefined => references.find(use => use.node === name)?.declaration
  const isContext = (name: AnyNode | null | undefined): boolean =>
    name?.type === 'Identifier' &&
    declarationOf(name) === context &&
    (context !== undefined || (root.type === 'Program' && name.name === 'context'))
  if (node.type === 'MemberExpression') return staticKey(node) === 'cells' && isContext(node.object)
  const property = parents.get(declarationOf(node) ?? node)
  if (property?.type !== 'Property' || staticKey(property as Property) !== 'cells') return false
  const pattern = parents.get(property)!
  const owner = parents.get(pattern)
  return pattern === context || (owner?.type === 'VariableDeclarator' && isContext(owner.init))
}
