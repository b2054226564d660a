import type { AnyNode, BinaryExpression, CallExpression, Identifier, MemberExpression, NewExpression } from 'acorn'
import type { ObjectExpression, Property } from 'acorn'
import type { Usage } from '../../../data/usage'
import { finalStatements, type Form } from '../../parse/form'
import { childrenOf, isFunction, staticKey, type FunctionNode } from '../../parse/syntax-tree'
import { ANY_NUMBER, anyOf, callOf, computedMemberIn, elementsIn, functionOf, isIndexKey, keysOf } from './guesses'
import { listOf, memberIn, note, objectOf, store, tupleOf, type Guesses } from './guesses'
import { callCurried, callFunction, callMethod, callUnknown } from './known-calls'

const NAMESPACES = /^(_|lodash|Array|Object|Promise)$/
/** Functions that call each other can multiply the work, so it has an end. */
const MOST_STEPS = 200_000

/** What the pieces of one program share. */
export interface Shared {
  /** By declaration, or by name for those of `--begin`, `--arg` and the input of a bare expression. */
  variables: Map<Identifier | string, Guesses>
  steps: number
}

/** Walks one piece of code as if to run it, once through every branch, with guesses for values. */
export class Tracer {
  private readonly declarations: Map<AnyNode, Identifier | undefined>
  /** The calls under way, innermost last. */
  private readonly calls: { node: AnyNode; args: Guesses[]; returned: Guesses[] }[] = []

  /** `exported` are the names that other pieces of code see. */
  constructor(
    private readonly form: Form,
    private readonly shared: Shared,
    private readonly exported: readonly string[] = [],
  ) {
    this.declarations = new Map(form.bindings.references.map(use => [use.node, use.declaration]))
  }

  /** The value of the code: a function, unless it is a bare expression. */
  run(): Guesses {
    const { form, calls } = this
    const { tree } = form.snippet
    calls.push({ node: tree, args: [], returned: [] })
    this.trace(tree)
    const values = finalStatements(tree).map(statement => this.trace(statement.expression))
    return anyOf(...calls.pop()!.returned, ...(form.kind === 'function' ? [this.functionAt(form.node)] : values))
  }

  private trace(node: AnyNode | null | undefined): Guesses {
    if (!node || this.shared.steps++ > MOST_STEPS) return []
    switch (node.type) {
      case 'Identifier':
        return this.shared.variables.get(this.variableOf(node)) ?? this.supplied(node)
      case 'Literal':
        return typeof node.value === 'string' || typeof node.value === 'number'
          ? [{ kind: 'literal', value: node.value }]
          : []
      case 'TemplateLiteral':
        for (const part of node.expressions) note(this.trace(part), 'string')
        return []
      case 'ArrowFunctionExpression':
      case 'FunctionExpression':
      case 'FunctionDeclaration':
        return this.functionAt(node as FunctionNode)
      case 'MemberExpression':
        return computedMemberIn(this.objectOf(node), this.keyOf(node))
      case 'CallExpression':
      case 'NewExpression':
        return this.call(node)
      case 'ChainExpression':
        return this.trace(node.expression)
      case 'AwaitExpression':
        return this.trace(node.argument)
      case 'SpreadElement':
        return elementsIn(this.trace(node.argument), 'list')
      case 'ArrayExpression': {
        const places = node.elements.map(element => this.trace(element))
        return node.elements.some(element => element?.type === 'SpreadElement')
          ? listOf(anyOf(...places))
          : tupleOf(places)
      }
      case 'ObjectExpression':
        return this.object(node)
      case 'SequenceExpression':
        return node.expressions.map(part => this.trace(part)).at(-1)!
      case 'LogicalExpression':
        return anyOf(note(this.trace(node.left), 'tested'), this.trace(node.right))
      case 'ConditionalExpression':
      case 'IfStatement':
        note(this.trace(node.test), 'tested')
        return anyOf(this.trace(node.consequent), this.trace(node.alternate))
      case 'WhileStatement':
        note(this.trace(node.test), 'tested')
        return this.trace(node.body)
      case 'UnaryExpression':
        return this.unary(node.operator, this.trace(node.argument))
      case 'UpdateExpression':
        return this.assign(node.argument, this.unary('+', this.trace(node.argument)))
      case 'BinaryExpression':
        return this.binary(node)
      case 'AssignmentExpression': {
        const isDefault = ['??=', '||=', '&&='].includes(node.operator)
        const old = node.operator === '=' ? [] : note(this.trace(node.left), isDefault ? 'tested' : 'string')
        return anyOf(old, this.assign(node.left, this.trace(node.right)))
      }
      case 'VariableDeclarator':
        return this.assign(node.id, this.trace(node.init))
      case 'ForOfStatement':
        this.assign(node.left, elementsIn(this.trace(node.right), 'list'))
        return this.trace(node.body)
      case 'ReturnStatement':
        this.calls.at(-1)!.returned.push(this.trace(node.argument))
        return []
      default:
        return this.children(node)
    }
  }

