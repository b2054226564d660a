import type { AnyNode, CallExpression } from 'acorn'
import { outcomes, type Body } from '../parse/form'
import { calledName, descendants, isFunction, ownNodes, type FunctionNode } from '../parse/syntax-tree'

/** How a value is related to the function's argument. A value that has nothing of it has no relation. */
export interface Relation {
  /** The levels of new containers around the argument's own objects: 0 for `json.a`, 1 for `[...json.a]`. */
  copies: number
  /** False where the code does not show it, as for what an unknown function gives back. */
  isSure: boolean
}

type Related = Relation | undefined

const UNKNOWN: Relation = { copies: 0, isSure: false }
const NEW_OBJECT: Relation = { copies: 1, isSure: false }

const inside = (of: Related): Related => of && { ...of, copies: Math.max(of.copies - 1, 0) }
const around = (of: Related): Related => of && { ...of, copies: of.copies + 1 }
const copied = (of: Related): Related => around(inside(of))

/** What built-in and lodash calls give, from what they are called on. */
const GIVES: [names: RegExp, gives: (subject: Related) => Related][] = [
  [/^(at|dig|find|findLast|first|get|head|last|maxBy|minBy|nth|pop|sample|shift)$/, inside],
  [/^(castArray|copyWithin|each|fill|forEach|forOwn|reverse|sort)$/, subject => subject],
  [
    /^(compact|concat|filter|findAll|from|initial|keyBy|orderBy|reject|remove|shuffle|slice|sortBy|splice|tail)$/,
    copied,
  ],
  [/^(toArray|toReversed|toSorted|toSpliced|values|with|without|(difference|drop|take|union|uniq)\w*)$/, copied],
  [/^(flat|flatten|flattenDeep)$/, subject => copied(inside(subject))],
  [/^(chunk|entries|groupBy|partition|toPairs)$/, subject => around(copied(subject))],
  // A key of such a copy may be set to something else before it is used.
  [/^(clone|fromEntries|mapKeys|mapValues|omit|omitBy|pick|pickBy)$/, subject => subject && NEW_OBJECT],
  [/^(cloneDeep|join|keys|match|matchAll|parse|sortKeys|split|stringify|structuredClone|words)$/, () => undefined],
]
const VISITS = /^(each|every|filter|find\w*|flatMap|for[A-Z]\w*|map|mapValues|some|times|\w+By)$/
const NAMESPACES = /^(_|lodash|Array|Object|Reflect)$/

/** What a call works on: `a` in `a.sort()`, `sortBy(a)` and `Object.keys(a)`. */
export function subjectOf(call: CallExpression): AnyNode | undefined {
  return isMethodCall(call) ? (call.callee as { object: AnyNode }).object : call.arguments.at(0)
}

export function isMethodCall({ callee }: CallExpression): boolean {
  if (callee.type !== 'MemberExpression') return false
  return callee.object.type !== 'Identifier' || !NAMESPACES.test(callee.object.name)
}

/** The expressions that a function inside the code may give back. */
export function resultsOf(fn: FunctionNode): AnyNode[] {
  if (fn.body.type !== 'BlockStatement') return outcomes(fn.body)
  return ownNodes(fn).flatMap(node => (node.type === 'ReturnStatement' && node.argument ? outcomes(node.argument) : []))
}

