import { Script } from 'node:vm'
import { reasonOf, UsageError } from '../../base/errors'
import { excerpt } from '../../base/excerpt'
import { textOf, type Piece } from './code-text'
import { offsetInCode, type Snippet } from '../parse/snippet'

const FILE = 'duh-function'

/** Where in the user's code an error was thrown. */
export interface CodePlace {
  snippet: Snippet
  /** The line of code, and a caret. */
  lines: string[]
}

export function runScript(pieces: readonly Piece[]): unknown {
  try {
    return new Script(textOf(pieces), { filename: FILE }).runInThisContext()
  } catch (error) {
    // Each piece has parsed alone, so this is a clash between them, or syntax that is newer than this Node.
    throw new UsageError(`syntax error: ${reasonOf(error)}`, { details: placeOfSyntaxError(error), cause: error })
  }
}

function placeOfSyntaxError(error: unknown): string[] {
  return String((error as Error).stack)
    .split('\n')
    .slice(1, 3)
}

/** The topmost frame of the error's stack that lies in the user's code. */
export function placeInCode(pieces: readonly Piece[], error: unknown): CodePlace | undefined {
  const stack = (error as Partial<Error> | null | undefined)?.stack
  if (typeof stack !== 'string') return undefined
  const lines = textOf(pieces).split(/(?<=\n|\r(?!\n)|[\u2028\u2029])/)
  for (const [, line, column] of stack.matchAll(new RegExp(`^ +at .*\\b${FILE}:(\\d+):(\\d+)\\)?$`, 'gm'))) {
    const place = placeOfOffset(pieces, lines.slice(0, Number(line) - 1).join('').length + Number(column) - 1)
    if (place) return place
  }
  return undefined
}

function placeOfOffset(pieces: readonly Piece[], offset: number): CodePlace | undefined {
  let start = 0
  for (const [position, piece] of pieces.entries()) {
    const { length } = textOf([piece])
    if (offset < start + length) {
      // V8 places the first fault of a returned expression at the `return`, which is ours.
      const inCode = piece === 'return (' || piece === '$' ? pieces[position + 1] : piece
      if (typeof inCode === 'string') return undefined
      const { snippet } = inCode
      const within = inCode === piece ? offset - start : 0
      return { snippet, lines: excerpt(snippet.code, offsetInCode(snippet, inCode.start + within)) }
    }
    start += length
  }
  return undefined
}
