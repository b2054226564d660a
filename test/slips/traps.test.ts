import { inputNames } from '../../src/modes/modes'
import { parseProgram } from '../../src/lambda/parse/source'
import { rulesToTry } from '../../src/lambda/traps/signs'
import { commands, fails, warns } from '../support/cases'
import { corrections } from '../support/corrections'
import { sandbox } from '../support/sandbox'

const files = {
  nums: '10\n9\n100\n',
  log: 'a 404 1,200\nb 200 35\n',
  notes: 'old old  \nkeep\n',
  dos: 'a\r\nb\r\n',
  'u.json':
    '[{"name":"b","n":10,"tags":["x"],"day":"2024-05-01"},{"name":"a","n":9,"tags":[],"day":"2023-05-01"},{"name":"a","n":100,"tags":[],"day":"2022-05-01"}]\n',
  'p.json': '{"version":"1.2","files":["a"],"deps":{"x":"1"}}\n',
  't.csv': 'name,n,paid\na,2,true\nb,30,false\n',
}
const q = code => `'${code}'`

describe('callbacks', () => {
  corrections(
    [
      [
        `duh -c 'json => json.map(u => { n: u.n })' u.json`,
        /map\(\) returns nothing/,
        '[{"n":10},{"n":9},{"n":100}]\n',
      ],
      [`duh 'json => json.filter(u => { u.n > 9 }).length' u.json`, /filter\(\) returns nothing/, '2\n'],
      [`duh -c 'json => json.map(u => { u.name.toUpperCase() })' u.json`, /returns nothing/, '["B","A","A"]\n'],
      [`duh -c 'json => map(json.map(u => { u.n++ }), "n")' u.json`, /returns nothing/, '[11,10,101]\n'],
      [`duh -c 'json => Object.entries(json.deps).map((k, v) => k + v)' p.json`, /k is a whole entry/, '["x1"]\n'],
      [`duh 'lines => lines.map(parseInt)' nums`, /takes for the base/, '10\n9\n100\n'],
    ],
    files,
  )
})

describe('values that are not used', () => {
  const version = 'duh -r .version p.json'
  corrections(
    [
      [`duh -i 'json => { json.version.replace("2", "3") }' p.json`, /changes nothing/, '1.3\n', version],
      [`duh -i 'json => { json.version == "2" }' p.json`, /== compares/, '2\n', version],
      [`duh -c 'json => { omit(json.deps, "x"); return json.deps }' p.json`, /omit\(\) changes nothing/, '{}\n'],
      [
        `duh -i 'json => { json.files = json.files.push("b") }' p.json`,
        /new length/,
        '["a","b"]\n',
        'duh -c .files p.json',
      ],
      [`duh -c 'json => ({ files: json.files.push("b") })' p.json`, /new length/, '{"files":["a","b"]}\n'],
    ],
    files,
  )
})

describe('conditions', () => {
  const count = test => `duh 'json => json.filter(u => ${test}).length' u.json`
  corrections(
    [
      [count('u.name = "a"'), /= assigns to u.name/, '2\n'],
      [`duh --filter 'row => row.name = "b"' t.csv`, /= assigns/, 'name,n,paid\nb,30,false\n'],
      [count('u.n === 9 || 10 || 11'), /\|\| 10 is always true/, '2\n'],
      [count('9 < u.n < 50'), /compares true or false/, '1\n'],
      [count('u.tags === []'), /ever identical to \[\]/, '2\n'],
      [count('Number(u.name) === NaN'), /ever identical to NaN/, '3\n'],
      [count('u.day > new Date("2023-01-01")'), /u.day is text/, '2\n'],
      [count('new Date(u.day) > "2023-01-01"'), /is text/, '2\n'],
      [count('"x" in u.tags'), /indexes/, '1\n'],
      [count('u.tags.indexOf("x")'), /gives -1/, '1\n'],
      [`duh --filter 'line => line.indexOf("404")' log`, /gives -1/, 'a 404 1,200\n'],
      [count('u.n === "9"'), /u.n is the number 9/, '1\n'],
      [`duh 'row => row.paid === true' t.csv`, /is the text "true"/, 'name,n,paid\na,2,true\n'],
      [`duh --filter 'line => line.split(" ")[1] === 404' log`, /is the text "404"/, 'a 404 1,200\n'],
    ],
    files,
  )
})

