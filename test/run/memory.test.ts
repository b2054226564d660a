import zlib from 'node:zlib'
import { launcher, printed, sandbox } from '../support/sandbox'

const repeated = (count, make) => Array.from({ length: count }, (_, at) => make(at)).join('')
const table = count => 'id,name,price\n' + repeated(count, at => `${at},name ${at},${at % 7}\n`)
const heapOf = megabytes => ({ env: { NODE_OPTIONS: `--max-old-space-size=${megabytes}` } })

const inputs = {
  'a.csv': () => table(600_000),
  'a.csv.gz': () => zlib.gzipSync(table(600_000), { level: 1 }),
  'a.txt': () => repeated(1_500_000, at => `line ${at}\n`),
  'long.txt': () => '€ '.repeat(15_000_000),
  'a.jsonl': () => repeated(600_000, at => `{"id":${at},"tags":["a"]}\n`),
  // JSON.parse would need over four times the heap for it, in one step.
  'dense.json': () => `[${'{},'.repeat(2_500_000)}{}]`,
  'a.yaml': () => repeated(200_000, at => `k${at}: [a, b]\n`),
  'a.toml': () => repeated(200_000, at => `[k${at}]\na = 1\n`),
  'a.xml': () => `<r>${repeated(200_000, at => `<a id="${at}"><b>c</b></a>`)}</r>`,
}

function expectRefusal({ out, err, code }, remedy) {
  expect(err).toMatch(
    /^duh: \S+: too much to hold in memory: .*\n.*\n.*--max-old-space-size=\d+\n( {2}No file was changed.\n)?$/,
  )
  expect(err).toContain(remedy)
  expect({ out, code }).toEqual({ out: '', code: 1 })
}

test.each([
  [`duh 'rows => rows.reverse()' a.csv`, 'a.csv', 'Row mode (row => ...) streams'],
  [`duh 'rows => rows.reverse()' a.csv.gz`, 'a.csv.gz', 'Row mode (row => ...) streams'],
  [`duh --from csv 'rows => rows.reverse()' < <(cat a.csv)`, 'a.csv', 'Row mode (row => ...) streams'],
  [`duh -i 'rows => rows.reverse()' a.csv`, 'a.csv', 'Row mode (row => ...) streams'],
  [`duh 'lines => lines.sort()' a.txt`, 'a.txt', 'Line mode (line => ...) streams'],
  [`duh 'text => text.trim()' long.txt`, 'long.txt', 'Line mode (line => ...) streams'],
  [`duh -s 'json => json.reverse()' a.jsonl`, 'a.jsonl', 'Row mode (row => ...) streams'],
  [`duh 'json => json.length' dense.json`, 'dense.json', 'streams the elements of a list'],
  [`duh -i 'json => { json.pop() }' dense.json`, 'dense.json', 'streams the elements of a list'],
  [`duh --load all=dense.json -n all.length`, 'dense.json', 'streams the elements of a list'],
  [`duh .k1 a.yaml`, 'a.yaml', 'streams a series of documents'],
  [`duh .k1 a.toml`, 'a.toml', 'Each document is held whole'],
  [`duh .r a.xml`, 'a.xml', 'Each document is held whole'],
  [`duh -q --begin 'const all = []' 'row => all.push(row)' a.csv`, 'a.csv', 'something else holds it'],
])('in a small heap, %s is refused in plain words and changes nothing', (command, file, remedy) => {
  const content = Buffer.from(inputs[file]())
  const box = sandbox({ [file]: content })
  expectRefusal(box.sh(command, heapOf(24)), remedy)
  expect(box.bytes(file).equals(content)).toBe(true)
  expect(box.sh('ls -A').out).toBe(`${file}\n`)
})

test("the size may be a flag of Node's, and the function may be what fills the heap", () => {
  const box = sandbox({ 'a.txt': 'a\n' })
  const result = box.sh(
    `node --max_old_space_size=32 ${launcher} 'lines => times(5000, () => times(5000, at => () => at))' a.txt`,
  )
  expectRefusal(result, "Node's heap of 32 MB is full")
})

test('a file is refused once its start shows that the rest cannot fit', () => {
  const box = sandbox({ 'a.txt': 'a line\n'.repeat(6_000_000) })
  expectRefusal(box.duh(['lines => lines.length', 'a.txt'], heapOf(128)), 'it would take about')
})

test('a file whose start is far denser than the rest is not refused for it', () => {
  const box = sandbox({ 'a.txt': 'a\n'.repeat(600_000) + `${'b'.repeat(9999)}\n`.repeat(2000) })
  expect(box.duh(['lines => lines.length', 'a.txt'], heapOf(128))).toEqual(printed('602000\n'))
})

test('a document that JSON.parse is not trusted with is read all the same', () => {
  const box = sandbox({ 'a.json': JSON.stringify({ text: '{'.repeat(3_000_000) }) })
  expect(box.duh(['json => json.text.length', 'a.json'], heapOf(48))).toEqual(printed('3000000\n'))
})

test('what streams runs in a small heap, past a debugger statement too', () => {
  const box = sandbox({ 'a.csv': table(600_000) })
  const total = ['-q', '--begin', 'let n = 0', 'row => { if (!n++) debugger }', '--end', 'n', 'a.csv']
  expect(box.duh(total, heapOf(24))).toEqual(printed('600000\n'))
})
