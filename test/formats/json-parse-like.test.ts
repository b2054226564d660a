import fc from 'fast-check'
import { parseLike } from '../../src/formats/json/parse-like'
import { printed, sandbox } from '../support/sandbox'

const settings = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 1000) }
const scalar = fc.constantFrom(
  0,
  -0,
  1,
  10,
  -1,
  1.5,
  0.15,
  1e21,
  0.1 + 0.2,
  true,
  false,
  null,
  '',
  'a',
  'a"',
  '\\n',
  '\n',
  'é',
)
const key = fc.constantFrom('a', 'b', 'ab', '1', '0', '"', '__proto__', 'toJSON')
const { value } = fc.letrec(tie => ({
  value: fc.oneof(
    { maxDepth: 3 },
    scalar,
    fc.array(tie('value'), { maxLength: 4 }),
    fc.array(fc.tuple(key, tie('value')), { maxLength: 4 }).map(Object.fromEntries),
  ),
}))

/** `value` with the part that `steps` lead to replaced, removed or added to. */
function edited(value, [step, ...steps], other) {
  if (typeof value !== 'object' || value === null || step === undefined) return other
  const entries = Object.entries(value)
  const at = step % (entries.length + 1)
  if (at === entries.length) entries.splice(step % 3, 0, ['new', other])
  else if (step > 16) entries.splice(at, 1)
  else entries[at] = [entries[at][0], edited(entries[at][1], steps, other)]
  return Array.isArray(value) ? entries.map(entry => entry[1]) : Object.fromEntries(entries)
}

test('it reads what JSON.parse reads, whatever it is compared with', () => {
  const steps = fc.array(fc.nat(20), { maxLength: 4 })
  const property = fc.property(value, steps, value, fc.nat(2), (old, steps, other, indent) => {
    const text = JSON.stringify(old, null, indent)
    const parsed = parseLike(text, edited(old, steps, other))
    // Such a number is left to the exact parser, unless it is never looked at.
    if (text.includes('1e+21')) return expect(parsed).toBeUndefined()
    expect(JSON.stringify(parsed.value, null, indent)).toBe(text)
  })
  fc.assert(property, settings)
})

test.each([
  ['{"a":1,"a":2}', { a: 1 }, { a: 2 }],
  ['["a","b"]', ['a","b'], ['a', 'b']],
  ['["\\n"]', ['\\n'], ['\n']],
  ['[1e2,1.50,-0]', [1, 1.5, 0], [100, 1.5, -0]],
  ['[{}]', [new Map()], [{}]],
  ['[1,/* one */2]', [1, 2], undefined],
  ['[1,]', [1], undefined],
  ['[9007199254740993]', [9007199254740992], undefined],
])('%s is not mistaken for %j', (text, like, expected) => {
  expect(parseLike(text, like)?.value).toStrictEqual(expected)
})

test('equal parts are shared, also past a removed element', () => {
  const like = [{ a: 1 }, { a: 3 }, { a: 4 }, { a: 5 }]
  const { value } = parseLike('[{"a":1},{"a":2},{"a":3},{"a":4},{"a":5}]', like)
  expect(value[0]).toBe(like[0])
  expect(value[4]).toBe(like[3])
})

describe('an edit to a long document changes only its own text', () => {
  const rows = Array.from({ length: 4000 }, (_, at) => `    { "id": ${at}, "price": 1.50, "name": "caf\\u00e9" }`)
  const text = `{\n  "rate": 2.50,\n  "rows": [\n${rows.join(',\n')}\n  ]\n}\n`
  test.each([
    ['json.rows[3000].name = "x"', text.replace(rows[3000], rows[3000].replace('caf\\u00e9', 'x'))],
    ['json.rows[7].price = json.rate', text.replace(rows[7], rows[7].replace('1.50', '2.50'))],
    ['json.rows.splice(5, 1)', text.replace(`${rows[5]},\n`, '')],
    ['json.rows.unshift({ id: -1 })', text.replace(rows[0], `    { "id": -1 },\n${rows[0]}`)],
    ['delete json.rate', text.replace('  "rate": 2.50,\n', '')],
    ['for (const row of json.rows) row.price = 2', text.replaceAll('1.50', '2')],
    ['json.rate = 2.5', text],
  ])('%s', (edit, expected) => {
    const box = sandbox({ 'a.json': text })
    expect(box.duh(['-i', `json => { ${edit}; return json }`, 'a.json'])).toEqual(printed(''))
    expect(box.read('a.json') === expected).toBe(true)
  })
})
