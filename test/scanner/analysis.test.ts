import fc from 'fast-check'
import { recordUse } from '../../src/lambda/analyse/flow/record-use'
import { requiredText } from '../../src/lambda/analyse/required-text'
import { parseProgram } from '../../src/lambda/parse/source'
import { inputNames } from '../../src/modes/modes'

const parsed = (code, more = {}) => parseProgram({ steps: [{ kind: 'code', code }], inputNames, ...more })
const pathsIn = tree =>
  [...tree].flatMap(([key, inner]) => (inner ? pathsIn(inner).map(path => `${key}/${path}`) : [key]))

describe('what a function can observe of all the records', () => {
  test.each([
    ['rows.length', '', 'summary'],
    ['rows => rows.reduce((total, row) => total + row.a, 0) / 2', 'a', 'summary'],
    ['rows => { let n = 0; for (const { a, b } of rows) if (a) n += b.c; return n }', 'a b/c', 'values'],
    ['rows => { const by = _.groupBy(rows, r => r.a); return keys(by).map(key => by[key][0].b) }', 'a b', 'values'],
    [
      'rows => Object.entries(groupBy(rows, "a")).map(([a, all]) => ({ a, top: maxBy(all, "b").c }))',
      'a b c',
      'values',
    ],
    ['rows => rows.map(row => row.a).filter(a => a.b && a[rows.length])', 'a', 'values'],
    ['rows => take(filter(rows, { a: 1 }), 3)', 'a', 'records'],
    ['rows => rows[0]', '', 'records'],
  ])('%s', (code, paths, gives) => {
    const use = recordUse(parsed(code), true)
    expect([pathsIn(use.keys).sort().join(' '), use.gives]).toEqual([paths, gives])
  })

  test.each([
    'rows => rows.map(row => ({ ...row }))',
    'rows => rows.map(row => row[rows[0].a])',
    'rows => rows.map(Object.keys)',
    'rows => rows.map((a, b, all) => JSON.stringify(all[0]))',
    'rows => rows.map((...all) => all.length)',
    'rows => rows.map(function () { return arguments[0].a })',
    'rows => rows.map(({ a, ...rest }) => a)',
    'rows => rows.filter(row => "a" in row)',
    'rows => rows.filter(row => row.hasOwnProperty("a"))',
    'rows => rows.filter(row => row.n++)',
    'rows => rows.reduce((a, b) => a)',
    'rows => rows.reduce((all, row) => all.concat(row), [])',
    'rows => rows.sort()',
    'rows => _(rows).find("a").value()',
    'rows => [..._(rows)].map(keys)',
    'rows => _(rows).tap(console.log).size()',
    'rows => pick(rows[0], key)',
    'rows => groupBy(rows, "a")',
    'rows => uniqBy(rows)',
    'rows => sortBy(rows, "a[0]")',
    'rows => sumBy(rows, key)',
    'rows => values(rows[0])',
    'rows => { const show = () => String(first); const first = rows[0]; return show() }',
    'rows => { var a = rows[0]; return keys(a) }',
    'rows => { let a; a = rows; return size(a) }',
    'rows => { const sumBy = all => keys(all[0]); return sumBy(rows, "a") }',
    'rows => (a = rows[0], 1)',
    'rows => eval("rows[0].a")',
  ])('%s may see everything', code => expect(recordUse(parsed(code), true)).toBeUndefined())

  test.each([{ begin: ['const sumBy = 1'] }, { givenNames: ['sumBy'] }, { altersScope: true }, { afterEach: ['1'] }])(
    'so may sumBy under %j',
    more => expect(recordUse(parsed('sumBy(rows, "a")', more), true)).toBeUndefined(),
  )
})

test.each([
  ['line.includes("a") && n++', true, 'a'],
  ['l => { return l.startsWith("a") }', true, 'a'],
  ['line => line.match(/\\ba\\.bc?d/)', true, 'a.b'],
  ['line => /ab+c/.test(line)', true, 'ab'],
  ['if (line.endsWith("a")) line', false, 'a'],
  ['line => line.includes("a")', false, undefined],
  ['line => line.includes("a") ? 1 : 2', false, undefined],
  ['line => { if (line.includes("a")) return 1; return 2 }', false, undefined],
  ['line => !line.includes("a")', true, undefined],
  ['line => line.includes("a") || line.includes("b")', true, undefined],
  ['line => n++ && line.includes("a")', true, undefined],
  ['line => line.trim().includes("a")', true, undefined],
  ['line => /a|b/.test(line)', true, undefined],
  ['line => /a/i.test(line)', true, undefined],
  ['line => /a*/.test(line)', true, undefined],
  ['line => /\\d/.test(line)', true, undefined],
])('the text that a line needs for %s (--filter: %s)', (code, filters, text) => {
  expect(requiredText(parsed(code), filters)).toBe(text)
})

test("the text that is taken from a pattern is in each of the pattern's matches", () => {
  const parts = 'a b ab ba . \\. \\b \\w \\x61 \\1 [ab] [)|] [\\]a] ( (?: (?! (?<= ) | ? * + {0} {1,2} { ^ $'.split(' ')
  const patterns = fc.sample(fc.array(fc.constantFrom(...parts), { minLength: 1, maxLength: 7 }), 3000)
  const lines = fc.sample(fc.string({ unit: fc.constantFrom('a', 'b', '.'), maxLength: 6 }), 200)
  let matches = 0
  for (const source of patterns.map(pattern => pattern.join(''))) {
    let pattern
    try {
      pattern = new RegExp(source)
    } catch {
      continue
    }
    const text = requiredText(parsed(`line => ${pattern}.test(line)`), true)
    const matched = text ? lines.filter(line => pattern.test(line)) : []
    expect([source, matched.filter(line => !line.includes(text))]).toEqual([source, []])
    matches += matched.length
  }
  expect(matches).toBeGreaterThan(1000)
})
