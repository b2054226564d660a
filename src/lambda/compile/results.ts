export type Call = (value: unknown, index: number, context: object | undefined) => unknown

/** A result that passes the item on as it is, in any mode. */
export const KEEP = Symbol('keep')

export type Verdict = 'skip' | 'stop' | 'keep' | 'value'

/** What `null`, `false` and `true` mean in one mode. `undefined` always skips. */
export interface Meanings {
  null: Verdict
  false: Verdict
  true: Verdict
}

/** What a mode says about its results. */
export interface ResultRules {
  meanings: Meanings
  /** What the last step's result means, if not the same. */
  finalMeanings?: Meanings
  /** When a function that returns nothing, and shows no edit, is taken to have changed its argument. */
  unseenEdits?: 'when-rewriting' | 'always'
  /** The argument is made afresh from the item, so changing it leaves the item as it was. */
  argumentIsCopy?: boolean
}

export function verdictOf(result: unknown, meanings: Meanings): Verdict {
  if (typeof result === 'string') return 'value'
  if (result === undefined) return 'skip'
  if (result === null) return meanings.null
  if (typeof result === 'boolean') return result ? meanings.true : meanings.false
  return result === KEEP ? 'keep' : 'value'
}

export function isPromise(result: unknown): result is PromiseLike<unknown> {
  return typeof result === 'object' && result !== null && typeof (result as PromiseLike<unknown>).then === 'function'
}

/** A running generator: each value that it yields is one result. */
export function isGenerator(result: unknown): result is AsyncIterable<unknown> {
  if (typeof result !== 'object' || result === null) return false
  const { next, throw: raise } = result as Generator
  return typeof next === 'function' && typeof raise === 'function'
}

/** Applies `change` to a result now, or when it settles, or to each that a generator yields. */
export function mapResult(result: unknown, change: (result: unknown) => unknown): unknown {
  if (isPromise(result)) return result.then(settled => mapResult(settled, change))
  return isGenerator(result) ? mapYields(result, change) : change(result)
}

async function* mapYields(results: AsyncIterable<unknown>, change: (result: unknown) => unknown): AsyncGenerator {
  for await (const result of results) yield mapResult(result, change)
}