/** Follows the argument through members, calls, conditions, variables and callbacks. `callsOwn` tells the user's functions. */
export function relationFinder(
  { bindings, node: root, parameter, uses }: Body,
  callsOwn: (call: CallExpression) => boolean,
): (node?: AnyNode | null) => Related {
  const declarations = new Map<AnyNode, AnyNode | undefined>(
    bindings.references.map(use => [use.node, use.declaration]),
  )
  const variables = new Map<AnyNode | string, Relation>()
  let hasLearned = false

  /** A variable is known by its declaration, or by its name if it has none. */
  function variableOf(name: AnyNode & { name: string }): AnyNode | string {
    return declarations.has(name) ? (declarations.get(name) ?? name.name) : name
  }

  function relationOf(node?: AnyNode | null): Related {
    switch (node?.type) {
      case 'Identifier':
        return variables.get(variableOf(node))
      case 'MemberExpression':
        return inside(relationOf(node.object))
      case 'SpreadElement':
        return inside(relationOf(node.argument))
      case 'ChainExpression':
        return relationOf(node.expression)
      case 'AwaitExpression':
      case 'ConditionalExpression':
      case 'LogicalExpression':
      case 'SequenceExpression':
        return either(outcomes(node).map(relationOf))
      case 'AssignmentExpression':
        return relationOf(node.left) ?? relationOf(node.right)
      case 'ArrayExpression':
        return around(either(node.elements.map(relationOf)))
      case 'ObjectExpression':
        return node.properties.some(entry => relationOf('value' in entry ? entry.value : entry))
          ? NEW_OBJECT
          : undefined
      case 'NewExpression':
        return node.arguments.some(relationOf) ? NEW_OBJECT : undefined
      case 'CallExpression':
        return relationOfCall(node)
      default:
        return undefined
    }
  }

  function relationOfCall(call: CallExpression): Related {
    const name = calledName(call) ?? ''
    const subject = relationOf(subjectOf(call))
    if (name === 'map' || name === 'flatMap') {
      const callback = functionOf(call.arguments.at(-1))
      const element = callback ? either(resultsOf(callback).map(relationOf)) : subject && UNKNOWN
      return name === 'map' ? around(element) : copied(element)
    }
    const gives = GIVES.find(([names]) => names.test(name))?.[1]
    if (gives && subject) {
      const result = gives(subject)
      // The user's own `pick` need not copy as lodash's does.
      return result?.copies && callsOwn(call) ? UNKNOWN : result
    }
    if (!subject && !call.arguments.some(relationOf)) return undefined
    // `Object.assign({}, row)` and `[].concat(row.tags)` fill a new container.
    if (/^(Object|Array)Expression$/.test(subjectOf(call)?.type ?? '') && /^(assign|concat|defaults|merge)/.test(name))
      return NEW_OBJECT
    return gives && !gives(UNKNOWN) ? undefined : UNKNOWN
  }

  function functionOf(node: AnyNode | undefined): FunctionNode | undefined {
    const declaration = node && declarations.get(node)
    const owner = declaration && bindings.parents.get(declaration)
    const isItsName = owner && 'id' in owner && owner.id === declaration
    const value = !isItsName ? node : owner.type === 'VariableDeclarator' ? owner.init : owner
    return value && isFunction(value) ? value : undefined
  }

  function bind(pattern: AnyNode | null | undefined, value: Related): void {
    if (!pattern || !value) return
    if (pattern.type === 'Identifier') {
      const known = variables.get(variableOf(pattern))
      const now = either([known, value])!
      hasLearned ||= now.copies !== known?.copies || now.isSure !== known.isSure
      variables.set(variableOf(pattern), now)
    } else if (pattern.type === 'VariableDeclaration') bind(pattern.declarations[0].id, value)
    else if (pattern.type === 'AssignmentPattern') bind(pattern.left, value)
    else if (pattern.type === 'Property') bind(pattern.value, value)
    else if (pattern.type === 'RestElement') bind(pattern.argument, around(value))
    else if (pattern.type === 'ArrayPattern') for (const element of pattern.elements) bind(element, inside(value))
    else if (pattern.type === 'ObjectPattern') for (const property of pattern.properties) bind(property, inside(value))
  }

  function bindParameters(call: CallExpression): void {
    functionOf(call.callee)?.params.forEach((name, at) => bind(name, relationOf(call.arguments[at])))
    const name = calledName(call) ?? ''
    const element = inside(relationOf(subjectOf(call)))
    for (const { params } of call.arguments.flatMap(argument => functionOf(argument) ?? [])) {
      if (VISITS.test(name)) bind(params[0], element)
      else if (name.startsWith('reduce')) bind(params[1], element)
      else for (const param of params) bind(param, element && UNKNOWN)
    }
  }

  const argument = { copies: 0, isSure: true }
  if (parameter) bind(parameter, argument)
  else for (const use of uses) bind(use.node, argument)
  const nodes = descendants(root)
  while (hasLearned) {
    hasLearned = false
    for (const node of nodes) {
      if (node.type === 'VariableDeclarator') bind(node.id, relationOf(node.init))
      else if (node.type === 'AssignmentExpression') bind(node.left, relationOf(node.right))
      else if (node.type === 'ForOfStatement') bind(node.left, inside(relationOf(node.right)))
      else if (node.type === 'CallExpression') bindParameters(node)
    }
  }
  return relationOf
}

/** A value that may be any of these. One with no relation is a default, as in `row.tags ?? []`. */
function either(choices: readonly Related[]): Related {
  const related = choices.filter(choice => choice !== undefined)
  if (related.length === 0) return undefined
  const copies = Math.min(...related.map(choice => choice.copies))
  return { copies, isSure: related.every(choice => choice.isSure && choice.copies === copies) }
}
