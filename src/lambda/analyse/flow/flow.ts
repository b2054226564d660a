import type { AnyNode, CallExpression, MemberExpression, Pattern } from 'acorn'
import type { Body } from '../../parse/form'
import { childrenOf, isFunction, staticKey, writtenBy, type FunctionNode } from '../../parse/syntax-tree'
import { chainOf, isSame, type Collection, type Held } from './held'
import { arrayMethods, helpers, lodashFunctions, type Operation } from './operations'

/** Thrown where a whole record may be seen or changed. */
export const SEES_ALL = Symbol('sees all')

type Path = readonly string[]

/**
 * Follows records through a function's syntax tree. A value that reaches anything that is not described here counts as
 * seen in full, so a gap in what it knows costs only speed.
 */
export class Flow {
  /** The paths of which all may be seen, and those that are merely stepped through. */
  readonly seen: Path[] = []
  readonly passed: Path[] = []
  /** It may tell a missing key from one that is `undefined`. */
  testsPresence = false
  private readonly variables = new Map<AnyNode, Held>()
  private readonly declarations: Map<AnyNode, AnyNode | undefined>
  /** What the function being followed returns. */
  private returned: Held[] = []

  /** `isUsual` says whether a name from outside the code has its usual meaning. */
  constructor(
    private readonly body: Body,
    private readonly isUsual: (name: string) => boolean,
  ) {
    this.declarations = new Map(body.bindings.references.map(use => [use.node, use.declaration]))
  }

  /** What the function gives for this argument. */
  resultFor(argument: Held): Held {
    const { node, uses } = this.body
    if (node.type !== 'Program') return this.call(node, [argument])
    for (const use of uses) this.variables.set(use.node, argument)
    this.value(node)
    return this.either(this.returned)
  }

  see(held: Held): undefined {
    if (!held) return undefined
    if (held.kind !== 'part') return this.see(held.of)
    if (held.path.length === 0) throw SEES_ALL
    this.seen.push(held.path)
    return undefined
  }

  private value(node: AnyNode | null | undefined): Held {
    if (!node) return undefined
    for (const target of writtenBy(node)) if (target.type === 'MemberExpression') this.see(this.value(target.object))
    if (isFunction(node)) return this.see(this.call(node, []))
    switch (node.type) {
      case 'Identifier':
        return this.variable(this.declarations.get(node) ?? node)
      case 'MemberExpression':
        return this.member(node)
      case 'CallExpression':
        return this.callResult(node)
      case 'ChainExpression':
        return this.value(node.expression)
      case 'LogicalExpression': {
        const [left, right] = [this.value(node.left), this.value(node.right)]
        // The left of && gets through only when it is falsy, and then it has no parts.
        return node.operator === '&&' ? right : this.either([left, right])
      }
      case 'ConditionalExpression':
        this.value(node.test)
        return this.either([this.value(node.consequent), this.value(node.alternate)])
      case 'IfStatement':
        for (const child of childrenOf(node)) this.value(child)
        return undefined
      case 'ReturnStatement':
        return void this.returns(node.argument)
      case 'ExpressionStatement':
        return void (this.body.implied.includes(node.expression)
          ? this.returns(node.expression)
          : this.value(node.expression))
      case 'VariableDeclaration':
        for (const { id, init } of node.declarations)
          this.bind(id, node.kind === 'var' ? this.see(this.value(init)) : this.value(init))
        return undefined
      case 'ForOfStatement':
        if (node.left.type !== 'VariableDeclaration' || node.left.kind === 'var' || node.await) break
        this.bind(node.left.declarations[0].id, this.keyOf(this.value(node.right), undefined))
        return this.value(node.body)
    }
    for (const child of childrenOf(node)) this.see(this.value(child))
    return undefined
  }

  private returns(node: AnyNode | null | undefined): void {
    const held = this.value(node)
    this.returned.push(held)
  }

  private variable(declaration: AnyNode): Held {
    if (!this.variables.has(declaration)) this.variables.set(declaration, undefined)
    return this.variables.get(declaration)
  }

