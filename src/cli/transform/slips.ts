import { finalStatements } from '../../lambda/parse/form'
import type { ProgramSource } from '../../lambda/parse/source'
import type { Job } from '../../run/job'
import { inform, isTerminal, STDERR, warn } from '../terminal/streams'

// Slips that are valid JavaScript, and so would pass without a word.

/** jq's `.a | keys` is a bitwise or here, and gives 0. `.a | 0` is meant that way. */
export function warnOfBar({ steps }: ProgramSource): void {
  for (const { form } of steps) {
    if (!form?.snippet.code.trimStart().startsWith('.')) continue
    const last = finalStatements(form.snippet.tree).at(0)?.expression
    if (last?.type === 'BinaryExpression' && last.operator === '|' && last.right.type !== 'Literal')
      warn(`| is JavaScript's bitwise or here; for a pipe of steps, write -P '${form.snippet.code}'`)
  }
}

/** A function with no side effects that gave nothing for any item has done nothing at all. */
export function hintAtSilence({ counter, impurity, settings, traits }: Job): void {
  if (counter.hadResult || counter.count === 0 || settings.filter || settings.quiet || !isTerminal(STDERR)) return
  if (impurity) return
  inform(
    traits.argumentIsResult === 'if-changed'
      ? 'duh: the function returned nothing. A body in braces needs a return, and an object needs parentheses: => ({ a })'
      : "duh: every result was undefined. The parameter's name picks the mode; --explain shows which.",
  )
}