  private children(node: AnyNode): Guesses {
    const children = childrenOf(node)
    // A function can be called above its declaration.
    for (const child of children)
      if (child.type === 'FunctionDeclaration') this.assign(child.id, this.functionAt(child as FunctionNode))
    for (const child of children) this.trace(child)
    return []
  }

  private variableOf(name: Identifier): Identifier | string {
    if (this.exported.includes(name.name)) return name.name
    return this.declarations.has(name) ? (this.declarations.get(name) ?? name.name) : name
  }

  /** A name from outside the code may be one of lodash's. */
  private supplied(name: Identifier): Guesses {
    return this.variableOf(name) === name.name ? functionOf(args => this.callSupplied(name.name, args)) : []
  }

  private callSupplied(name: string, args: Guesses[]): Guesses {
    return (this.form.kind === 'point-free' ? callCurried : callFunction)(name, args)
  }

  private objectOf({ object, optional }: MemberExpression): Guesses {
    return optional ? note(this.trace(object), 'tested') : this.trace(object)
  }

  private keyOf(node: MemberExpression | Property): Guesses {
    const value = staticKey(node)
    return value === undefined ? this.trace('key' in node ? node.key : node.property) : [{ kind: 'literal', value }]
  }

  private object({ properties }: ObjectExpression): Guesses {
    const made = objectOf([])
    const spread: Guesses[] = []
    for (const property of properties) {
      if (property.type === 'Property') store(made, this.trace(property.value), staticKey(property))
      else spread.push(note(this.trace(property.argument), 'object'))
    }
    return anyOf(made, ...spread)
  }

  private unary(operator: string, value: Guesses): Guesses {
    if (operator === 'typeof') note(value, 'as-read')
    const isArithmetic = ['+', '-', '~'].includes(operator)
    note(value, isArithmetic ? 'string' : 'tested')
    return isArithmetic ? ANY_NUMBER : []
  }

  private binary({ operator, left, right }: BinaryExpression): Guesses {
    const [a, b] = [this.trace(left), this.trace(right)]
    const isNothing = (node: AnyNode): boolean =>
      node.type === 'Identifier' ? node.name === 'undefined' : node.type === 'Literal' && node.value === null
    if (operator === 'in') note(computedMemberIn(b, a), 'tested')
    else if (operator === 'instanceof') note(a, 'as-read')
    else note(anyOf(a, b), isNothing(left) || isNothing(right) ? 'tested' : 'string')
    const isSum = operator === '+' && keysOf(anyOf(a, b)).every(key => typeof key === 'number')
    return isSum || /^[-*/%|]$/.test(operator) ? ANY_NUMBER : []
  }