  private either(options: readonly Held[]): Held {
    const held = options.filter(Boolean)
    if (held.every(other => isSame(other, held[0]))) return held[0]
    for (const each of held) this.see(each)
    return undefined
  }

  private member(node: MemberExpression): Held {
    const object = this.value(node.object)
    if (node.computed) this.see(this.value(node.property))
    return this.keyOf(object, staticKey(node))
  }

  /** Without a `key`, it may be any. */
  private keyOf(held: Held, key: string | undefined): Held {
    if (!held) return undefined
    if (held.kind === 'part') {
      if (key === undefined || key in Object.prototype) return this.see(held)
      const path = [...held.path, key]
      this.passed.push(path)
      return { kind: 'part', path }
    }
    if (held.kind === 'chain') return this.see(held)
    if (held.kind === 'pair') return key === '0' ? undefined : held.of
    return held.kind === 'list' && key === 'length' ? undefined : held.of
  }

  private bind(pattern: Pattern | null, held: Held): void {
    if (pattern?.type === 'Identifier') {
      // Code that was followed earlier has taken this name to hold nothing.
      if (this.variables.has(pattern) && !isSame(this.variables.get(pattern), held)) this.see(held)
      else this.variables.set(pattern, held)
    } else if (pattern?.type === 'ObjectPattern') {
      for (const property of pattern.properties) {
        if (property.type === 'RestElement') this.see(held)
        else {
          if (property.computed) this.see(this.value(property.key))
          this.bind(property.value, this.keyOf(held, staticKey(property as never)))
        }
      }
    } else if (pattern?.type === 'ArrayPattern') {
      const list = held?.kind === 'part' || held?.kind === 'chain' ? this.see(held) : held
      pattern.elements.forEach((element, at) =>
        this.bind(element, element?.type === 'RestElement' ? list : this.keyOf(list, String(at))),
      )
    } else if (pattern?.type === 'AssignmentPattern') {
      this.see(this.value(pattern.right))
      this.bind(pattern.left, held)
    } else if (pattern) {
      this.bind(pattern.type === 'RestElement' ? pattern.argument : null, this.see(held))
    }
  }

  private call(fn: FunctionNode, args: readonly Held[]): Held {
    if (fn.params.at(-1)?.type === 'RestElement') for (const arg of args) this.see(arg)
    fn.params.forEach((parameter, at) => this.bind(parameter, args[at]))
    const outer = this.returned
    this.returned = []
    this.returns(fn.body)
    const result = this.either(this.returned)
    this.returned = outer
    // A function with a name may call itself, and what it gives then is not followed.
    return fn.async || fn.generator || fn.id ? this.see(result) : result
  }

  private callResult({ callee, arguments: args }: CallExpression): Held {
    const name = callee.type === 'MemberExpression' ? staticKey(callee) : undefined
    const subject = callee.type === 'MemberExpression' ? callee.object : callee
    const helper = this.helperCalled(subject, callee === subject, name)
    const [first, ...rest] = helper ? args : [subject, ...args]
    if (callee.type === 'MemberExpression' && callee.computed) this.see(this.value(callee.property))
    const held = this.value(first)
    if (rest.some(arg => arg.type === 'SpreadElement')) return this.unknownCall(held, rest)
    if (helper) return this.helperResult(helper, held, rest)
    if (held?.kind === 'chain') return this.chainResult(name, held.of, rest)
    return this.operate(held?.kind === 'list' ? arrayMethods.get(name ?? '') : undefined, held, rest)
  }

  /** The name in `sumBy(...)` and `_.sumBy(...)`, or else `_` or `Object.values`. */
  private helperCalled(subject: AnyNode, isAlone: boolean, member: string | undefined): string | undefined {
    if (subject.type !== 'Identifier' || this.declarations.get(subject) || !this.isUsual(subject.name)) return undefined
    const name = isAlone ? subject.name : subject.name === '_' ? member : `${subject.name}.${member}`
    return name !== undefined && (helpers.has(name) || /^(_|chain|pick)$/.test(name)) ? name : undefined
  }

