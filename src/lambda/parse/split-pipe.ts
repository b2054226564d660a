import { tokenizer, tokTypes } from 'acorn'
import { syntax } from './snippet'

const opening = [tokTypes.parenL, tokTypes.bracketL, tokTypes.braceL, tokTypes.dollarBraceL]
const closing = [tokTypes.parenR, tokTypes.bracketR, tokTypes.braceR]

/** Splits `-P`'s argument at the bars that are outside brackets, strings and regular expressions. */
export function splitPipe(code: string): string[] {
  const steps: string[] = []
  let start = 0
  let depth = 0
  try {
    for (const token of tokenizer(code, syntax)) {
      if (opening.includes(token.type)) depth++
      else if (closing.includes(token.type)) depth--
      else if (token.type === tokTypes.bitwiseOR && depth === 0) {
        steps.push(code.slice(start, token.start).trim())
        start = token.end
      }
    }
  } catch {
    // The fault lies in the last step, and parsing that step reports it.
  }
  return [...steps, code.slice(start).trim()]
}
