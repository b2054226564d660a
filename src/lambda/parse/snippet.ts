import { parse, tokenizer, type Options, type Program } from 'acorn'
import { UsageError } from '../../base/errors'
import { excerpt } from '../../base/excerpt'
import { syntaxHint } from '../hints/syntax-hints'

/** A piece of the user's code with its syntax tree. */
export interface Snippet {
  /** As the user wrote it. */
  code: string
  /** The JavaScript that it stands for, which the tree's offsets point into. */
  text: string
  tree: Program
  /** The offsets in `text`, ascending, of the characters that were added to `code`. */
  added: number[]
}

interface ParseError extends SyntaxError {
  pos: number
}

export const syntax: Options = {
  ecmaVersion: 'latest',
  allowAwaitOutsideFunction: true,
  allowReturnOutsideFunction: true,
}

/** With `asStatements`, code that could be either a statement or a value is the statement. */
export function parseSnippet(code: string, asStatements = false): Snippet {
  // As a statement, `{ a: 1 }` would be a block and `function () {}` an error.
  const attempts = startsLikeValue(code)
    ? [inParentheses(code), { text: code, added: [] }]
    : [{ text: code, added: [] }]
  if (asStatements) attempts.reverse()
  let failure = { message: '', offset: -1 }
  for (const { text, added } of attempts) {
    const result = parseWithShorthand({ code, text, added })
    if ('tree' in result) return result
    if (result.offset > failure.offset) failure = result
  }
  const message = failure.offset >= code.trimEnd().length ? 'the code ends too soon' : failure.message
  throw new UsageError(`syntax error: ${message}`, { details: excerpt(code, failure.offset), hint: syntaxHint(code) })
}

/** Where an offset in a snippet's text lies in the user's code. */
export function offsetInCode({ code, added }: Pick<Snippet, 'code' | 'added'>, offset: number): number {
  return Math.min(offset - added.filter(position => position < offset).length, code.length)
}

function startsLikeValue(code: string): boolean {
  if (!code.includes('{')) return false
  try {
    const { start, end } = tokenizer(code, syntax).getToken()
    return ['{', 'function', 'async'].includes(code.slice(start, end))
  } catch {
    return false
  }
}

function inParentheses(code: string): { text: string; added: number[] } {
  const expression = code.replace(/[\s;]+$/, '')
  return { text: `(${expression}\n)`, added: [0, expression.length + 1, expression.length + 2] }
}

/** A dot where a value should start stands for `x`: `.a` is `x.a`, `.[0]` is `x[0]` and `.` is `x`. */
function parseWithShorthand(start: Omit<Snippet, 'tree'>): Snippet | { message: string; offset: number } {
  let { text, added } = start
  let expandedAt = -1
  for (;;) {
    try {
      return { code: start.code, text, added, tree: parse(text, syntax) }
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error
      const { pos, message } = error as ParseError
      if (text[pos] !== '.' || text[pos + 1] === '.' || pos <= expandedAt) {
        const words = message.replace(/ \(\d+:\d+\)$/, '').replace(/^[A-Z]/, letter => letter.toLowerCase())
        return { message: words, offset: offsetInCode({ code: start.code, added }, pos) }
      }
      const keepsDot = /^[\p{ID_Start}$_]/u.test(text.slice(pos + 1))
      text = text.slice(0, pos) + 'x' + text.slice(keepsDot ? pos : pos + 1)
      if (keepsDot) added = [...added.map(at => (at >= pos ? at + 1 : at)), pos].sort((a, b) => a - b)
      expandedAt = pos
    }
  }
}

export function isVariableName(name: string): boolean {
  try {
    const [statement, ...others] = parse(name, syntax).body
    const expression =
      statement?.type === 'ExpressionStatement' && others.length === 0 ? statement.expression : undefined
    return expression?.type === 'Identifier' && expression.name === name
  } catch {
    return false
  }
}

export function parses(code: string): boolean {
  try {
    return parseSnippet(code) !== undefined
  } catch {
    return false
  }
}