  private helperResult(name: string, held: Held, args: readonly AnyNode[]): Held {
    if (name === 'pick') return this.pick(held, args)
    if (name !== '_' && name !== 'chain') return this.operate(helpers.get(name), held, args)
    return isCollection(held) && args.length === 0 ? chainOf(held) : this.unknownCall(held, args)
  }

  /** A method that gives one element may or may not wrap it, so the element is not followed. */
  private chainResult(name: string | undefined, wrapped: Held, args: readonly AnyNode[]): Held {
    if (name === 'value' && args.length === 0) return wrapped
    const operation = lodashFunctions.get(name ?? '')
    const result = this.operate(operation, wrapped, args)
    return operation?.endsChain || !isCollection(result) ? this.see(result) : chainOf(result)
  }

  private pick(held: Held, args: readonly AnyNode[]): Held {
    const keys = args.flatMap(inArray).map(key => (key?.type === 'Literal' ? key.value : undefined))
    if (held?.kind !== 'part' || !keys.every(key => typeof key === 'string')) return this.unknownCall(held, args)
    this.testsPresence = true
    for (const key of keys) this.see(this.shorthand(held, key))
    return undefined
  }

  private unknownCall(held: Held, args: readonly AnyNode[]): undefined {
    this.see(held)
    return this.seeAll(args)
  }

  private operate(operation: Operation | undefined, collection: Held, args: readonly AnyNode[]): Held {
    if (!operation || !isCollection(collection)) return this.unknownCall(collection, args)
    const { takes, gives, keepsMapped } = operation
    const element = collection.of
    const [first, ...rest] = args
    let mapped: Held
    if (takes === 'iteratee') mapped = this.iterate(first, collection)
    else if (takes === 'comparison') mapped = this.callback(first, [element, element])
    else if (takes === 'reducer')
      mapped =
        rest.length > 0
          ? this.callback(first, [undefined, element, undefined, collection])
          : this.callback(first, [this.see(element)])
    else if (takes !== 'nothing')
      for (const by of [first, ...(takes === 'iteratees' ? rest : [])].flatMap(inArray))
        this.see(this.iterate(by, collection))
    if (takes !== 'iteratees') this.seeAll(takes === 'nothing' ? args : rest)
    return gives(collection, keepsMapped ? mapped : this.see(mapped))
  }

  private iterate(by: AnyNode | null | undefined, collection: Collection): Held {
    const element = collection.of
    if (by?.type === 'Literal' && typeof by.value === 'string') return this.shorthand(element, by.value)
    const isMatch = by?.type === 'ObjectExpression' && by.properties.every(isLiteralProperty)
    if (!isMatch) return this.callback(by, [element, undefined, collection])
    for (const property of by.properties) this.see(this.keyOf(element, staticKey(property as never)))
    return undefined
  }

  /** lodash takes `"user.city"` for a key if there is one, and else for a path. */
  private shorthand(element: Held, text: string): Held {
    if (text.includes('[')) return this.see(element)
    const byKey = this.keyOf(element, text)
    if (!text.includes('.')) return byKey
    this.see(byKey)
    return this.see(text.split('.').reduce((held, key) => this.keyOf(held, key), element))
  }

  private callback(node: AnyNode | null | undefined, args: readonly Held[]): Held {
    if (node && isFunction(node)) return this.call(node, args)
    for (const arg of args) this.see(arg)
    return this.see(this.value(node))
  }

  private seeAll(nodes: readonly AnyNode[]): undefined {
    for (const node of nodes) this.see(this.value(node))
    return undefined
  }
}

function isCollection(held: Held): held is Collection {
  return held?.kind === 'list' || held?.kind === 'dictionary'
}

/** Where lodash takes several arguments, it also takes an array of them. */
function inArray(node: AnyNode | undefined): (AnyNode | null | undefined)[] {
  return node?.type === 'ArrayExpression' && node.elements.length > 0 ? node.elements : [node]
}

function isLiteralProperty(property: AnyNode): boolean {
  return property.type === 'Property' && property.value.type === 'Literal'
}
