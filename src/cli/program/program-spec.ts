import { UsageError } from '../../base/errors'
import { entryAt } from '../../io/paths'
import type { ProgramSpec, StepSpec } from '../../lambda/parse/source'
import { splitPipe } from '../../lambda/parse/split-pipe'
import { syntaxHint } from '../../lambda/hints/syntax-hints'
import { inputNames } from '../../modes/modes'
import type { Options } from '../../options/table'

export interface FunctionArguments {
  spec: ProgramSpec
  /** The positional arguments that are left. */
  args: string[]
  /** The positional argument that was taken for the function. */
  word: string | undefined
}

/** Sorts the command line into the user's code and the rest. A path that exists is never code. */
export function programSpecOf(
  options: Options,
  args: readonly string[],
  firstIsCode: 'always' | 'never' | 'unless-path',
): FunctionArguments {
  const [first] = args
  const isPath = (word: string): boolean => word === '-' || (word !== '.' && word !== '' && entryAt(word) !== undefined)
  const takesWord =
    options.steps.length === 0 &&
    first !== undefined &&
    firstIsCode !== 'never' &&
    (firstIsCode === 'always' || !isPath(first))
  if (takesWord && args[1] === '=' && !isPath('='))
    throw new UsageError('the function was cut short at its arrow', { hint: syntaxHint(`${first} =`) })
  const steps: StepSpec[] = takesWord ? [{ kind: 'code', code: first }] : options.steps.flatMap(stepsOf)
  if (options.pass && !steps.some(step => step.kind === 'module'))
    throw new UsageError('--pass hands values to a function from -f', {
      hint: 'For code on the command line, use --arg NAME=TEXT.',
    })
  const { begin, end, afterEach, split, pass, message } = options
  return {
    spec: { steps, begin, end, afterEach, split, pass, message, inputNames },
    args: args.slice(takesWord ? 1 : 0),
    word: takesWord ? first : undefined,
  }
}

function stepsOf({ option, value }: Options['steps'][number]): StepSpec[] {
  if (option === 'pipe') return splitPipe(value).map(code => ({ kind: 'code', code }))
  if (option !== 'file') return [{ kind: option === 'assert' ? 'assert' : 'code', code: value }]
  const named = entryAt(value) ? null : /^(.+)#([\p{ID_Continue}$]+)$/u.exec(value)
  return [named ? { kind: 'module', specifier: named[1], exportName: named[2] } : { kind: 'module', specifier: value }]
}
