import { layoutOf, orderedKeys, remember, rememberOrder } from '../../data/layout'
import { siblingEntries } from '../../data/siblings'
import { isContainer, type Fields } from '../../data/values'
import { curried } from './curried'

type Key = string | number | undefined
type Visitor = (part: unknown, key: Key) => unknown

/** A copy in which each part, innermost first, is what `change` gives for it. Undefined leaves the part out. */
export function walk(value: unknown, change: Visitor): unknown {
  if (typeof change !== 'function') throw new TypeError('walk takes the value, then a function to call with each part')
  const visit: Visitor = (part, key) => change(isBranch(part) ? copyWith(part, entriesOf(part), visit) : part, key)
  return visit(value, undefined)
}

/** The values under a key, or the parts that pass a test, at any depth and in the order of the document. */
export function findAll(value: unknown, keyOrTest: string | number | Visitor): unknown[] {
  if (!['string', 'number', 'function'].includes(typeof keyOrTest))
    throw new TypeError('findAll takes the value, then a key or a test: findAll(json, "id")')
  const matches: Visitor = typeof keyOrTest === 'function' ? keyOrTest : (_, key) => key === String(keyOrTest)
  const found: unknown[] = []
  function visit(part: unknown, key: Key): void {
    if (matches(part, key)) found.push(part)
    if (!isBranch(part)) return
    for (const [innerKey, inner] of siblingEntries(part as Fields) ?? entriesOf(part)) visit(inner, innerKey)
  }
  visit(value, undefined)
  return found
}

/** A copy with the keys of every object in order. */
export function sortKeys(value: unknown): unknown {
  if (!isBranch(value)) return value
  if (Array.isArray(value)) return copyWith(value, entriesOf(value), sortKeys)
  const keys = Object.keys(value).sort(compareKeys)
  const sorted = copyWith(
    value,
    keys.map(key => [key, value[key]]),
    sortKeys,
  )
  const layout = layoutOf(sorted, undefined)
  // The new order replaces the source's, and the spellings stay.
  remember(sorted, { ...layout, ...layoutOf(rememberOrder(sorted, keys), undefined) })
  return sorted
}

/** As in lodash/fp: `findAll("id")(json)` or `findAll("id", json)`. */
export const curriedTrees = { walk: curried(walk), findAll: curried(findAll), sortKeys }

function compareKeys(a: string, b: string): number {
  const [aIsWhole, bIsWhole] = [a, b].map(key => /^\d+$/.test(key))
  if (aIsWhole !== bIsWhole) return aIsWhole ? -1 : 1
  if (aIsWhole && BigInt(a) !== BigInt(b)) return BigInt(a) < BigInt(b) ? -1 : 1
  return a < b ? -1 : 1
}

/** A date, or an instance of any other class, is one value. */
function isBranch(value: unknown): value is unknown[] | Fields {
  return Array.isArray(value) || (isContainer(value) && [Object.prototype, null].includes(Object.getPrototypeOf(value)))
}

function entriesOf(branch: unknown[] | Fields): [string | number, unknown][] {
  if (Array.isArray(branch)) return [...branch.entries()]
  return orderedKeys(branch, layoutOf(branch, undefined)).map(key => [key, branch[key]])
}

function copyWith(branch: object, entries: [string | number, unknown][], change: Visitor): object {
  const changed = entries.map(([key, part]) => [key, change(part, key)]).filter(([, part]) => part !== undefined)
  const copy = Array.isArray(branch) ? changed.map(([, part]) => part) : Object.fromEntries(changed)
  const layout = layoutOf(branch, undefined)
  if (layout) remember(copy, layout)
  return copy
}
