import type { AnyNode, CallExpression, MemberExpression, Property } from 'acorn'
import type { Body } from '../parse/form'
import { calledName, isFunction, staticKey } from '../parse/syntax-tree'

/** How code treats one value, which shows what kind of value it expects. */
export interface Treatment {
  /** The keys that it reads or sets by name, leaving out `length` and positions. */
  keys: string[]
  methods: string[]
  /** It is copied into an object that gets more keys, or searched with `in`. */
  asObject: boolean
  /** It is counted, indexed, looped over or handed to a function of collections. */
  asCollection: boolean
  /** It is used in some way that says nothing, such as being handed to an unknown function. */
  otherwise: boolean
}

/** How a function treats its input, and the input's elements. */
export interface InputUse extends Treatment {
  elements: Treatment
}

const words = (text: string): Set<string> => new Set(text.split(' '))

/** Methods and lodash functions that give a collection of the same elements, and those that give one element. */
const GIVES_ELEMENTS = words(
  'compact concat drop filter orderBy reject reverse slice sort sortBy take toReversed toSorted uniq uniqBy',
)
const GIVES_ELEMENT = words('at find findLast first head last maxBy minBy pop shift')
const TAKES_COLLECTION =
  /By$|^(chunk|each|entries|every|flatMap|flatten|forEach|isArray|keys|map|mapValues|max|mean|min|partition|reduce|size|some|sum|values)$/
const TAKES_KEYS = words('get has omit pick')

const untouched = (): Treatment => ({ keys: [], methods: [], asObject: false, asCollection: false, otherwise: false })

export function inputUseOf({ bindings: { parents, references }, parameter, uses }: Body): InputUse {
  const use: InputUse = { ...untouched(), elements: untouched() }
  const elementsOf = (of: Treatment): Treatment => (of === use ? use.elements : untouched())

  function followAll(names: typeof uses, of: Treatment): void {
    // Once the name is given another value, its uses say nothing about this one.
    if (names.some(name => name.written)) of.otherwise = true
    else for (const { node } of names) follow(node, of)
  }

  function followPattern(pattern: AnyNode | null | undefined, of: Treatment): void {
    if (pattern?.type === 'Identifier')
      followAll(
        references.filter(({ declaration }) => declaration === pattern),
        of,
      )
    else if (pattern?.type === 'ObjectPattern')
      for (const part of pattern.properties)
        noteKey(part.type === 'Property' ? staticKey(part as Property) : undefined, of)
    else if (pattern?.type === 'ArrayPattern') {
      of.asCollection = true
      for (const part of pattern.elements) followPattern(part, elementsOf(of))
    }
  }

  /** `node` is an expression whose value is the one that `of` describes. */
  function follow(node: AnyNode, of: Treatment): void {
    const parent = parents.get(node)
    switch (parent?.type) {
      case 'MemberExpression':
        return parent.object === node ? followMember(parent, of) : void (of.otherwise = true)
      case 'CallExpression':
        return parent.arguments[0] === node ? followHandOver(parent, of) : void (of.otherwise = true)
      case 'VariableDeclarator':
        return followPattern(parent.id, of)
      case 'SpreadElement':
        return followSpread(parents.get(parent)!, of)
      case 'ForOfStatement':
        of.asCollection = true
        return followPattern(
          parent.left.type === 'VariableDeclaration' ? parent.left.declarations[0].id : null,
          elementsOf(of),
        )
      case 'BinaryExpression':
        return void (of[parent.operator === 'in' && parent.right === node ? 'asObject' : 'otherwise'] = true)
      case 'LogicalExpression':
        // `data.items ?? data` is written for an input that may be the list itself.
        of.asCollection ||= parent.operator !== '&&' && parent.right === node && parent.left.type === 'MemberExpression'
        return follow(parent, of)
      case 'ChainExpression':
      case 'ConditionalExpression':
        return follow(parent, of)
      case 'ArrowFunctionExpression':
      case 'ReturnStatement':
      case 'ExpressionStatement':
        return
      default:
        of.otherwise = true
    }
  }

  function followMember(member: MemberExpression, of: Treatment): void {
    const key = staticKey(member)
    const call = parents.get(member)
    if (key !== undefined && call?.type === 'CallExpression' && call.callee === member) {
      of.methods.push(key)
      if (key in Array.prototype) followCollectionCall(call, call.arguments, of)
    } else {
      noteKey(key, of)
      if (key !== undefined && /^\d+$/.test(key)) follow(member, elementsOf(of))
    }
  }

  function followHandOver(call: CallExpression, of: Treatment): void {
    const {
      callee,
      arguments: [, ...rest],
    } = call
    const owner = callee.type === 'MemberExpression' ? callee.object : undefined
    const isLibrary = !owner || (owner.type === 'Identifier' && ['_', 'Array', 'Object'].includes(owner.name))
    const name = (isLibrary && calledName(call)) || ''
    if (TAKES_KEYS.has(name)) for (const key of rest.flatMap(keysIn)) noteKey(key, of)
    else if (TAKES_COLLECTION.test(name) || GIVES_ELEMENTS.has(name) || GIVES_ELEMENT.has(name)) {
      of.asCollection = true
      for (const key of rest.slice(0, 1).flatMap(keysIn)) noteKey(key, elementsOf(of))
      followCollectionCall(call, rest, of)
    } else of.otherwise = true
  }

  function followCollectionCall(call: CallExpression, [callback]: readonly AnyNode[], of: Treatment): void {
    const name = calledName(call) ?? ''
    if (callback && isFunction(callback))
      followPattern(callback.params[name.startsWith('reduce') ? 1 : 0], elementsOf(of))
    if (GIVES_ELEMENTS.has(name)) follow(call, of)
    else if (GIVES_ELEMENT.has(name)) follow(call, elementsOf(of))
  }

  function followSpread(holder: AnyNode, of: Treatment): void {
    if (holder.type === 'ObjectExpression' && holder.properties.length > 1) of.asObject = true
    else of.asCollection = true
  }

  if (parameter) followPattern(parameter, use)
  else followAll(uses, use)
  return use
}

