import { dictionaryOf, listOf, pairOf, type Collection, type Held } from './held'

/** A function that looks at a collection's elements only through its iteratees. */
export interface Operation {
  /**
   * What follows the collection:
   * - `nothing`: no function, and no key.
   * - `iteratee`: a function of an element, or one of lodash's shorthands for one.
   * - `iteratees`: any number of them, also in an array. `ordered`: such an array, then the directions.
   * - `comparison`: a function of two elements. `reducer`: one of a total and an element, then the first total.
   */
  takes: 'nothing' | 'iteratee' | 'iteratees' | 'ordered' | 'comparison' | 'reducer'
  /** `mapped` is what the iteratee gives, if `keepsMapped`. */
  gives(collection: Collection, mapped: Held): Held
  keepsMapped?: boolean
  /** As a method of `_(...)`, it gives its result unwrapped. */
  endsChain?: boolean
}

type Gives = Operation['gives']

const nothing: Gives = () => undefined
const some: Gives = ({ of }) => listOf(of)
const one: Gives = ({ of }) => of
const groups: Gives = ({ of }) => dictionaryOf(listOf(of))
const lists: Gives = ({ of }) => listOf(listOf(of))
const entries: Gives = ({ of }) => listOf(pairOf(of))

function table(...rows: [names: string, operation: Operation][]): ReadonlyMap<string, Operation> {
  return new Map(rows.flatMap(([names, operation]) => names.split(' ').map(name => [name, operation] as const)))
}

const shared: [string, Operation][] = [
  ['filter', { takes: 'iteratee', gives: some }],
  ['find findLast', { takes: 'iteratee', gives: one, endsChain: true }],
  ['every findIndex findLastIndex some', { takes: 'iteratee', gives: nothing }],
  ['map', { takes: 'iteratee', keepsMapped: true, gives: (_, mapped) => listOf(mapped) }],
  ['reduce reduceRight', { takes: 'reducer', gives: nothing }],
  ['reverse slice', { takes: 'nothing', gives: some }],
]

export const arrayMethods = table(
  ...shared,
  ['at', { takes: 'nothing', gives: one, endsChain: true }],
  ['flatMap forEach', { takes: 'iteratee', gives: nothing }],
  ['sort toSorted', { takes: 'comparison', gives: some }],
  ['toReversed', { takes: 'nothing', gives: some }],
)

/** With the helpers that stand in for lodash's. */
export const lodashFunctions = table(
  ...shared,
  ['chunk', { takes: 'nothing', gives: lists }],
  ['countBy flatMap meanBy sumBy', { takes: 'iteratee', gives: nothing }],
  ['drop dropRight initial sampleSize shuffle tail take takeRight values', { takes: 'nothing', gives: some }],
  ['dropWhile reject takeWhile uniqBy', { takes: 'iteratee', gives: some }],
  ['each forEach', { takes: 'iteratee', gives: collection => collection, endsChain: true }],
  ['entries toPairs', { takes: 'nothing', gives: entries }],
  ['first head last nth sample', { takes: 'nothing', gives: one, endsChain: true }],
  ['groupBy', { takes: 'iteratee', gives: groups }],
  ['keyBy', { takes: 'iteratee', gives: ({ of }) => dictionaryOf(of) }],
  ['keys size', { takes: 'nothing', gives: nothing }],
  ['mapValues', { takes: 'iteratee', keepsMapped: true, gives: (_, mapped) => dictionaryOf(mapped) }],
  ['maxBy minBy', { takes: 'iteratee', gives: one, endsChain: true }],
  ['orderBy', { takes: 'ordered', gives: some }],
  ['partition', { takes: 'iteratee', gives: lists }],
  ['sortBy', { takes: 'iteratees', gives: some }],
)

/** The functions that are called by name. */
export const helpers: ReadonlyMap<string, Operation> = new Map([
  ...lodashFunctions,
  ...table(
    ['Object.entries', { takes: 'nothing', gives: entries }],
    ['Object.groupBy', { takes: 'iteratee', gives: groups }],
    ['Object.keys', { takes: 'nothing', gives: nothing }],
    ['Object.values', { takes: 'nothing', gives: some }],
  ),
])
