import type { iteratee } from 'lodash'
import { requireOwn } from '../loader/own-require'
import { curried } from './curried'

type Amount = number | bigint
type Picker = (item: unknown) => unknown

export const sum = (items: unknown): Amount => total(amountsOf('sum', items))
export const sumBy = (items: unknown, by?: unknown): Amount => total(amountsOf('sumBy', items, by))
export const mean = (items: unknown): number => average(amountsOf('mean', items))
export const meanBy = (items: unknown, by?: unknown): number => average(amountsOf('meanBy', items, by))
export const min = (items: unknown): unknown => minBy(items)
export const minBy = (items: unknown, by?: unknown): unknown => extreme(items, by, (a, b) => a < b)
export const max = (items: unknown): unknown => maxBy(items)
export const maxBy = (items: unknown, by?: unknown): unknown => extreme(items, by, (a, b) => a > b)

/** As in lodash/fp: `sumBy("price")(rows)` or `sumBy("price", rows)`. */
export const curriedTotals = {
  ...{ sum, mean, min, max },
  ...{ sumBy: curried(sumBy), meanBy: curried(meanBy), minBy: curried(minBy), maxBy: curried(maxBy) },
}

/** As lodash's, which would take an empty cell for 0. */
function extreme(items: unknown, by: unknown, beats: (a: Amount, b: Amount) => boolean): unknown {
  const pick = pickerOf(by)
  let best: { item: unknown; value: Amount } | undefined
  for (const item of Array.from((items ?? []) as unknown[])) {
    const value = pick(item) as Amount
    if (!isEmpty(value) && !Number.isNaN(value) && (!best || beats(value, best.value))) best = { item, value }
  }
  return best?.item
}

function isEmpty(value: unknown): boolean {
  return value === undefined || value === null || (typeof value === 'string' && value.trim() === '')
}

function total(amounts: Amount[]): Amount {
  const exact =
    amounts.some(amount => typeof amount === 'bigint') &&
    amounts.every(amount => typeof amount === 'bigint' || Number.isInteger(amount))
  if (!exact) return amounts.reduce<number>((sofar, amount) => sofar + Number(amount), 0)
  return narrowed(amounts.reduce<bigint>((sofar, amount) => sofar + BigInt(amount), 0n))
}

const average = (amounts: Amount[]): number => Number(total(amounts)) / amounts.length

const narrowed = (whole: bigint): Amount => (Number.isSafeInteger(Number(whole)) ? Number(whole) : whole)

function amountsOf(helper: string, items: unknown, by?: unknown): Amount[] {
  if (items === undefined || items === null) return []
  if (typeof items !== 'object' || !(Symbol.iterator in items))
    throw new TypeError(`${helper} takes an array, not ${shown(items)}`)
  const pick = pickerOf(by)
  const amounts: Amount[] = []
  let position = 0
  for (const item of items as Iterable<unknown>) {
    const value = pick(item)
    position++
    if (isEmpty(value)) continue
    const amount = amountOf(value)
    if (amount === undefined) throw new TypeError(`${helper}: ${shown(value)} in item ${position} is not a number`)
    amounts.push(amount)
  }
  return amounts
}

/** Text counts only if it is a plain decimal, as a table's cell would: `007` and `+44` are labels. */
function amountOf(value: unknown): Amount | undefined {
  if (typeof value === 'number' || typeof value === 'bigint') return value
  if (typeof value === 'boolean') return Number(value)
  if (typeof value !== 'string' || !/^\s*-?((0|[1-9]\d*)(\.\d+)?|\.\d+)(e[-+]\d+)?\s*$/i.test(value)) return undefined
  return value.length > 15 && !/[.e]/i.test(value) ? narrowed(BigInt(value)) : Number(value)
}

/** lodash's shorthands. The usual ones are spelled out, as lodash takes longer to load than most runs take. */
function pickerOf(by: unknown): Picker {
  if (by === undefined || by === null) return item => item
  if (typeof by === 'function') return by as Picker
  if (typeof by === 'string' && !/[.[]/.test(by)) return item => (item as Record<string, unknown> | null)?.[by]
  return (requireOwn('lodash/iteratee') as typeof iteratee)(by as string)
}

function shown(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? value.slice(0, 60) + '...' : value)
  if (Array.isArray(value)) return 'an array'
  return typeof value === 'object' ? 'an object' : `a ${typeof value}`
}
