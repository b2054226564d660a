import type { AnyNode, CallExpression } from 'acorn'
import type { Correction } from '../../base/errors'
import type { Slip } from '../../base/slips'
import { codeCorrection } from '../hints/rename'
import { bodyOf, type Form } from '../parse/form'
import type { ProgramSource } from '../parse/source'
import { calledName, isFunction, type FunctionNode } from '../parse/syntax-tree'

/** A place where valid JavaScript seldom does what it looks like. */
export interface Trap {
  /** Gets the value that sprang it, if it is probed. */
  slip(value?: unknown): Slip
  /** Where the code alone does not tell: an expression, and the values of it that do. */
  probe?: { node: AnyNode; springs: (value: unknown) => boolean }
  /** It is one only in such a run. */
  onlyWhen?: 'filtering' | 'by-line' | 'keeping-endings' | 'whole-text' | 'not-writing'
  /** The checks of cells see this too, and can name the row. */
  isAboutCells?: boolean
  /** What comes of it must replace nothing. */
  makesGarbage?: boolean
}

/** The piece of code that a rule looks at. */
export class Code {
  constructor(
    readonly form: Form,
    readonly source: ProgramSource,
  ) {}

  textOf({ start, end }: Pick<AnyNode, 'start' | 'end'>): string {
    return this.form.snippet.text.slice(start, end)
  }

  parentOf(node: AnyNode): AnyNode | undefined {
    const parent = this.form.bindings.parents.get(node)
    return parent?.type === 'ChainExpression' ? this.parentOf(parent) : parent
  }

  /** The code with each of these stretches replaced. */
  with(...changes: [old: Pick<AnyNode, 'start' | 'end'>, text: string][]): Correction {
    return codeCorrection(
      this.form,
      changes.map(([{ start, end }, text]) => ({ start, end, text })),
    )
  }

  /** The change that hands an expression to a function. */
  through(name: string, node: AnyNode): [AnyNode, string] {
    return [node, `${name}(${this.textOf(node)})`]
  }
}

export type Rule = (node: AnyNode, code: Code) => Trap | undefined

/** A call of a function or method with such a name. */
export function isCall(node: AnyNode | undefined, names: RegExp): node is CallExpression {
  return node?.type === 'CallExpression' && names.test(calledName(node) ?? '')
}

/** `a` in `a.b()`. */
export function receiverOf({ callee }: CallExpression): AnyNode | undefined {
  return callee.type === 'MemberExpression' ? callee.object : undefined
}

export function callbackOf(call: CallExpression): FunctionNode | undefined {
  return (call.arguments as AnyNode[]).find(isFunction)
}

export function literalOf(node: AnyNode | undefined): unknown {
  return node?.type === 'Literal' ? node.value : undefined
}

export function isText(node: AnyNode): boolean {
  return node.type === 'TemplateLiteral' || typeof literalOf(node) === 'string'
}

export function isComparison(node: AnyNode): boolean {
  return node.type === 'BinaryExpression' && /^([<>]=?|[=!]==?)$/.test(node.operator)
}

/** A variable, or a part of one: `a.b[0]`. */
export function isPath(node: AnyNode): boolean {
  return node.type === 'Identifier' || (node.type === 'MemberExpression' && !node.optional && isPath(node.object))
}

export function shown(value: unknown): string {
  return JSON.stringify(typeof value === 'string' && value.length > 60 ? value.slice(0, 60) + '...' : value)
}

export function isDiscarded(node: AnyNode, code: Code): boolean {
  const { form } = code
  const parent = code.parentOf(node)
  if (parent && isFunction(parent)) return isCall(code.parentOf(parent), /^forEach$/)
  if (parent?.type !== 'ExpressionStatement' || form.kind === 'point-free') return false
  return !bodyOf(form).implied.includes(parent.expression)
}

/** Functions that go by what their callback returns. */
export const NEEDS_RESULT =
  /^(every|filter|find(Last)?(Index)?|flatMap|map|mapValues|reduce|reject|some|sort|toSorted|\w+By)$/

export const TAKES_TEST = /^(every|filter|find(Last)?(Index)?|reject|remove|some)$/
