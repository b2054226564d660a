type Container = Record<string, unknown>

const MAX_INDEX = 10_000_000

/** The value at a `/` path whose keys may be abbreviated, or undefined. */
export function dig(value: unknown, path: string): unknown {
  let current = value
  for (const step of stepsOf(path, 'dig')) {
    if (!isContainer(current)) return undefined
    const key = Array.isArray(current) ? indexOf(step) : closestKey(current, step)
    current = key === undefined ? undefined : current[key]
  }
  return current
}

/** Sets `item` at an exact `/` path, creating what is missing, and returns `value`. */
export function bury<Value>(value: Value, path: string, item: unknown): Value {
  const steps = stepsOf(path, 'bury')
  if (steps.length === 0) throw new TypeError('bury needs a path with at least one key')
  let current: unknown = value
  for (const [depth, step] of steps.entries()) {
    const where = depth === 0 ? 'the value' : JSON.stringify(steps.slice(0, depth).join('/'))
    if (!isContainer(current)) throw new TypeError(`bury cannot set "${step}": ${where} is not an object or an array`)
    const key = Array.isArray(current) ? placeIn(current, step, where) : step
    const existing: unknown = Object.hasOwn(current, key) ? current[key] : undefined
    const next = steps[depth + 1]
    const child = next === undefined ? item : (existing ?? (/^#\d+$/.test(next) ? [] : {}))
    // Assigning to `__proto__` would set the prototype.
    Object.defineProperty(current, key, { value: child, writable: true, enumerable: true, configurable: true })
    current = child
  }
  return value
}

const isContainer = (value: unknown): value is Container => typeof value === 'object' && value !== null

function stepsOf(path: string, helper: string): string[] {
  if (typeof path !== 'string') throw new TypeError(`${helper} takes the value, then a path such as "list/#0/name"`)
  return path
    .split(/(?<!\\)\//)
    .filter(step => step !== '')
    .map(step => step.replaceAll('\\/', '/'))
}

function indexOf(step: string): number | undefined {
  return /^#?\d+$/.test(step) ? Number(step.replace('#', '')) : undefined
}

/** The index that `step` names, with any gap before it filled. */
function placeIn(array: unknown[], step: string, where: string): number {
  const index = indexOf(step)
  if (index === undefined) throw new TypeError(`bury cannot set "${step}": ${where} is an array, so write #0, #1, ...`)
  if (index > MAX_INDEX) throw new RangeError(`bury cannot set "${step}": the limit for an index is 10,000,000`)
  while (array.length < index) array.push(null)
  return index
}

const likenesses: ((key: string, step: string) => boolean)[] = [
  (key, step) => key === step,
  (key, step) => key.startsWith(step),
  (key, step) => key.includes(step),
]

function closestKey(object: Container, step: string): string | undefined {
  if (Object.hasOwn(object, step)) return step
  for (const isLike of likenesses) {
    const keys = Object.keys(object).filter(key => isLike(key.toLowerCase(), step.toLowerCase()))
    if (keys.length === 1) return keys[0]
    if (keys.length === 0) continue
    const listed = keys.slice(0, 10).map(key => JSON.stringify(key))
    throw new Error(`dig: "${step}" matches more than one key: ${listed.join(', ')}${keys.length > 10 ? ', ...' : ''}`)
  }
  return undefined
}
