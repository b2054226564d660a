import fc from 'fast-check'

const AWKWARD = [
  ...[
    '',
    ' ',
    'NO',
    'on',
    '~',
    'null',
    '1',
    '1.0',
    '0755',
    '12:30',
    '2024-01-01',
    '<<',
    '__proto__',
    '-',
    '---',
    '...',
  ],
  ...[
    'a: b',
    'a #b',
    '- a',
    '[a]',
    'a,b',
    '*a',
    '&a',
    '!a',
    "'",
    '"',
    '\\',
    '"""',
    "'''",
    'a.b',
    '😀',
    '\u0085',
    '\u00a0',
  ],
  ...['a\nb', 'a\nb\n', 'a\n\n', '\na', ' a\nb', 'a\n b\n\n# c\n', 'a\r\nb', 'a\tb', 'a\n"', '\0', '\x7f', 'a b c'],
]

export const text = fc.oneof(
  { weight: 3, arbitrary: fc.stringMatching(/^[a-e]{1,2}$/) },
  { weight: 2, arbitrary: fc.constantFrom(...AWKWARD) },
  fc.string({ maxLength: 6 }),
  fc.string({ unit: fc.constantFrom(...'a \n\t#:"\'\\-'), maxLength: 6 }),
)

const number = fc.oneof(
  fc.integer({ min: -9, max: 99 }),
  // An edit that writes a new NaN is refused.
  fc.double({ noNaN: true }).filter(value => !Object.is(value, -0)),
  fc.bigInt({ min: 2n ** 53n, max: 2n ** 63n - 1n }),
)

/** Data with the given extra scalars. `table` is an object at the top. */
export function data(...extra) {
  const scalar = fc.oneof(text, text, number, fc.boolean(), ...extra.map(value => fc.constant(value)))
  const record = values => fc.array(fc.tuple(text, values), { maxLength: 4 }).map(Object.fromEntries)
  const nest = values =>
    fc.oneof(
      scalar,
      scalar,
      fc.array(values, { maxLength: 4 }),
      record(values),
      fc.array(record(scalar), { maxLength: 3 }),
    )
  return { value: nest(nest(scalar)), table: record(nest(nest(nest(scalar)))) }
}

const EDITS = [
  (entries, at, key, value) => entries.splice(at, 1, [entries[at]?.[0] ?? key, value]),
  (entries, at, key, value) => entries.splice(at, 0, [key, value]),
  (entries, at, key, value) => entries.push([key, value]),
  (entries, at) => entries.splice(at, 1),
  (entries, at, key) => entries[at] && (entries[at][0] = key),
  (entries, at) => entries.push(...entries.splice(at, 1)),
  entries => entries.reverse(),
]

/** Functions that change, add, remove, rename and move entries anywhere in a value. */
export function edits(values) {
  const step = fc.tuple(fc.nat(), fc.nat(EDITS.length - 1), fc.nat(), text, values)
  return fc.array(step, { minLength: 1, maxLength: 3 })
}

export function applyEdits(root, steps) {
  for (const [place, kind, position, key, value] of steps) {
    const containers = containersOf(root)
    if (containers.length === 0) return value
    const target = containers[place % containers.length]
    const entries = Object.entries(target)
    for (const [name] of entries) delete target[name]
    EDITS[kind](entries, position % (entries.length || 1), key, copyOf(value))
    if (Array.isArray(target)) target.splice(0, Infinity, ...entries.map(([, child]) => child))
    else for (const [name, child] of entries) define(target, name, child)
  }
  return root
}

/** A copy in which key order shows, for comparing. */
export function ordered(value) {
  if (!isContainer(value)) return value
  return Array.isArray(value)
    ? value.map(ordered)
    : { entries: Object.entries(value).map(([key, child]) => [key, ordered(child)]) }
}

export function copyOf(value) {
  if (!isContainer(value)) return value
  return Array.isArray(value)
    ? value.map(copyOf)
    : Object.fromEntries(Object.entries(value).map(([key, child]) => [key, copyOf(child)]))
}

/** A sample with a few pieces cut out or put in. */
export function damaged(samples, pieces) {
  const change = fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom('', ...pieces))
  return fc
    .tuple(fc.constantFrom(...samples), fc.array(change, { minLength: 1, maxLength: 3 }))
    .map(([sample, changes]) =>
      changes.reduce((text, [place, cut, piece]) => {
        const at = place % (text.length + 1)
        return text.slice(0, at) + piece + text.slice(at + cut)
      }, sample),
    )
}

function isContainer(value) {
  return typeof value === 'object' && value !== null && !(value instanceof Date)
}

function containersOf(value) {
  return isContainer(value) ? [value, ...Object.values(value).flatMap(containersOf)] : []
}

function define(object, key, value) {
  Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true })
}
