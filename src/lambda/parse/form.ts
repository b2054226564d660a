import type { AnyNode, Expression, ExpressionStatement, Pattern, Program } from 'acorn'
import { freeNames, namesIn, resolveBindings, type Bindings, type Reference } from './bindings'
import type { Snippet } from './snippet'
import { isFunction, ownNodes, type FunctionNode } from './syntax-tree'

interface Parsed {
  snippet: Snippet
  bindings: Bindings
}

/** `line => ...`, perhaps after statements that run once. */
export interface FunctionForm extends Parsed {
  kind: 'function'
  node: FunctionNode
}

/** `line.trim()`: statements that become a function's body. */
export interface BareForm extends Parsed {
  kind: 'bare'
  /** The names under which it reads its input. */
  inputs: string[]
}

/** `map("name")`: evaluated once, and must give a function. */
export interface PointFreeForm extends Parsed {
  kind: 'point-free'
}

export type Form = FunctionForm | BareForm | PointFreeForm

export interface FormRules {
  /** The names that may stand for the input, besides `x`. */
  inputNames: readonly string[]
  /** What the user has set up, which is never the input. */
  taken: ReadonlySet<string>
  /** Code that uses no input is a body all the same (`-n`, `--after-each`). */
  alwaysBody?: boolean
}

export function formOf(snippet: Snippet, { inputNames, taken, alwaysBody }: FormRules): Form {
  const bindings = resolveBindings(snippet.tree)
  const free = freeNames(bindings).filter(name => !taken.has(name))
  const named = free.find(name => inputNames.includes(name))
  const inputs = [...(named ? [named] : []), ...free.filter(name => name === 'x')]
  const last = lastStatement(snippet.tree)
  const node = last?.type === 'ExpressionStatement' ? last.expression : last
  if (node && isFunction(node)) return { kind: 'function', snippet, bindings, node }
  if (alwaysBody || inputs.length > 0 || free.includes('index') || free.includes('context'))
    return { kind: 'bare', snippet, bindings, inputs }
  return { kind: 'point-free', snippet, bindings }
}

export function lastStatement({ body }: { body: readonly AnyNode[] }): AnyNode | undefined {
  return body.findLast(statement => statement.type !== 'EmptyStatement')
}

/** The statements whose value is the code's value: the last one, or the last in each of its branches. */
export function finalStatements(node: AnyNode | null | undefined): ExpressionStatement[] {
  switch (node?.type) {
    case 'ExpressionStatement':
      return [node]
    case 'Program':
    case 'BlockStatement':
      return finalStatements(lastStatement(node))
    case 'IfStatement':
      return [...finalStatements(node.consequent), ...finalStatements(node.alternate)]
    case 'TryStatement':
      return [...finalStatements(node.block), ...finalStatements(node.handler?.body)]
    default:
      return []
  }
}

/** A function or a bare expression, seen alike. */
export interface Body {
  bindings: Bindings
  node: FunctionNode | Program
  /** The first parameter, less its default value. */
  parameter: Pattern | undefined
  /** Where the code names the input or, if the parameter is a pattern, a part of it. */
  uses: Reference[]
  /** The values of its `return` statements. */
  returned: Expression[]
  /** The expressions that give its value without a `return`. */
  implied: Expression[]
}

export function bodyOf(form: FunctionForm | BareForm): Body {
  const { bindings } = form
  const node = form.kind === 'function' ? form.node : form.snippet.tree
  const returned = ownNodes(node).flatMap(inner => (inner.type === 'ReturnStatement' && inner.argument) || [])
  if (form.kind === 'bare') {
    const uses = bindings.references.filter(use => !use.declaration && form.inputs.includes(use.node.name))
    const implied = finalStatements(node).map(statement => statement.expression)
    return { bindings, node, parameter: undefined, uses, returned, implied }
  }
  const first = form.node.params.at(0)
  const parameter = first?.type === 'AssignmentPattern' ? first.left : first
  const declarations = namesIn(parameter)
  const uses = bindings.references.filter(({ declaration }) => declaration && declarations.includes(declaration))
  const implied = form.node.body.type === 'BlockStatement' ? [] : [form.node.body]
  return { bindings, node, parameter, uses, returned, implied }
}

/** The expressions that may end up as the value of this one. */
export function outcomes(node: Expression): Expression[] {
  switch (node.type) {
    case 'SequenceExpression':
      return outcomes(node.expressions[node.expressions.length - 1])
    case 'ConditionalExpression':
      return [...outcomes(node.consequent), ...outcomes(node.alternate)]
    case 'LogicalExpression':
      // The left of && gets through only when it is falsy.
      return node.operator === '&&' ? outcomes(node.right) : [...outcomes(node.left), ...outcomes(node.right)]
    case 'AwaitExpression':
      return outcomes(node.argument)
    case 'ChainExpression':
      return [node.expression]
    default:
      return [node]
  }
}

export function awaits(node: AnyNode): boolean {
  return ownNodes(node).some(
    inner => inner.type === 'AwaitExpression' || (inner.type === 'ForOfStatement' && inner.await),
  )
}
