import type { AnyNode, CallExpression } from 'acorn'
import { bodyOf, type Body } from '../parse/form'
import { isUsualName, type ProgramSource } from '../parse/source'
import { calledName } from '../parse/syntax-tree'

const SEARCHES = new Set(['endsWith', 'includes', 'startsWith'])
/** A class, a count, an escape or a character. */
const TOKEN = /\[(?:\\.|[^\\\]])*\]|\{[\d,]*\}|\\?./gs
const LITERAL = /^(?:[^\\^$.*+?()[\]{}|]|\\[^a-z\d])$/i
/** Such an escape goes on beyond its letter. */
const LONG_ESCAPE = /^\\[ckpPux\d]$/
/** What `indexOf` is compared with, to say that it found something. */
const FOUND = new Set(['!== -1', '!= -1', '> -1', '>= 0'])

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
    if (test.type === 'CallExpression') return this.textInCall(test)
    const isFound = test.type === 'BinaryExpression' && FOUND.has(`${test.operator} ${numberText(test.right)}`)
    return isFound && test.left.type === 'CallExpression' ? this.textInIndexOf(test.left) : undefined
  }

  private textInCall(call: CallExpression): string | undefined {
    const { callee, arguments: args } = call
    if (callee.type !== 'MemberExpression' || args.length !== 1) return undefined
    const name = calledName(call) ?? ''
    if (name === 'test' && this.isLine(args[0])) return textInPattern(callee.object)
    if (!this.isLine(callee.object)) return undefined
    return name === 'match' ? textInPattern(args[0]) : SEARCHES.has(name) ? this.textOf(args[0]) : undefined
  }

  private textInIndexOf(call: CallExpression): string | undefined {
    const { callee, arguments: args } = call
    const searchesLine = callee.type === 'MemberExpression' && this.isLine(callee.object) && args.length === 1
    return searchesLine && calledName(call) === 'indexOf' ? this.textOf(args[0]) : undefined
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

function numberText(node: AnyNode): string | undefined {
  if (node.type === 'UnaryExpression') return node.operator + numberText(node.argument)
  return node.type === 'Literal' ? node.raw : undefined
}

/** The longest run of characters, outside any group, that every match of a pattern holds. */
function textInPattern(node: AnyNode): string | undefined {
  if (node.type !== 'Literal' || !node.regex) return undefined
  const { pattern, flags } = node.regex
  if (/[iv]/.test(flags) || /[\ud800-\udfff]/.test(pattern)) return undefined
  const tokens = pattern.match(TOKEN) ?? []
  let [longest, run, depth] = ['', '', 0]
  for (const [at, token] of tokens.entries()) {
    if (LONG_ESCAPE.test(token) || (token === '|' && depth === 0)) return undefined
    depth += Number(token === '(') - Number(token === ')')
    const isRequired = depth === 0 && LITERAL.test(token) && !/^[*?{]/.test(tokens[at + 1] ?? '')
    run = isRequired ? run + token.at(-1) : ''
    if (run.length > longest.length) longest = run
  }
  return longest || undefined
}