function noteKey(key: string | undefined, of: Treatment): void {
  if (key === undefined || key === 'length' || key === 'constructor' || /^\d+$/.test(key))
    of.asCollection ||= key !== undefined
  else of.keys.push(key)
}

/** The keys that a lodash argument names: `"a.b"`, `["a", "b"]` or `{ a: 1 }`. */
function keysIn(node: AnyNode | null): (string | undefined)[] {
  if (node?.type === 'Literal') return typeof node.value === 'string' ? node.value.split(/[.[]/, 1) : []
  if (node?.type === 'ArrayExpression') return node.elements.flatMap(keysIn)
  if (node?.type !== 'ObjectExpression') return []
  return node.properties.flatMap(property => (property.type === 'Property' ? [staticKey(property)] : []))
}

// The prototypes are asked when the run starts, since an rc file may have added methods.

/** It calls a method that strings have and arrays lack. */
export function needsString({ methods }: Treatment): boolean {
  return methods.some(name => name in String.prototype && !(name in Array.prototype))
}

/** It asks of the value, or of its elements, what no string has. */
export function rulesOutString(use: InputUse): boolean {
  const lacks = ({ keys, methods, asObject }: Treatment): boolean =>
    asObject || keys.length > 0 || methods.some(name => !(name in String.prototype))
  return !needsString(use) && (lacks(use) || lacks(use.elements))
}

/** All that it does suits a string and a list alike. */
export function suitsStringOrList(use: InputUse): boolean {
  const isUsed = use.asCollection || use.methods.length > 0
  return isUsed && !use.otherwise && !needsString(use) && !rulesOutString(use)
}

export function treatsAsList({ asCollection, keys, methods }: Treatment): boolean {
  return asCollection || [...keys, ...methods].some(name => name in Array.prototype && !(name in Object.prototype))
}

/** It asks only for what arrays lack. */
export function rulesOutList(treatment: Treatment): boolean {
  return !treatsAsList(treatment) && (treatment.asObject || namedMembers(treatment).length > 0)
}

export function namedMembers({ keys, methods }: Treatment): string[] {
  return [...keys, ...methods].filter(name => !(name in Object.prototype))
}
