import type { AnyNode, CallExpression } from 'acorn'
import { bodyOf, type Body } from '../parse/form'
import { isUsualName, type ProgramSource } from '../parse/source'
import { calledName } from '../parse/syntax-tree'

const SEARCHES = new Set(['endsWith', 'includes', 'startsWith'])
/** The characters at the start of a pattern that stand for themselves, and are not made optional by what follows. */
const LEADING_TEXT = /^(?:\^|\\b)?((?:(?:[^\\^$.*+?()[\]{}]|\\[^\p{L}\d])(?![*?{]))+)/u

/**
 * A text without which the first function does nothing with a line and drops it. Where it `filters`, any falsy result
 * drops a line, and otherwise only `null` and `undefined` do.
 */
export function requiredText(source: ProgramSource, filters: boolean): string | undefined {
  const { form, kind } = source.steps[0] ?? {}
  if (kind !== 'code' || !form || form.kind === 'point-free' || source.spec.altersScope) return undefined
  const body = bodyOf(form)
  const { node } = body
  if (node.type !== 'Program' && (node.generator || node.params.length !== 1 || node.params[0].type !== 'Identifier'))
    return undefined
  const condition = conditionOf(node.type === 'Program' ? node : node.body, filters)
  return condition && new Search(body, source).textIn(condition)
}

/** The test that the code starts with, if the line is dropped whenever that fails. */
function conditionOf(node: AnyNode, filters: boolean): AnyNode | undefined {
  switch (node.type) {
    case 'Program':
    case 'BlockStatement':
      if (node.body.length !== 1) return undefined
      return node.type === 'BlockStatement' && node.body[0].type === 'ExpressionStatement'
        ? undefined
        : conditionOf(node.body[0], filters)
    case 'ExpressionStatement':
      return conditionOf(node.expression, filters)
    case 'ReturnStatement':
      return node.argument ? conditionOf(node.argument, filters) : undefined
    case 'IfStatement':
      return node.alternate ? undefined : node.test
    case 'ConditionalExpression': {
      const { alternate } = node
      const drops =
        alternate.type === 'Literal'
          ? alternate.raw === 'null'
          : alternate.type === 'Identifier' && alternate.name === 'undefined'
      return drops ? node.test : undefined
    }
    default:
      return filters ? node : undefined
  }
}

class Search {
  constructor(
    private readonly body: Body,
    private readonly source: ProgramSource,
  ) {}

  /** Only the first operand of && counts, since any other is reached after code that might fail. */
  textIn(test: AnyNode): string | undefined {
    if (test.type === 'LogicalExpression') return test.operator === '&&' ? this.textIn(test.left) : undefined
    return test.type === 'CallExpression' ? this.textInCall(test) : undefined
  }

  private textInCall(call: CallExpression): string | undefined {
    const { callee, arguments: args } = call
    if (callee.type !== 'MemberExpression' || args.length !== 1) return undefined
    const name = calledName(call) ?? ''
    if (name === 'test' && this.isLine(args[0])) return leadingText(callee.object)
    if (!this.isLine(callee.object)) return undefined
    return name === 'match' ? leadingText(args[0]) : SEARCHES.has(name) ? this.textOf(args[0]) : undefined
  }

  private isLine(node: AnyNode): boolean {
    return this.body.uses.some(use => use.node === node)
  }

  /** A literal, or the name of an `--arg`. */
  private textOf(node: AnyNode): string | undefined {
    if (node.type === 'Literal') return typeof node.value === 'string' ? node.value : undefined
    const { body, source } = this
    const use = body.bindings.references.find(reference => reference.node === node)
    const isFixed =
      use && !use.declaration && isUsualName(use.node.name, { ...source, spec: { ...source.spec, givenNames: [] } })
    return isFixed
      ? Object.entries(source.spec.constants ?? {}).find(([name]) => name === use.node.name)?.[1]
      : undefined
  }
}

function leadingText(node: AnyNode): string | undefined {
  if (node.type !== 'Literal' || !node.regex) return undefined
  const { pattern, flags } = node.regex
  if (flags.includes('i') || pattern.includes('|') || /[\ud800-\udfff]/.test(pattern)) return undefined
  return LEADING_TEXT.exec(pattern)?.[1].replace(/\\(.)/g, '$1')
}
