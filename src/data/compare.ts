import { layoutOf, remember } from './layout'
import { Trail } from './trail'
import { isContainer, plain, setKey } from './values'

type Fields = Record<string, unknown>

/**
 * Whether two values would be written as the same data. Key order counts, NaN equals NaN and 5n equals 5. A key whose
 * value is undefined does not count, and an undefined element is null.
 */
export function sameData(a: unknown, b: unknown): boolean {
  if (a === b) return true
  return isContainer(a) || isContainer(b) ? same(a, b, new Trail()) : sameScalar(plain(a), plain(b))
}

/** A deep copy made of plain objects, arrays and scalars. Each copy keeps the layout of its original. */
export function toData(value: unknown): unknown {
  return copy(value, new Trail())
}

function same(a: unknown, b: unknown, trail: Trail): boolean {
  if (a === b) return true
  const left = plain(a)
  const right = plain(b)
  if (!isContainer(left) || !isContainer(right)) return sameScalar(left, right)
  if (Array.isArray(left) !== Array.isArray(right)) return false
  trail.enter(b)
  const equal = Array.isArray(left)
    ? sameElements(left, right as unknown[], trail)
    : sameFields(left as Fields, right as Fields, trail)
  trail.leave()
  return equal
}

function sameScalar(a: unknown, b: unknown): boolean {
  if (a === b || Object.is(a, b)) return true
  const mixed = (typeof a === 'bigint' && typeof b === 'number') || (typeof a === 'number' && typeof b === 'bigint')
  // A large double is written with rounded digits, which are then read as a BigInt.
  return mixed && (a == b || String(a) === String(b))
}

function sameElements(a: unknown[], b: unknown[], trail: Trail): boolean {
  if (a.length !== b.length) return false
  for (let index = 0; index < a.length; index++) {
    trail.visit(index)
    if (!same(isData(a[index]) ? a[index] : null, isData(b[index]) ? b[index] : null, trail)) return false
  }
  return true
}

function sameFields(a: Fields, b: Fields, trail: Trail): boolean {
  const keys = dataKeys(a)
  const others = dataKeys(b)
  if (keys.length !== others.length) return false
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index]
    trail.visit(key)
    if (key !== others[index] || !same(a[key], b[key], trail)) return false
  }
  return true
}

function dataKeys(object: Fields): string[] {
  const keys = Object.keys(object)
  return Object.values(object).every(isData) ? keys : keys.filter(key => isData(object[key]))
}

function isData(value: unknown): boolean {
  return value !== undefined && typeof value !== 'function' && typeof value !== 'symbol'
}

function copy(value: unknown, trail: Trail): unknown {
  const data = plain(value)
  if (!isContainer(data)) return data
  trail.enter(value)
  const result = Array.isArray(data) ? copyElements(data, trail) : copyFields(data as Fields, trail)
  trail.leave()
  const layout = layoutOf(value, undefined)
  if (layout) remember(result, layout)
  return result
}

function copyElements(array: unknown[], trail: Trail): unknown[] {
  const result: unknown[] = []
  for (let index = 0; index < array.length; index++) {
    trail.visit(index)
    result.push(copy(array[index], trail) ?? null)
  }
  return result
}

function copyFields(object: Fields, trail: Trail): Fields {
  const result: Fields = {}
  for (const key of Object.keys(object)) {
    trail.visit(key)
    const child = copy(object[key], trail)
    if (child !== undefined) setKey(result, key, child)
  }
  return result
}
