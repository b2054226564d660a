// On inputs that are long enough for the scanner, the command does just what it does on a Node without WebAssembly.
import fc from 'fast-check'
import { launcher, sandbox } from '../support/sandbox'

const name = fc.constantFrom('Ann', 'José', 'Zoë', '語', '😀', 'a name that is rather long', '')
const price = fc.constantFrom('4.50', '12', '0.25', '-3', '700.10', '1000', '-0')
const city = fc.constantFrom('Oslo', '"Paris, TX"', '"Lima"', 'Lima', '"say ""hi"""', 'Zürich', '"two\nlines"')
const samples = fc.sample(fc.tuple(name, price, city), 3000)
const padding = 'x'.repeat(80)

const rows = samples.map((cells, id) => [id, ...cells, padding].join())
const table = lines => ['id,name,price,city,note', ...lines, ''].join('\r\n')
const records = samples.map(
  ([name, price], id) =>
    `{"id":${id},"user":{"name":"${name}","n":${price}}, "price":${price},"tags":["b","a"],"note":"${padding}"}`,
)
const log = samples.map(([name, price], id) => `${id} ${id % 9 ? 'INFO' : 'ERROR'}\t${name}  ${price} ${padding}\r\n`)

const box = sandbox({
  'no-wasm.cjs': 'delete globalThis.WebAssembly',
  't.csv': table(rows),
  'ragged.csv': table(rows.with(2500, '1,a').with(2600, `${rows[0]},more`).with(2700, '')),
  'bad.csv': table(rows.with(2900, '1,"a"b,2,c,d')),
  'a.jsonl': records.join('\n'),
  'bad.jsonl': records.with(2900, '{"id":1,"note":tru}').join('\n'),
  'a.json': `[\n  ${records.join(',\n  ')}\n]\n`,
  'app.log': log.join('') + 'last ERROR',
  'latin.log': Buffer.concat([
    Buffer.from(log.join('')),
    Buffer.from('\xe9 ERROR\n', 'latin1'),
    Buffer.from(log.join('')),
  ]),
})

const run = (flag, command) => box.sh(`duh() { node ${flag} ${launcher} "$@"; }; ${command}`)
const READS = /^duh: the scanner reads (.*)\n/m

