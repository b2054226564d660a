import type { Slip } from '../../base/slips'
import { codeCorrection } from '../../lambda/hints/rename'
import { bodyOf, outcomes } from '../../lambda/parse/form'
import { calledName, descendants } from '../../lambda/parse/syntax-tree'
import { requestedMode } from '../../modes/choose'
import type { Job } from '../../run/job'
import { isTerminal, STDERR, STDOUT } from '../terminal/streams'

export function warnOfOutcome(job: Job): void {
  const slip = job.counter.hadResult
    ? isTerminal(STDOUT)
      ? (onlyVerdicts(job) ?? quotedJson(job))
      : undefined
    : silence(job)
  if (slip) job.slips.warn(slip)
}

/** A function with no side effects that gave nothing for any item has done nothing at all. */
function silence({ impurity, traits, form, slips, isRewriting }: Job): Slip | undefined {
  if (impurity || slips.count > 0 || isRewriting) return undefined
  const body = form?.kind === 'function' ? bodyOf(form) : undefined
  const block = form?.kind === 'function' && form.node.body.type === 'BlockStatement' ? form.node.body : undefined
  if (
    !block ||
    body?.returned.length ||
    descendants(block).some(({ type }) => type === 'ThrowStatement') ||
    traits.argumentIsResult !== 'if-changed' ||
    (traits.mayMutate && block.body.length > 1)
  ) {
    // A script may well ask for what is not there.
    const hint = "The parameter's name picks the mode; --explain shows which."
    return isTerminal(STDERR) ? { message: 'every result was undefined', hint } : undefined
  }
  const only = block.body.length === 1 ? block.body[0] : undefined
  const last = block.body.at(-1)
  const isObject = only?.type === 'LabeledStatement'
  const changes = isObject
    ? [
        { start: block.start, end: block.start, text: '(' },
        { start: block.end, end: block.end, text: ')' },
      ]
    : last?.type === 'ExpressionStatement' && [{ start: last.start, end: last.start, text: 'return ' }]
  return {
    message: 'the function returned nothing',
    hint: 'A body in braces needs a return, and an object needs parentheses: => ({ a })',
    correction: changes ? codeCorrection(form!, changes) : undefined,
  }
}

function onlyVerdicts({ counter, traits, program, isRewriting }: Job): Slip | undefined {
  const isCondition = traits.resultShape === 'verdicts' && program.source.steps.at(-1)?.kind === 'code'
  if (!isCondition || !counter.wroteBoolean || counter.count < 2 || isRewriting) return undefined
  const hint = 'To print the items that pass the test, use --filter.'
  return { message: 'the function printed only true and false', hint, correction: { add: ['--filter'] } }
}

function quotedJson({ program, settings, traits, isRewriting }: Job): Slip | undefined {
  const form = program.source.steps.at(-1)?.form
  if (!form || form.kind === 'point-free' || settings.raw || settings.to || isRewriting) return undefined
  if (requestedMode(settings, traits).mode.driver?.(settings, undefined).textTarget) return undefined
  const { returned, implied } = bodyOf(form)
  const results = [...returned, ...implied].flatMap(outcomes)
  if (results.length === 0 || !results.every(result => calledName(result) === 'stringify')) return undefined
  return {
    message: 'results are printed as JSON already, so this one came out as a quoted string',
    hint: 'Return the value itself (-c prints it on one line), or pass -r to print strings as they are.',
    correction: { add: ['-r'] },
  }
}
