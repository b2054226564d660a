import fc from 'fast-check'
import { commands } from '../support/cases'
import { project, sandbox } from '../support/sandbox'

// What is concluded from a function's syntax makes a run quicker or earlier, and never different.

/** Each input comes in two parts, with a pause between them. `n` is 1 in its first record and 2 in its last. */
const inputs = {
  'a.csv': ['n,name,p,day\n1,Ann,1.50,2020-01-02\n', '2,Bo Li,,2021-03-04\n'],
  'a.jsonl': ['{"n":1,"name":"Ann","p":1.50,"day":[1],"2":0}\n', '{"n":2,"name":"Bo Li","p":2.0,"day":[1,2],"2":0}\n'],
  'a.yaml': ['n: 1\nname: Ann\np: 1.50\nday:\n  - 1\n---\n', 'n: 2\nname: Bo Li\np: 2.0\nday:\n  - 1\n  - 2\n'],
  'a.toml': ['n = 2\nname = "Bo Li"\n', 'p = 1.50\nday = 2020-01-02\n'],
}

const value = fc.constantFrom(
  ...['row.n', 'row.p', 'row.day', 'row.name', 'row.none', 'row.p * 1', '`${row.day}`', '`${gron(row)}`', 'null'],
  ...['row.name.split(" ")', 'row.name.match(/ (.+)/)', 'row.name.trim()', 'row.n > 1 ? [1, 2] : 0', '{ p: row.p }'],
  'range(row.n)',
)
const condition = fc.constantFrom(
  'row.n > 1',
  'row.name.includes("Bo")',
  'String(row.day).length < 11',
  'size(row) > 1',
)
const object = fc.array(value, { minLength: 1, maxLength: 3 }).map(all => `({ ${all.map((v, at) => `k${at}: ${v}`)} })`)
const result = fc.oneof(
  // A bare null is a test that nothing passes, which prints a table's header.
  value.filter(code => code !== 'null').map(code => `(${code})`),
  object,
  object,
  condition,
  fc.tuple(condition, fc.oneof(object, fc.constant('row'))).map(([test, then]) => `${test} ? ${then} : null`),
)
const edit = fc.oneof(
  fc.tuple(fc.constantFrom('n', 'added'), value).map(([key, code]) => `row.${key} = ${code}`),
  fc.constantFrom('delete row.p', 'if (row.n > 1) row.late = 1', 'Object.assign(row, { z: row.p })'),
)
const skip = fc.constantFrom('null', 'false', 'undefined', '')

/** An element of an array is called, so nothing can be concluded about the result. */
const opaque = code => `[${code}][0](row)`
const pairs = fc.oneof(
  {
    weight: 3,
    arbitrary: result.map(code => ({ plain: `row => ${code}`, hidden: `row => ${opaque(`row => ${code}`)}` })),
  },
  fc.array(edit, { minLength: 1, maxLength: 2 }).map(edits => {
    const plain = `row => { ${edits.join('; ')} }`
    return { plain, hidden: `row => (${opaque(plain)}, [row][0])` }
  }),
  fc.tuple(condition, skip).map(([test, skip]) => {
    const plain = `row => { if (${test}) return ${skip}; total += row.n }`
    return { plain: `let total = 0; ${plain}`, hidden: `let total = 0; row => ${opaque(plain)}` }
  }),
  // A filter whose function may change its argument is handed a copy.
  condition.map(test => ({ plain: `row => ${test}`, hidden: `row => ${opaque(`row => ${test}`)}`, filter: true })),
)

test('a generated function gives what it gives when it is made opaque, with or without a pause', () => {
  const cases = fc.sample(
    fc.tuple(pairs, fc.constantFrom(...Object.keys(inputs)), fc.constantFrom(undefined, undefined, 'csv', 'ndjson')),
    2 * fc.readConfigureGlobal().numRuns,
  )
  const box = sandbox({
    'run.js': `
      const { transform } = require(${JSON.stringify(project)})
      const inputs = ${JSON.stringify(inputs)}
      async function* paused([first, rest]) {
        yield first
        await new Promise(resolve => setTimeout(resolve, 1500))
        yield rest
      }
      Promise.all(${JSON.stringify(cases)}.map(([{ plain, hidden, filter }, file, to]) => {
        const run = (input, code) => transform(input, code, { file, to: to ?? undefined, filter, onWarning() {} }).catch(() => 'failed')
        const whole = inputs[file].join('')
        return Promise.all([run(whole, hidden), run(whole, plain), run(paused(inputs[file]), plain)])
      })).then(results => console.log(JSON.stringify(results)))`,
  })
  const results = JSON.parse(box.sh('node run.js').out)
  expect(results.filter(([hidden]) => hidden !== 'failed' && hidden !== '').length).toBeGreaterThan(cases.length / 2)
  const differing = results.flatMap((outputs, at) => (new Set(outputs).size > 1 ? [[cases[at], outputs]] : []))
  expect(differing).toEqual([])
})

commands(
  [
    [`duh -B 'sum = 0' 'row => { if (row.id > 1) return null; sum += row.id }' -E sum p.csv`, '1\n'],
    [`duh 'row => row.id > 9' p.csv`, 'id,name\n'],
    [
      `duh 'row => { console.log("log"); return { id: row.id, n: range(row.id) } }' p.csv | grep -v log`,
      'id,n.0,n.1\n1,0,\n2,0,1\n',
    ],
    [
      `duh 'row => { console.log("log"); row.name = row.name.split(" ") }' p.csv | grep -v log`,
      'id,name.0,name.1\n1,Ann,\n2,Bo,Li\n',
    ],
    [`duh --filter 'doc => String(doc.day) === "2020-01-02" && size(doc)' a.toml`, 'day = 2020-01-02\n'],
    [`duh --filter 'doc => doc.day.setUTCFullYear(2030)' a.toml`, 'day = 2020-01-02\n'],
    [`duh 'doc => { doc.day.setUTCFullYear(2030) }' a.toml`, 'day = 2030-01-02\n'],
    [`duh -i 'doc => doc.day.setUTCMonth(5)' a.toml; cat a.toml`, 'day = 2020-06-02\n'],
    [`echo '{"b":1.50}' | duh -q 'json => console.log(gron(json))'`, 'json = {};\njson.b = 1.50;\n'],
  ],
  { 'p.csv': 'id,name\n1,Ann\n2,Bo Li\n', 'a.toml': 'day = 2020-01-02\n' },
)