  private call({ callee, arguments: given }: CallExpression | NewExpression): Guesses {
    const name = callee.type === 'MemberExpression' ? staticKey(callee) : undefined
    const args = given.map(argument => this.trace(argument))
    if (callee.type !== 'MemberExpression' || name === undefined) {
      const fn = this.trace(callee)
      return fn.length > 0 ? callOf(fn, args) : callUnknown(args)
    }
    const holder = callee.object.type === 'Identifier' && this.variableOf(callee.object)
    if (typeof holder === 'string' && NAMESPACES.test(holder) && !this.shared.variables.has(holder))
      return /^[A-Z]/.test(holder) ? callFunction(name, args) : this.callSupplied(name, args)
    const subject = this.objectOf(callee).filter(guess => guess.kind !== 'function')
    const own = subject.flatMap(guess => (guess.kind === 'object' && guess.fields.get(name)) || [])
    return own.length > 0 ? callOf(own, args) : callMethod(name, subject, args)
  }

  private functionAt(node: FunctionNode): Guesses {
    const self: Guesses = functionOf(args => {
      const { calls, shared } = this
      const outer = calls.filter(call => call.node === node)
      // What it does at the second level it does at every deeper one.
      if (outer.length > 1) return link(args, outer[1].args)
      // Each call has its own variables.
      const variables = [...shared.variables].filter(([name]) => this.ownerOf(name) === node)
      for (const [name] of variables) shared.variables.delete(name)
      calls.push({ node, args, returned: [] })
      this.assign(node.id, self)
      for (const [at, name] of node.params.entries())
        this.assign(name, name.type === 'RestElement' ? listOf(anyOf(...args.slice(at))) : (args[at] ?? []))
      const value = this.trace(node.body)
      if (outer.length > 0) for (const [name, old] of variables) shared.variables.set(name, old)
      return anyOf(node.body.type === 'BlockStatement' ? [] : value, ...calls.pop()!.returned)
    })
    return self
  }

  /** The function that declares a variable. */
  private ownerOf(name: Identifier | string): AnyNode | undefined {
    const { parents } = this.form.bindings
    let parent = typeof name === 'string' ? undefined : parents.get(name)
    while (parent && !isFunction(parent)) parent = parents.get(parent)
    return parent
  }

  /** A variable keeps its earlier guesses, since the code may not take this branch. */
  private assign(target: AnyNode | null | undefined, value: Guesses): Guesses {
    const { variables } = this.shared
    switch (target?.type) {
      case 'Identifier':
        variables.set(this.variableOf(target), anyOf(variables.get(this.variableOf(target)) ?? [], value))
        break
      case 'VariableDeclaration':
        return this.assign(target.declarations[0].id, value)
      case 'RestElement':
        return this.assign(target.argument, value)
      case 'AssignmentPattern':
        return this.assign(target.left, anyOf(note(value, 'tested'), this.trace(target.right)))
      case 'ArrayPattern':
        note(value, 'list')
        for (const [at, element] of target.elements.entries())
          this.assign(element, element?.type === 'RestElement' ? listOf(elementsIn(value)) : memberIn(value, at))
        break
      case 'ObjectPattern':
        for (const part of target.properties)
          if (part.type === 'RestElement') this.assign(part, value)
          else this.assign(part.value, computedMemberIn(value, this.keyOf(part as Property)))
        break
      case 'MemberExpression': {
        const container = this.trace(target.object)
        const [key] = keysOf(this.keyOf(target))
        note(container, key === 'length' ? 'list' : key !== undefined && isIndexKey(key) ? 'indexed' : 'object')
        store(container, value, staticKey(target))
      }
    }
    return value
  }
}

function link(args: Guesses[], earlier: Guesses[]): Guesses {
  const usagesIn = (value: Guesses = []): Usage[] => value.flatMap(guess => (guess.kind === 'part' ? guess.usage : []))
  for (const [at, value] of args.entries())
    for (const usage of usagesIn(value)) for (const other of usagesIn(earlier[at])) usage.linked.add(other)
  return []
}
