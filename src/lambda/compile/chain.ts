import type { Program } from './compile'
import { KEEP, mapResult, verdictOf, type Call, type Meanings } from './results'
import type { CompiledStep } from './steps'
import { withEdits, type EditSettings } from './with-edits'
import { unknownTraits, valueAlone, type Traits } from '../analyse/traits'

export interface ChainRules extends EditSettings {
  filter?: boolean
}

type Analysed = Pick<CompiledStep, 'traits'>

/** What the steps together can observe and do. */
export function chainTraits({
  steps,
  afterEach,
  split,
}: Record<'steps' | 'afterEach', readonly Analysed[]> & { split?: Analysed }): Traits {
  const all = [...steps, ...afterEach, ...(split ? [split] : [])].map(step => step.traits)
  const identity: Traits = {
    ...unknownTraits,
    ...valueAlone,
    mayMutate: false,
    resultShape: 'verdicts',
    isIdentity: true,
    // With no function, the code that names the files picks the mode.
    parameter: split?.traits.parameter,
    inputUse: split?.traits.inputUse,
  }
  const first = steps.at(0)?.traits ?? identity
  const filtersOnly = steps.every(step => step.traits.resultShape === 'verdicts')
  return {
    ...first,
    readsOnly: first.readsOnly && all.length === 1,
    hasFalse: all.some(traits => traits.hasFalse),
    usesIndex: all.some(traits => traits.usesIndex),
    usesContext: all.some(traits => traits.usesContext),
    mayMutate: all.some(traits => traits.mayMutate),
    holdsEdit: steps.some(step => step.traits.holdsEdit),
    resultShape: filtersOnly ? 'verdicts' : steps.length === 1 ? first.resultShape : 'anything',
  }
}

/** One function for all the steps. For a plain one-liner, that is the user's function itself. */
export async function chain({ steps, source }: Program, rules: ChainRules): Promise<Call> {
  if (steps.length === 0) return () => KEEP
  const calls: Call[] = []
  const written = writtenSteps(steps)
  for (const step of steps)
    calls.push(rules.filter && step === steps.at(-1) ? step.call : await withEdits(step, rules, written.includes(step)))
  const whole = calls.reduceRight((rest, first) => link(first, rest, rules.meanings, rules.filter))
  const call = source.usesModules ? then(whole, runFuture) : whole
  if (!rules.filter) return call
  const test = then(call, result => (result ? KEEP : undefined))
  if (rules.argumentIsCopy || !steps.some(step => step.traits.mayMutate)) return test
  // A filter keeps the item unchanged, whatever the function does to what it is handed.
  const { copyOf } = await import('../../data/copy')
  return (value, index, context) => test(copyOf(value), index, context)
}

/** The steps whose result is the chain's: the last, and those that only edits and assertions follow. */
export function writtenSteps(steps: readonly CompiledStep[]): CompiledStep[] {
  const passesOn = ({ traits }: CompiledStep): boolean =>
    traits.resultShape === 'verdicts' || traits.whenWriting.argumentIsResult === 'always'
  return steps.filter((_, position) => steps.slice(position + 1).every(passesOn))
}

function then(call: Call, change: (result: unknown) => unknown): Call {
  return (value, index, context) => mapResult(call(value, index, context), change)
}

function link(first: Call, rest: Call, meanings: Meanings, filter: boolean | undefined): Call {
  return (value, index, context) =>
    mapResult(first(value, index, context), result => {
      const verdict = verdictOf(result, meanings)
      if (verdict === 'keep') return rest(value, index, context)
      if (verdict !== 'value') return result
      const last = rest(result, index, context)
      // What a later step keeps is the value that it was handed.
      return filter ? last : mapResult(last, settled => (verdictOf(settled, meanings) === 'keep' ? result : settled))
    })
}

interface Future {
  _interpret(crash: (error: unknown) => void, reject: (error: unknown) => void, resolve: (value: unknown) => void): void
}

/** A Fluture future does nothing until it is run, so one at the end of the chain is treated as a promise. */
function runFuture(result: unknown): unknown {
  if (typeof (result as Partial<Future> | null | undefined)?._interpret !== 'function') return result
  return new Promise((resolve, reject) => (result as Future)._interpret(reject, reject, resolve))
}