describe('digits that are text', () => {
  corrections(
    [
      [`duh 'lines => lines.reduce((sum, line) => sum + line, 0)' nums`, /the total is the text/, '119\n'],
      [`duh 'lines => lines.reduce((a, b) => a + b)' nums`, /the total is the text/, '119\n'],
      [`duh -B 'let sum = 0' -E sum 'line => { sum += line }' nums`, /the total is the text/, '119\n'],
      [`duh 'line => line.replace(/\\d+/, n => n + 1)' nums`, /n is text/, '11\n10\n101\n'],
      [`duh '(line, i) => "no" + i + 1' dos`, /follows text/, 'no1\nno2\n'],
      [`duh 'line => parseInt(line.split(" ")[2])' log`, /stops at the comma of "1,200"/, '1200\n35\n'],
      [`duh 'line => line.split(" ")[-1]' log`, /does not count from the end/, '1,200\n35\n'],
      [`duh 'lines => max(lines)' nums`, /compares "10" and "9" as text/, '100\n'],
      [`duh 'lines => sortBy(lines, line => line.trim())' nums`, /as text/, '9\n10\n100\n'],
    ],
    files,
  )
  commands(
    [
      [`duh -i 'line => line + 1' nums || cat nums`, files.nums, warns(/joins the digits[^]*--force/)],
      [`duh -i --force 'line => line + 1' nums; cat nums`, '101\n91\n1001\n'],
      [`duh 'fields => fields[1] + 1' log 2>&1 | grep -c warning`, '1\n'],
    ],
    files,
  )
})

describe('sorting and grouping', () => {
  const order = code => `duh -c 'json => map(${code}, "n")' u.json`
  corrections(
    [
      [order('json.sort((a, b) => a.n > b.n)'), /gives true or false/, '[9,10,100]\n'],
      [order('json.sort((a, b) => a.day < b.day)'), /gives true or false/, '[10,9,100]\n'],
      [order('json.sort(u => u.n)'), /compares two elements/, '[9,10,100]\n'],
      [order('sortBy(json, (a, b) => b.n - a.n)'), /gives a key/, '[100,10,9]\n'],
      [order('sortBy(json, "n", "desc")'), /takes a direction/, '[100,10,9]\n'],
      [`duh 'rows => map(sortBy(rows, "n", "desc"), "name").join("")' t.csv`, /^[^\n]*takes a direction/, 'ba\n'],
      [`duh -c 'json => map(json, "n").sort()' u.json`, /orders numbers as text/, '[9,10,100]\n'],
      [order('uniqBy(json, ["name", "day"])'), /goes by one key/, '[10,9,100]\n'],
      [order('uniqBy(json, "name", "day")'), /goes by one key/, '[10,9,100]\n'],
    ],
    files,
  )
})

describe('text and patterns', () => {
  corrections(
    [
      [`duh -i 'line => line.replace("old", "new")' notes`, /only the first "old"/, 'new new  \nkeep\n', 'cat notes'],
      [`duh 'line => line.split("\\s+")[0]' log`, /is plain text to split/, 'a\nb\n'],
      [`duh 'line => line.replace("/0/g", "")' nums`, /is plain text to replace/, '1\n9\n1\n'],
      [`duh ${q('line => "<${line}>"')} dos`, /only between backticks/, '<a>\n<b>\n'],
      [`duh 'log => log.trim().split("\\n").length' nums`, /one line at a time/, '3\n'],
      [`duh -i 'line => line.replace(/\\r$/, "")' dos`, /keeps its ending/, 'a\nb\n', 'cat dos'],
      [`duh 'text => text.replace(/ +$/g, "")' notes`, /without the m flag/, 'old old\nkeep\n'],
      [`duh 'text => text.replace(/^/g, "> ").trim()' log`, /without the m flag/, '> a 404 1,200\n> b 200 35\n>'],
      [`duh 'text => text.replace(/^9/, "8")' nums`, /without the m flag/, '10\n8\n100\n'],
    ],
    files,
  )
})

