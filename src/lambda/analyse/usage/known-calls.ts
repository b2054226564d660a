// What the methods of arrays and strings, and lodash's functions, do with their arguments.
import type { Use } from '../../../data/usage'
import { ANY_NUMBER, anyOf, callOf, elementsIn, functionOf, listOf, note, objectOf, pathIn, store } from './guesses'
import { tupleOf, valuesIn, type Guesses } from './guesses'

/** `subject` is what a method is called on, or a function's first argument. */
type Effect = (subject: Guesses, args: Guesses[]) => Guesses

/** lodash also takes a path, or several, in place of a callback. */
function visit(callback: Guesses = [], ...args: Guesses[]): Guesses {
  const paths = callback.flatMap(guess => (guess.kind === 'list' ? guess.elements : guess))
  return anyOf(callOf(paths, args), pathIn(args[0], paths))
}

/** Calls back with each element of a list. `gives` makes the result from the elements and the callback's results. */
function overList(gives: (elements: Guesses, results: Guesses) => Guesses): Effect {
  return (subject, [callback]) => {
    const elements = elementsIn(subject, 'list')
    return gives(elements, visit(callback, elements, ANY_NUMBER, subject))
  }
}

function testing(gives: (elements: Guesses) => Guesses): Effect {
  return overList((elements, results) => {
    note(results, 'tested')
    return gives(elements)
  })
}

/** For the calls that take other arguments than a callback. */
function ofList(gives: (elements: Guesses) => Guesses, use: Use = 'list'): Effect {
  return subject => gives(elementsIn(subject, use))
}

function overObject(gives: (values: Guesses, results: Guesses) => Guesses): Effect {
  return (subject, [callback]) => gives(valuesIn(subject), callback ? visit(callback, valuesIn(subject)) : [])
}

const noting =
  (use: Use, gives: Effect = () => []): Effect =>
  (subject, args) =>
    gives(note(subject, use), args)

const nothing = (): Guesses => []
const itself = (value: Guesses): Guesses => value
const inTurn = (steps: Guesses[]): Guesses =>
  functionOf(args => steps.reduce((values, step) => [callOf(step, values)], args)[0] ?? [])

const sort: Effect = (subject, [compare = []]) => {
  const elements = elementsIn(subject, 'list')
  callOf(compare, [elements, elements])
  return listOf(elements)
}

const reduce: Effect = (subject, [callback = [], initial]) => {
  const elements = elementsIn(subject, 'list')
  const total = initial ?? elements
  return anyOf(total, callOf(callback, [total, elements, ANY_NUMBER]))
}

const push: Effect = (subject, args) => {
  store(note(subject, 'grown'), anyOf(...args))
  return ANY_NUMBER
}

const concat: Effect = (subject, args) => {
  const added = args.map(value => elementsIn(value))
  if (args.some(value => value.some(guess => guess.kind === 'list'))) note(subject, 'list')
  return anyOf(note(subject, 'sliced'), listOf(anyOf(...added)))
}

const combine: Effect = (subject, args) => listOf(anyOf(...[subject, ...args].map(list => elementsIn(list, 'list'))))

/** `list.entries()` is for a list, and `Object.entries(value)` for an object. */
const METHODS: [names: string, effect: Effect][] = [
  ['entries', ofList(elements => listOf(tupleOf([ANY_NUMBER, elements])))],
  ['keys', ofList(() => listOf(ANY_NUMBER))],
  ['values', ofList(listOf)],
]