test.each([
  [`duh 'fields => fields[2]' app.log`, 'all'],
  [`duh -F '\\t' 'fields => fields.at(-1)' app.log`, 'all'],
  [`duh '(fields, i, context) => { if (i === 2000) context.separator = "\\t"; return fields[1] }' app.log`, 'all'],
  [`duh --filter 'line => line.includes("ERROR")' app.log latin.log`, 'only the lines with "ERROR"'],
  [`cat app.log app.log | duh --arg w=José 'line.includes(w) ? line.length : null'`, 'only the lines with "José"'],
  [`duh 'line => { if (/^2907s? ERR/.test(line)) return line.a.b; }' app.log; echo`, 'only the lines with "2907"'],
  [`duh -j 2 --filter 'line => /ERROR\\s+Z/.test(line)' latin.log`, 'only the lines with "ERROR"'],
  [`duh --filter '(line, i) => line.includes("ERROR") && i % 2' app.log`, 'all'],
  [
    `duh 'row => row.price > 1 && { city: row.city, price: row.price, n: upperCase(row.name) }' t.csv`,
    'only price, city, name',
  ],
  [`duh 'row => row.price > 1 ? row : null' ragged.csv`, 'only price'],
  [`duh --to ndjson 'row => row.price > 1' t.csv`, 'only price'],
  [`duh 'row => ({ ...row, name: row.id % 2 ? row.name : row.city })' ragged.csv`, 'all'],
  [`duh 'row => ({ city: row.city })' t.csv`, 'only city'],
  [`duh --to ndjson ragged.csv`, 'all'],
  [`duh --to ndjson 'row => ({ row })' t.csv`, 'all'],
  [`duh 'row => row.id < 2900 ? row.id : row.name.a.b' t.csv`, 'only id, name'],
  [`duh --skip-bad 'row => row.id' bad.csv`, 'only id'],
  [
    `cp t.csv new.csv; duh -i 'row => { row.price *= 2; row.city += row.id % 2 ? "," : "" }' new.csv; cat new.csv`,
    'all',
  ],
  [`duh 'row => row.price > 1 ? pick(row, "city", ["price"], "none") : null' t.csv`, 'only price, city, none'],
  [`duh 'row => Object.keys(pick(row, "id", "none"))' a.jsonl`, 'all'],
  [`duh 'rows => _(rows).groupBy("city").mapValues(all => sumBy(all, "price")).value()' t.csv`, 'only city, price'],
  [`duh 'rows => _.chain(rows).sortBy("name").take(9).value()' t.csv`, 'only name'],
  [`duh 'rows => _(rows).maxBy("id")' t.csv`, 'all'],
  [`duh --filter 'line => line.indexOf("Zoë") >= 0' app.log`, 'only the lines with "Zoë"'],
  [`duh 'rows => sumBy(rows, "price")' t.csv`, 'only price'],
  [
    `duh 'rows => map(groupBy(rows, "city"), (all, city) => ({ city, sum: sumBy(all, "price") }))' t.csv`,
    'only city, price',
  ],
  [`duh 'rows => rows.map(({ price, city }) => ({ price, city }))' t.csv`, 'only price, city'],
  [`duh --to json 'rows => rows.map(row => ({ price: row.price }))' t.csv`, 'only price'],
  [`duh 'rows => sortBy(rows, "price", "name")' t.csv`, 'only price, name'],
  [`cat t.csv t.csv | duh --from csv 'rows => sortBy(rows, "name")'`, 'only name'],
  [`duh 'rows => orderBy(rows, ["id"], ["desc"])' ragged.csv`, 'only id'],
  [`duh --to json 'rows => rows.sort((a, b) => b.id - a.id).slice(0, 20)' t.csv`, 'only id'],
  [`duh 'rows => rows.filter(row => row.id < 0)' t.csv`, 'only id'],
  [`duh 'rows => rows.findLast(row => row.price === 4.5)' t.csv`, 'only price'],
  [`duh 'rows => rows.map(row => row.name.a.b)' t.csv; echo`, 'only name'],
  [
    `duh 'row => row.price > 1 && { name: row.user.name, price: row.price, user: { n: row.user.n } }' a.jsonl`,
    'only price, user',
  ],
  [`duh 'row => row.user.n > 1' a.json`, 'only user'],
  [`duh 'row => { if (row.tags.includes("a") && row.id % 2) return row }' a.jsonl`, 'only tags, id'],
  [`duh 'row => row.tags.sort() && true' a.jsonl`, 'all'],
  [`duh .id bad.jsonl`, 'only id'],
  [
    `duh 'rows => mapValues(groupBy(rows, "user.name"), all => meanBy(all, "price"))' a.jsonl`,
    'only user.name, user, price',
  ],
])('%s', (command, reads) => {
  const debugged = command.replace('duh ', 'duh --debug ')
  const [fast, plain] = [run('', debugged), run('-r ./no-wasm.cjs', debugged)]
  // What --debug adds may differ.
  const seen = ({ out, err, code }) => ({
    out,
    code,
    err: err.replace(/^(duh: (the scanner|other threads)| +at ).*\n/gm, ''),
  })
  expect(plain.out).not.toBe('')
  expect(seen(fast)).toEqual(seen(plain))
  expect(
    READS.exec(fast.err)?.[1]
      .split(/only |, /)
      .sort(),
  ).toEqual(reads.split(/only |, /).sort())
  expect(plain.err).not.toMatch(READS)
})

test('a short input does without it', () => {
  expect(box.duh(['--debug', 'fields => fields[0]'], { input: 'a b\n' })).toEqual({ out: 'a\n', err: '', code: 0 })
})
