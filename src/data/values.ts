export type Path = readonly (string | number)[]

export type Fields = Record<string, unknown>

export function isContainer(value: unknown): value is object {
  return typeof value === 'object' && value !== null
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return isContainer(value) && !Array.isArray(value)
}

/** Both are arrays, or both are objects. A date is neither. */
export function isSameKind(a: unknown, b: unknown): boolean {
  return isContainer(a) && isContainer(b) && Array.isArray(a) === Array.isArray(b) && !(a instanceof Date)
}

export function hasEntries(data: unknown): boolean {
  return isContainer(data) && (Array.isArray(data) ? data : Object.keys(data)).length > 0
}

export function addTo<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key)
  if (list) list.push(value)
  else lists.set(key, [value])
}

/** Assigns a key even if it is `__proto__`. */
export function setKey(object: Record<string, unknown>, key: string, value: unknown): void {
  if (key !== '__proto__') object[key] = value
  else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true })
}

/**
 * The data that a value stands for, one level deep: a `Map` is an object, a `Set` or an iterator an array, a `Date`
 * its ISO text. A function or a symbol is `undefined`.
 */
export function plain(value: unknown): unknown {
  if (!isContainer(value)) return typeof value === 'function' || typeof value === 'symbol' ? undefined : value
  const { toJSON } = value as { toJSON?: unknown }
  if (typeof toJSON === 'function') return toJSON.call(value)
  if (Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype) return value
  switch (Object.prototype.toString.call(value).slice(8, -1)) {
    case 'Map':
      return objectOf(value as Map<unknown, unknown>)
    case 'String':
    case 'Number':
    case 'Boolean':
    case 'BigInt':
      return value.valueOf()
    case 'RegExp':
      return String(value)
    default:
      return Symbol.iterator in value ? Array.from(value as Iterable<unknown>) : value
  }
}

function objectOf(map: Map<unknown, unknown>): object {
  const names = keyNames(map)
  return Object.fromEntries(Array.from(map.values(), (value, index) => [names[index], value]))
}

/** A Map's keys as text, each different from the others. A string keeps its name, and an object is named by its JSON. */
export function keyNames(map: Map<unknown, unknown>): string[] {
  const others = new Set<string>()
  const taken = { has: (name: string): boolean => map.has(name) || others.has(name) }
  const suffixes = new Map<string, number>()
  return Array.from(map.keys(), key => {
    if (typeof key === 'string') return key
    const name = freeName(keyText(key), taken, suffixes)
    others.add(name)
    return name
  })
}

function keyText(key: unknown): string {
  if (!isContainer(key)) return String(key)
  const asJson = (_: string, part: unknown): unknown =>
    part instanceof Map || part instanceof Set
      ? [...part]
      : typeof part === 'bigint' || part instanceof RegExp
        ? String(part)
        : part
  try {
    const json = JSON.stringify(key, asJson) ?? 'null'
    return json.startsWith('"') ? (JSON.parse(json) as string) : json
  } catch {
    return '[Circular]'
  }
}

/** `name`, or else the first of `name_2`, `name_3`... that is not taken. `suffixes` saves counting up again. */
export function freeName(name: string, taken: { has(name: string): boolean }, suffixes?: Map<string, number>): string {
  if (!taken.has(name)) return name
  let suffix = suffixes?.get(name) ?? 2
  while (taken.has(`${name}_${suffix}`)) suffix++
  suffixes?.set(name, suffix)
  return `${name}_${suffix}`
}

/** A step of a path as JavaScript: `.name`, `["x-y"]`, `[0]`. */
export function accessor(key: string | number): string {
  return typeof key === 'string' && /^[A-Za-z_$][\w$]*$/.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`
}

/** A path as messages show it: `.items[0].name`, or `.` for the whole value. */
export function pathText(path: Path): string {
  const text = path.map(accessor).join('')
  return text.startsWith('.') ? text : `.${text}`
}

/** For hot loops: reading a key first tells V8 the shape, which spares it a slow call. So a key "constructor" fails. */
export function isObjectLiteral(value: object): boolean {
  return value.constructor === Object && Object.getPrototypeOf(value) === Object.prototype
}
