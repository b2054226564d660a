// What an expression may evaluate to, in terms of the input's paths. Using a guess notes that use on those paths.
import { newUsage, type Usage, type Use } from '../../../data/usage'

export type Guess =
  /** What lies at a path of the input, or with `isElement` one element of the list there. */
  | { kind: 'part'; usage: Usage; isElement?: boolean }
  /** `places` is known for a literal or a pair. */
  | { kind: 'list'; elements: Guesses; places?: Guesses[] }
  | { kind: 'object'; fields: Map<string, Guesses>; others: Guesses }
  | { kind: 'function'; call(args: Guesses[]): Guesses }
  /** lodash's `_(value)`. */
  | { kind: 'chain'; inner: Guesses }
  /** NaN stands for any number. */
  | { kind: 'literal'; value: string | number }

/** None is a value that has nothing of the input, as far as the code shows. */
export type Guesses = Guess[]

/** Code that makes more alternatives than this for one value is followed only in part. */
const MOST_GUESSES = 64

export const ANY_NUMBER: Guesses = [{ kind: 'literal', value: NaN }]

export const listOf = (elements: Guesses): Guesses => [{ kind: 'list', elements }]
export const objectOf = (others: Guesses): Guesses => [{ kind: 'object', fields: new Map(), others }]
export const tupleOf = (places: Guesses[]): Guesses => [{ kind: 'list', elements: anyOf(...places), places }]
export const functionOf = (call: (args: Guesses[]) => Guesses): Guesses => [{ kind: 'function', call }]

export function anyOf(...choices: Guesses[]): Guesses {
  return [...new Set(choices.flat())].slice(0, MOST_GUESSES)
}

function each(value: Guesses, map: (guess: Guess) => Guesses): Guesses {
  return anyOf(...value.map(guess => (guess.kind === 'chain' ? each(guess.inner, map) : map(guess))))
}

/** An element is never a list or absent, so only some uses say anything about its path. */
export function note(value: Guesses, use: Use): Guesses {
  for (const guess of value) {
    if (guess.kind !== 'part') continue
    const { uses } = guess.usage
    if (use === 'string') uses.add('as-read')
    if (!guess.isElement || use === 'object' || use === 'own-text' || use === 'as-read') uses.add(use)
    else if (use !== 'tested') uses.add('as-read')
  }
  return value
}

/** Without `use`, the code takes a single value as well as a list. */
export function elementsIn(value: Guesses, use?: Use): Guesses {
  return each(value, guess => {
    if (guess.kind === 'list') return guess.elements
    if (guess.kind === 'object') return valuesIn([guess])
    if (guess.kind !== 'part') return []
    if (use) note([guess], use)
    return [{ ...guess, isElement: true }]
  })
}

/** The values of an object, whatever their keys. */
export function valuesIn(value: Guesses): Guesses {
  return each(value, guess => {
    if (guess.kind === 'part') return [{ kind: 'part', usage: (guess.usage.anyKey ??= newUsage()) }]
    if (guess.kind === 'object') return anyOf(guess.others, ...guess.fields.values())
    return guess.kind === 'list' ? guess.elements : []
  })
}

export function isIndexKey(key: string | number): boolean {
  return typeof key === 'number' || /^\d+$/.test(key)
}

export function memberIn(value: Guesses, name: string | number): Guesses {
  const key = String(name)
  return each(value, guess => {
    if (guess.kind === 'object') return guess.fields.get(key) ?? guess.others
    if (isIndexKey(name))
      return (guess.kind === 'list' && guess.places?.[Number(key)]) || elementsIn([guess], 'indexed')
    if (key === 'length') note([guess], 'measured')
    if (key === '$') note([guess], 'own-text')
    if (key === 'length') return ANY_NUMBER
    if (guess.kind !== 'part') return []
    const { keys } = guess.usage
    if (!keys.has(key)) keys.set(key, newUsage())
    return [{ kind: 'part', usage: keys.get(key)! }]
  })
}

/** The keys that a value may be; none if the code does not show them. */
export function keysOf(key: Guesses): (string | number)[] {
  return key.flatMap(guess => (guess.kind === 'literal' ? guess.value : []))
}

export function computedMemberIn(value: Guesses, key: Guesses): Guesses {
  const keys = keysOf(key)
  return keys.length > 0 ? anyOf(...keys.map(name => memberIn(value, name))) : valuesIn(value)
}

/** Follows `a.b[0]`, or `a/b/#0`. */
export function pathIn(value: Guesses, path: Guesses): Guesses {
  const follow = (guess: Guess): Guesses => {
    if (guess.kind === 'list') return (guess.places ?? []).reduce(computedMemberIn, value)
    return guess.kind === 'literal' ? (String(guess.value).match(/[^.[\]/#]+/g) ?? []).reduce(memberIn, value) : []
  }
  return each(path, follow)
}

export function callOf(callee: Guesses, args: Guesses[]): Guesses {
  return each(callee, guess => (guess.kind === 'function' ? guess.call(args) : []))
}

/** Puts a value into the lists and objects that the code has made. Of the input's, only the key is noted. */
export function store(container: Guesses, value: Guesses, key?: string): void {
  for (const guess of container) {
    if (guess.kind === 'list') Object.assign(guess, { elements: anyOf(guess.elements, value), places: undefined })
    else if (guess.kind === 'part' && key !== undefined) guess.usage.assigned.add(key)
    else if (guess.kind === 'object' && key === undefined) guess.others = anyOf(guess.others, value)
    else if (guess.kind === 'object') guess.fields.set(key!, anyOf(guess.fields.get(key!) ?? [], value))
  }
}
