import type { Program } from './compile'
import { KEEP, mapResult, verdictOf, type Call, type Meanings, type ResultRules } from './results'
import type { CompiledStep } from './steps'
import { unknownTraits, valueAlone, type Traits } from '../analyse/traits'

export interface ChainRules extends ResultRules {
  filter?: boolean
  /** Under `-i`, `--diff` or `--check`. */
  isRewriting?: boolean
}

/** What the steps together can observe and do. */
export function chainTraits({
  steps,
  afterEach,
}: Record<'steps' | 'afterEach', readonly Pick<CompiledStep, 'traits'>[]>): Traits {
  const all = [...steps, ...afterEach].map(step => step.traits)
  const identity: Traits = {
    ...unknownTraits,
    ...valueAlone,
    mayMutate: false,
    resultShape: 'verdicts',
    isIdentity: true,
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
    resultShape: filtersOnly ? 'verdicts' : steps.length === 1 ? first.resultShape : 'anything',
  }
}

/** One function for all the steps. For a plain one-liner, that is the user's function itself. */
export async function chain({ steps, source }: Program, rules: ChainRules): Promise<Call> {
  if (steps.length === 0) return () => KEEP
  const calls: Call[] = []
  for (const [position, step] of steps.entries())
    calls.push(rules.filter && position === steps.length - 1 ? step.call : await withEdits(step, rules))
  const whole = calls.reduceRight((rest, first) => link(first, rest, rules.meanings, rules.filter))
  const call = source.usesModules ? then(whole, runFuture) : whole
  if (!rules.filter) return call
  const test = then(call, result => (result ? KEEP : undefined))
  if (rules.argumentIsCopy || !steps.some(step => step.traits.mayMutate)) return test
  // A filter keeps the item unchanged, whatever the function does to what it is handed.
  return (value, index, context) => test(typeof value === 'object' ? structuredClone(value) : value, index, context)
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

async function withEdits({ call, traits }: CompiledStep, { unseenEdits, isRewriting }: ChainRules): Promise<Call> {
  const { argumentIsResult } = traits
  if (argumentIsResult === 'never') return call
  if (argumentIsResult === 'always')
    return (value, index, context) => mapResult(call(value, index, context), () => asResult(value))
  if (argumentIsResult === 'if-undefined' || (isRewriting && unseenEdits))
    return (value, index, context) =>
      mapResult(call(value, index, context), result => (result === undefined ? asResult(value) : result))
  if (unseenEdits !== 'always' || !traits.mayMutate) return call
  const { sameData, toData } = await import('../../data/compare')
  return (value, index, context) => {
    const before = toData(value)
    return mapResult(call(value, index, context), result =>
      result === undefined && !sameData(before, value) ? value : result,
    )
  }
}

/** An argument of `null` or `false` that is yielded is data, not a request to drop it. */
function asResult(argument: unknown): unknown {
  return argument === null || argument === false ? KEEP : argument
}

interface Future {
  _interpret(crash: (error: unknown) => void, reject: (error: unknown) => void, resolve: (value: unknown) => void): void
}

/** A Fluture future does nothing until it is run, so one at the end of the chain is treated as a promise. */
function runFuture(result: unknown): unknown {
  if (typeof (result as Partial<Future> | null | undefined)?._interpret !== 'function') return result
  return new Promise((resolve, reject) => (result as Future)._interpret(reject, reject, resolve))
}
