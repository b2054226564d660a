import { sameData } from './compare'
import { fingerprint, traits } from './fingerprint'
import { addTo, isContainer, type Fields } from './values'

/** About how many traits are indexed, and how many are compared, however long the arrays are. */
const BUDGET = 4_000_000
const LONG = 5000
const ID_CANDIDATES = 16
const NEW = -1

/**
 * For each element of `after`, the index in `before` that it continues (unchanged, moved or edited), or -1 if it is
 * new. No index is used twice. Elements are compared by value, so a copy aligns as its original does.
 */
export function align(before: readonly unknown[], after: readonly unknown[]): number[] {
  const pairs = new Pairs(before, after)
  for (const step of [pairRenumbered, pairEnds, pairById, pairEqual, pairSimilar, pairByPosition])
    if (!pairs.complete) step(pairs)
  return pairs.sources
}

class Pairs {
  readonly sources: number[]
  private readonly taken: Uint8Array
  private count = 0

  constructor(
    readonly before: readonly unknown[],
    readonly after: readonly unknown[],
  ) {
    this.sources = new Array<number>(after.length).fill(NEW)
    this.taken = new Uint8Array(before.length)
  }

  get complete(): boolean {
    return this.count === Math.min(this.before.length, this.after.length)
  }

  isTaken(from: number): boolean {
    return this.taken[from] === 1
  }

  /** False if either is out of range or paired already. */
  join(from: number, to: number): boolean {
    if (this.taken[from] !== 0 || this.sources[to] !== NEW) return false
    this.taken[from] = 1
    this.sources[to] = from
    this.count++
    return true
  }

  joinIfEqual(from: number, to: number): boolean {
    return this.taken[from] === 0 && sameData(this.before[from], this.after[to]) && this.join(from, to)
  }

  /** The indexes in `before` and in `after` that have no partner yet. */
  unpaired(): [number[], number[]] {
    return [indexesOf(this.taken, 0), indexesOf(this.sources, NEW)]
  }
}

function indexesOf(list: ArrayLike<number>, value: number): number[] {
  const indexes: number[] = []
  for (let index = 0; index < list.length; index++) if (list[index] === value) indexes.push(index)
  return indexes
}

/** Adding 1 to each of 1, 2 and 3 must not be taken for dropping the first and adding a 4. */
function pairRenumbered(pairs: Pairs): void {
  const { before, after } = pairs
  if (before.length !== after.length || before.length < 2) return
  const first = increases(before[0], after[0])
  if (first && before.every((old, at) => increases(old, after[at]) === first))
    for (const at of before.keys()) pairs.join(at, at)
}

/** By how much each changed number grew, as text. Undefined if anything else changed. */
function increases(before: unknown, after: unknown): string | undefined {
  if (typeof before === 'number' && typeof after === 'number') return before === after ? '' : `${after - before} `
  if (!isContainer(before) || !isContainer(after)) return before === after ? '' : undefined
  let all = ''
  for (const [key, old] of Object.entries(before)) {
    const own = increases(old, (after as Fields)[key])
    if (own === undefined) return undefined
    all += own
  }
  return all
}

function pairEnds(pairs: Pairs): void {
  const { before, after } = pairs
  for (let at = 0; !pairs.complete && pairs.joinIfEqual(at, at);) at++
  for (let back = 1; !pairs.complete && pairs.joinIfEqual(before.length - back, after.length - back);) back++
}

/** A short cut for long lists of records: a key that has a different value in each, and has got no new one. */
function pairById(pairs: Pairs): void {
  const [olds, news] = pairs.unpaired()
  const sample = pairs.after[news[0]]
  if (news.length < LONG || !isContainer(sample)) return
  const idOf = (record: unknown, key: string): unknown => (record as Record<string, unknown> | null)?.[key]
  const keys = Object.keys(sample).filter(key => !isContainer(idOf(sample, key)))
  // Text first, since a number may be a rank that was given out anew.
  keys.sort((a, b) => Number(typeof idOf(sample, b) === 'string') - Number(typeof idOf(sample, a) === 'string'))
  for (const key of keys.slice(0, ID_CANDIDATES)) {
    const byId = new Map<unknown, number>()
    const unique = olds.every((from, count) => byId.set(idOf(pairs.before[from], key), from).size > count)
    if (!unique || !news.every(to => byId.has(idOf(pairs.after[to], key)))) continue
    for (const to of news) pairs.join(byId.get(idOf(pairs.after[to], key))!, to)
    return
  }
}

function pairEqual(pairs: Pairs): void {
  const [olds, news] = pairs.unpaired()
  const oldPrints = olds.map(from => fingerprint(pairs.before[from]))
  const newPrints = news.map(to => fingerprint(pairs.after[to]))
  // Where elements were edited rather than shuffled, one that kept its place must not be taken for its twin.
  if (olds.length === news.length && sum(oldPrints) !== sum(newPrints)) {
    for (const [at, to] of news.entries()) if (oldPrints[at] === newPrints[at]) pairs.joinIfEqual(olds[at], to)
  }
  const waiting = new Map<number, number[]>()
  for (let at = olds.length - 1; at >= 0; at--) addTo(waiting, oldPrints[at], olds[at])
  for (const [at, to] of news.entries()) {
    const twins = waiting.get(newPrints[at]) ?? []
    while (twins.length > 0 && pairs.isTaken(twins[twins.length - 1])) twins.pop()
    if (twins.length > 0 && pairs.sources[to] === NEW) pairs.joinIfEqual(twins[twins.length - 1], to)
  }
}

/** Each trait votes for the old elements that have it, the more strongly the fewer they are. */
function pairSimilar(pairs: Pairs): void {
  const [olds, news] = pairs.unpaired()
  const share = BUDGET / Math.max(olds.length, news.length)
  const traitLimit = Math.min(Math.max(share, 4), 256)
  const crowd = Math.max(share / traitLimit, 2)
  const owners = new Map<number, number[]>()
  for (const from of olds.slice(0, BUDGET / 2)) {
    for (const trait of new Set(traits(pairs.before[from], traitLimit))) addTo(owners, trait, from)
  }
  const offers: { from: number; to: number; score: number }[] = []
  for (const to of news) {
    const scores = new Map<number, number>()
    for (const trait of new Set(traits(pairs.after[to], traitLimit))) {
      const candidates = owners.get(trait) ?? []
      // A trait that every candidate has tells them apart no better than position does.
      if (candidates.length > crowd || (candidates.length === olds.length && olds.length > 1)) continue
      for (const from of candidates) scores.set(from, (scores.get(from) ?? 0) + 1 / candidates.length)
    }
    for (const [from, score] of scores) offers.push({ from, to, score })
  }
  offers.sort((a, b) => b.score - a.score || Math.abs(a.from - a.to) - Math.abs(b.from - b.to))
  for (const { from, to } of offers) pairs.join(from, to)
}

/** What is left continues the element that stood beside its neighbour. */
function pairByPosition(pairs: Pairs): void {
  const { sources, before } = pairs
  for (let to = 0; to < sources.length; to++) {
    if (to === 0 || sources[to - 1] !== NEW) pairs.join(to === 0 ? 0 : sources[to - 1] + 1, to)
  }
  for (let to = sources.length - 1; to >= 0; to--) pairs.join((sources[to + 1] ?? before.length) - 1, to)
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => (total + number) | 0, 0)
}
