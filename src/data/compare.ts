import { layoutOf, remember, rememberOrder } from './layout'
import { Trail } from './trail'
import { isContainer, isRecord, keyNames, plain, setKey, type Fields } from './values'

/**
 * Whether two values would be written as the same data. Key order counts, NaN equals NaN and 5n equals 5. A key whose
 * value is undefined does not count, and an undefined element is null.
 */
export function sameData(a: unknown, b: unknown): boolean {
  if (a === b) return true
  return isContainer(a) || isContainer(b) ? same(a, b, new Trail()) : sameScalar(plain(a), plain(b))
}

/**
 * A deep copy made of plain objects, arrays and scalars. Each copy keeps the layout of its original. A part that equals
 * the one in the same place of `like` is not copied: that one is used, so that comparing the two again costs nothing.
 */
export function toData(value: unknown, like?: unknown): unknown {
  return copy(value, like, new Trail())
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

function copy(value: unknown, like: unknown, trail: Trail): unknown {
  if (typeof value === 'string' || typeof value === 'number') return value
  if (value === like && isContainer(value) && !(value instanceof Date)) return value
  const data = plain(value)
  if (!isContainer(data)) return data
  trail.enter(value)
  const result = Array.isArray(data)
    ? copyElements(data, Array.isArray(like) ? like : undefined, trail)
    : copyFields(data as Fields, isRecord(like) && !(like instanceof Date) ? like : undefined, trail)
  trail.leave()
  if (value instanceof Map) return rememberOrder({ ...result }, keyNames(value))
  const layout = layoutOf(value, undefined)
  if (!layout) return result
  const own = result !== like ? result : Array.isArray(result) ? [...result] : { ...result }
  remember(own, layout)
  return own
}

/** Here and below, the result is made only at the first difference from `like`. */
function copyElements(array: unknown[], like: unknown[] | undefined, trail: Trail): unknown[] {
  let result = like?.length === array.length ? undefined : ([] as unknown[])
  for (let index = 0; index < array.length; index++) {
    trail.visit(index)
    const child = copy(array[index], like?.[index], trail) ?? null
    if (!result && !Object.is(child, like![index])) result = like!.slice(0, index)
    result?.push(child)
  }
  return result ?? like!
}

function copyFields(object: Fields, like: Fields | undefined, trail: Trail): Fields {
  const keys = Object.keys(object)
  const likeKeys = like && Object.keys(like)
  let result: Fields | undefined = likeKeys?.length === keys.length ? undefined : {}
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index]
    const inPlace = likeKeys?.[index] === key
    const old = inPlace || (like && Object.hasOwn(like, key)) ? like![key] : undefined
    trail.visit(key)
    const child = copy(object[key], old, trail)
    if (!result && !(inPlace && Object.is(child, old))) {
      result = {}
      for (let earlier = 0; earlier < index; earlier++) setKey(result, keys[earlier], like![keys[earlier]])
    }
    if (result && child !== undefined) setKey(result, key, child)
  }
  return result ?? like!
}