describe('what is right, or says that it is meant, raises nothing', () => {
  const onUsers = [
    'json => json.map(u => { console.log(u.n) }).length',
    'json => { let total = 0; json.map(u => { total += u.n }); return total }',
    'json => Object.entries(json).map((item, rank) => rank + item[0])',
    'json => json.filter(u => u.n === "9" || u.n === 9)',
    'json => json.filter(u => "tags" in u)',
    'json => json.sort((a, b) => (a.n > b.n ? 1 : -1))',
    'json => json.sort(u => Math.random() - 0.5)',
    'json => map(json, "name").sort()',
    'json => sortBy(map(json, "n"), String)',
    'json => countBy(json, ["name", "a"])',
    'json => ({ count: json[0].tags.push("y") })',
    'json => json.filter(u => new Date(u.day) > Date.now())',
  ]
  const onNumbers = [
    'lines => lines.sort()',
    'lines => maxBy(lines, line => String(line))',
    'lines => lines.reduce((all, line) => all + line, "")',
    'line => `${line}1`',
    'line => line.length + 1',
    'line => line.replace(/\\n/g, "")',
    'line => line.replace(/\\r$/, "")',
    'text => text.replace(/\\s+$/g, "")',
    'text => text.replace(/^/, "# ")',
    'text => text.replace(/(?<![^])9/, "8")',
  ]
  const rewrites = [
    'line => line.replace(/old/, "new")',
    'line => line.replace("keep", "kept")',
    'line => line.replace(" ", ",")',
  ]
  for (const command of [
    ...onUsers.map(code => `duh ${q(code)} u.json`),
    ...onNumbers.map(code => `duh ${q(code)} nums`),
    ...rewrites.map(code => `duh -i ${q(code)} notes`),
    `duh -i 'json => json.map(u => { u.n++ })' u.json`,
    `duh 'row => row.name = "b"' t.csv`,
  ])
    test(command, () => expect(sandbox(files).sh(command)).toMatchObject({ err: '', code: 0 }))
})

describe('a probe changes nothing else', () => {
  test('on threads, it speaks once and every line is printed', () => {
    const lines = Array.from({ length: 600_000 }, (_, at) => (at % 250_000 === 249_999 ? '1,200' : '12'))
    const box = sandbox({ big: lines.map(line => `${line} and some more text\n`).join('') })
    const { out, err } = box.sh(`duh -j 2 'line => parseFloat(line.split(" ")[0])' big`)
    expect(err.match(/stops at the comma/g)).toHaveLength(1)
    expect(out === lines.map(line => `${parseFloat(line)}\n`).join('')).toBe(true)
  })
  commands(
    [
      [`duh 'json => json.a?.b.c === "1"' p.json`, 'false\n'],
      [`duh 'json => json.files.sort().foo()' p.json`, '', fails(/^(?![^]*probe)[^]*foo is not a function/)],
      [`duh -i 'line => { try { return line + 1 } catch { return "lost" } }' nums; cat nums`, '101\n91\n1001\n'],
    ],
    files,
  )
})

test.each([
  'line => { if (line.includes("x")) return line.trim() }',
  'line => `${line.split(" ")[0]}: ${line.length + 1}`',
  'lines => lines.sort()',
  'json => keys(json).sort()',
  'json => { json.version = "2"; json.files.push("a") }',
  'json => json.sort((a, b) => a.n - b.n).map(u => ({ ...u, n: u.n + 1 }))',
  'row => row.status === 404 || row.name === "a"',
  'row => { row.total = row.price * row.n; sum += row.total }',
  'rows => sortBy(rows, "n").reduce((sum, row) => sum + row.n, 0)',
  'text => text.split("\\n").length',
])('no rule is loaded for %s', code => {
  expect(rulesToTry(parseProgram({ steps: [{ kind: 'code', code }], inputNames }))).toEqual([])
})
