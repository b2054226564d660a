import { DuhError, type Place } from '../base/errors'
import { spellNumber, type Layout } from './layout'
import { isContainer, pathText, type Path } from './values'

/** NaN or Infinity, unless the source spelled it with digits (`1e400`). */
export function isNonFinite(value: unknown, layout?: Layout): value is number {
  return typeof value === 'number' && !Number.isFinite(value) && spellNumber(value, layout) === String(value)
}

/** Every NaN and Infinity in plain data. */
export function findNonFinite(data: unknown): [Path, number][] {
  const found: [Path, number][] = []
  const path: (string | number)[] = []
  function walk(value: unknown): void {
    if (isNonFinite(value)) found.push([[...path], value])
    if (!isContainer(value)) return
    for (const [key, child] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
      path.push(key)
      walk(child)
      path.pop()
    }
  }
  walk(data)
  return found
}

/** JSON would turn NaN or Infinity into null, and a file should not get that unasked. */
export function notJson(number: number, path: Path, at?: Place): DuhError {
  return new DuhError(`JSON cannot hold ${number}, at ${pathText(path)}`, { at, hint: hintFor(number) })
}

/**
 * A NaN that the source did not have is a slip, and so is an Infinity in JSON, which has neither but for Python's.
 * One that has only moved is not.
 */
export function refuseNewNonFinite(before: unknown, data: unknown, at: Place, isJson = false): void {
  for (const number of isJson ? [NaN, Infinity, -Infinity] : [NaN]) {
    const pathsIn = (value: unknown): Path[] =>
      findNonFinite(value).flatMap(([path, found]) => (Object.is(found, number) ? [path] : []))
    const paths = pathsIn(data)
    const old = new Set(paths.length > 0 ? pathsIn(before).map(pathText) : [])
    if (paths.length <= old.size) continue
    const path = paths.find(path => !old.has(pathText(path)))!
    if (isJson) throw notJson(number, path, at)
    throw new DuhError(`the result has NaN at ${pathText(path)}`, { at, hint: hintFor(NaN) })
  }
}

function hintFor(number: number): string {
  const cause = Number.isNaN(number) ? 'Arithmetic on a missing key gives NaN. ' : ''
  return `${cause}Set a finite number, a string or null there.`
}