// prettier-ignore
const EFFECTS: [names: string, effect: Effect][] = [
  ['map', overList((_, results) => listOf(results))],
  ['from', (subject, args) => (args.length > 0 ? effectOf('map')! : ofList(listOf))(subject, args)],
  ['flatMap flatMapDeep', overList((_, results) => listOf(elementsIn(results)))],
  ['forEach each forEachRight eachRight sumBy meanBy countBy', overList(nothing)],
  ['filter reject remove takeWhile dropWhile takeRightWhile dropRightWhile', testing(listOf)],
  ['find findLast', testing(itself)],
  ['some every', testing(nothing)],
  ['findIndex findLastIndex', testing(() => ANY_NUMBER)],
  ['partition', testing(elements => listOf(listOf(elements)))],
  ['sortBy orderBy uniqBy sortedUniqBy', overList(listOf)],
  ['maxBy minBy', overList(itself)],
  ['keyBy', overList(objectOf)],
  ['groupBy', overList(elements => objectOf(listOf(elements)))],
  ['sort toSorted', sort],
  ['reduce reduceRight', reduce],
  ['push unshift', push],
  ['pop shift first head last nth sample max min', ofList(itself)],
  ['at', ofList(itself, 'indexed')],
  ['reverse toReversed splice toSpliced with fill compact uniq shuffle take takeRight drop dropRight', ofList(listOf)],
  ['initial tail without pull pullAt sampleSize toArray all Set', ofList(listOf)],
  ['chunk', ofList(elements => listOf(listOf(elements)))],
  ['flat flatten flattenDeep', ofList(elements => listOf(elementsIn(elements)))],
  ['join sum mean', (subject, args) => noting('string')(elementsIn(subject, 'list'), args)],
  ['union intersection difference xor', combine],
  ['zip', (subject, args) => listOf(tupleOf([subject, ...args].map(list => elementsIn(list, 'list'))))],
  ['castArray', subject => listOf(elementsIn(subject))],
  ['concat', concat],
  ['slice', noting('sliced', itself)],
  ['size', noting('measured', () => ANY_NUMBER)],
  ['includes indexOf lastIndexOf', noting('searched', noting('as-read', () => ANY_NUMBER))],
  ['values', overObject(listOf)],
  ['entries toPairs', overObject(values => listOf(tupleOf([[], values])))],
  ['mapValues', overObject((_, results) => objectOf(results))],
  ['forOwn forIn pickBy omitBy mapKeys', overObject(objectOf)],
  ['get dig', (subject, [path = [], otherwise]) => (otherwise ? note(pathIn(subject, path), 'tested') : pathIn(subject, path))],
  ['has hasOwn hasOwnProperty', (subject, [path = []]) => noting('tested')(pathIn(subject, path), [])],
  ['assign merge defaults set', noting('object', itself)],
  ['clone cloneDeep structuredClone pick omit freeze resolve', itself],
  ['_ chain', inner => [{ kind: 'chain', inner }]],
  ['flow pipe', (first, rest) => inTurn([first, ...rest])],
  ['flowRight compose', (first, rest) => inTurn([first, ...rest].reverse())],
  ['isArray isString isObject isPlainObject', noting('as-read')],
  ['Boolean isEmpty isNil', noting('tested')],
  ['String Number BigInt parseInt parseFloat', noting('string')],
]

const effectsIn = (table: typeof EFFECTS): Map<string, Effect> =>
  new Map(table.flatMap(([names, effect]) => names.split(' ').map(name => [name, effect] as const)))
const [methods, effects] = [METHODS, EFFECTS].map(effectsIn)

function effectOf(name: string): Effect | undefined {
  return effects.get(name) ?? (name in String.prototype && !(name in Array.prototype) ? noting('string') : undefined)
}

/** An unknown function may call what it is handed, whose code may use the input. */
export function callUnknown(args: Guesses[]): Guesses {
  for (const value of args) callOf(value, [])
  return []
}

export function callFunction(name: string, [subject = [], ...args]: Guesses[]): Guesses {
  return effectOf(name)?.(subject, args) ?? callUnknown([subject, ...args])
}

export function callMethod(name: string, subject: Guesses, args: Guesses[]): Guesses {
  const [first] = subject
  if (first?.kind !== 'chain') return methods.get(name)?.(subject, args) ?? callFunction(name, [subject, ...args])
  return name === 'value' ? first.inner : [{ kind: 'chain', inner: callFunction(name, [first.inner, ...args]) }]
}

const TAKES_ONE =
  /^(_|castArray|chain|clone(Deep)?|compact|entries|first|flatten(Deep)?|head|initial|is[A-Z]\w+|keys|last|max|mean|min|reverse|sample|shuffle|size|sum|tail|toArray|toPairs|uniq|values|[A-Z]\w+)$/

/** As lodash/fp calls it: the subject comes last, and a call with too few arguments waits for the rest. */
export function callCurried(name: string, args: Guesses[]): Guesses {
  if (/^(flow|flowRight|pipe|compose)$/.test(name)) return callFunction(name, args)
  const count = TAKES_ONE.test(name) ? 1 : /^(orderBy|reduce|reduceRight|slice)$/.test(name) ? 3 : 2
  if (args.length < count) return functionOf(rest => callCurried(name, [...args, ...(rest.length > 0 ? rest : [[]])]))
  return callFunction(name, [args[count - 1], ...args.slice(0, count - 1)])
}
