const { execFileSync } = require('node:child_process')
const fs = require('node:fs')
const path = require('node:path')

const MB = 1_000_000

/** A seeded source of choices (a 32-bit xorshift), so that every machine times the same bytes. */
function dice() {
  let state = 20240101
  function below(limit) {
    state ^= state << 13
    state ^= state >>> 17
    state ^= state << 5
    return (state >>> 0) % limit
  }
  return { below, pick: choices => choices[below(choices.length)] }
}

const firstNames = ['Ann', 'Bo', 'Carlos', 'Dana', 'Emeka', 'Fatima', 'Greta', 'Hiro', 'Ivan', 'José', 'Kim', 'Zoë']
const lastNames = ['Adams', 'Berg', 'Chen', 'Diaz', 'Evans', 'Fischer', 'Gupta', 'Haddad', 'Ito', "O'Neil", 'Novak']
const cities = ['Oslo', 'Lima', 'New York', 'Nairobi', 'Zürich', 'Osaka', 'Perth', 'Washington, D.C.', 'Porto', 'Pune']
const words = ['alpha', 'basket', 'cable', 'delta', 'engine', 'filter', 'garden', 'harbor', 'index', 'jacket', 'kettle']
const agents = [
  'Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0',
  'Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 Chrome/126.0.0.0 Safari/537.36',
  'curl/8.5.0',
]

const twoDigits = number => String(number).padStart(2, '0')
const clock = ({ below }) => [below(24), below(60), below(60)].map(twoDigits).join(':')
const day = ({ below }) => `2024-${twoDigits(1 + below(12))}-${twoDigits(1 + below(28))}`
const person = ({ pick }) => `${pick(firstNames)} ${pick(lastNames)}`

function logLine(random) {
  const { below, pick } = random
  const address = `10.${below(256)}.${below(256)}.${below(256)}`
  const request = `${pick(['GET', 'GET', 'GET', 'POST'])} /${pick(words)}/${pick(words)}/${below(100_000)} HTTP/1.1`
  const time = `[${twoDigits(1 + below(28))}/Mar/2024:${clock(random)} +0000]`
  return `${address} - - ${time} "${request}" ${pick([200, 200, 200, 304, 404, 500])} ${below(50_000)} "-" "${pick(agents)}"`
}

function order(random, id) {
  const { below, pick } = random
  return JSON.stringify({
    id,
    placed: `${day(random)}T${clock(random)}Z`,
    status: pick(['paid', 'paid', 'sent', 'open', 'returned']),
    customer: { name: person(random), city: pick(cities), member: below(3) === 0 },
    total: below(100_000) / 100,
    tags: Array.from({ length: below(4) }, () => pick(words)),
    note: below(10) === 0 ? `Leave the "${pick(words)}" at the door` : null,
  })
}

function tableRow(random, id) {
  const city = random.pick(cities)
  const price = (random.below(100_000) / 100).toFixed(2)
  return [id, person(random), city.includes(',') ? `"${city}"` : city, day(random), price, random.below(20)].join()
}

// The second data set has the same names for what the jobs read, and is otherwise unlike the first: its cells are short,
// many have accents, and some have quotes.
const shortNames = ['Al', 'Bo', 'Éa', 'Jo', 'Léo', 'Mia', 'Noé', 'Åsa', 'Ty', 'Zoë', 'Uma', 'Ed']
const shortCities = ['Rio', 'Köln', 'Pau', 'Łódź', 'Ulm', 'Nîmes', 'Ayr', 'Bø, N', 'Gap', 'Ely']
const sizes = ['S', 'M', 'L', 'XL', '', '', '7"', 'S, M']

function shortLine({ below, pick }) {
  const request = `"${pick(['GET', 'GET', 'GET', 'PUT'])} /${pick(words)}"`
  return `${below(1000)} ${pick(shortNames)} ${pick(['ok', 'no', 'é'])} ${below(100)} ${pick(shortNames)} ${request} ${below(600)} HTTP`
}

function shortOrder({ below, pick }, id) {
  const customer = { name: pick(shortNames), city: pick(shortCities) }
  // Not every record has the same keys.
  const size = pick(sizes) || undefined
  return JSON.stringify({ id, size, total: below(10_000) / 10, ok: below(2) === 0, customer, n: below(10) })
}

const asCell = text => (/[",]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text)

function shortRow({ below, pick }) {
  const texts = [pick(shortNames), pick(sizes), pick(shortCities), pick(['y', 'n', 'ü'])]
  return [below(100), ...texts.map(asCell), below(10_000) / 10, below(10), below(2)].join()
}

function sourceLine({ below, pick }) {
  return `export const ${pick(words)}${below(1000)} = fetchData('/${pick(words)}', { retries: ${below(5)} })`
}

/** Turns a CSV file into a workbook like Excel's. The edit gives it real dates, and packs the sheet as tightly. */
function saveAsWorkbook(file) {
  const duh = (...args) => execFileSync(process.execPath, [path.join(__dirname, '../bin/duh.js'), ...args])
  const workbook = `${file}.xlsx`
  duh('--from', 'csv', file, '-o', workbook)
  duh('-i', '--no-undo', 'row => { row.date = new Date(row.date) }', workbook)
  fs.renameSync(workbook, file)
}

const sales = { head: 'id,name,city,date,price,count\n', record: tableRow }
const array = { head: '[', record: order, between: ',', tail: ']\n' }

/** Each input's records, and how much of it there is: `bytes` or `records` in one file, or a folder of `files`. */
const inputs = {
  'tiny.json': { record: order, records: 1, fixed: true },
  'tiny.csv': { ...sales, records: 5, fixed: true },
  'access.log': { record: logLine, bytes: 120 * MB },
  'orders.jsonl': { record: order, bytes: 50 * MB },
  'orders.json': { ...array, bytes: 36 * MB },
  'some-orders.json': { ...array, bytes: 4 * MB },
  'sales.csv': { ...sales, records: 1_000_000 },
  'sales.xlsx': { ...sales, records: 100_000, convert: saveAsWorkbook },
  'short.log': { record: shortLine, bytes: 118 * MB },
  'short.jsonl': { record: shortOrder, bytes: 49 * MB },
  'short.csv': { head: 'shop,name,size,city,paid,price,count,gift\n', record: shortRow, records: 1_000_000 },
  sources: { record: sourceLine, records: 30, files: 5000 },
}

/** Writes the input `name` into `folder` at `size` times its usual size, unless it is there and up to date. */
function makeInput(name, folder, size) {
  const target = path.join(folder, name)
  const stamp = `${target}.made-by`
  const generator = fs.readFileSync(__filename, 'utf8')
  if (fs.existsSync(target) && fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === generator) return
  const input = inputs[name]
  const random = dice()
  // An interrupted run must not leave a short input behind for the next one.
  const partial = target + '.partial'
  for (const old of [target, partial]) fs.rmSync(old, { recursive: true, force: true })
  fs.mkdirSync(input.files ? partial : folder, { recursive: true })
  if (!input.files) writeRecords(partial, input, random, input.fixed ? 1 : size)
  else for (let n = 0; n < input.files * size; n++) writeRecords(path.join(partial, `${n}.js`), input, random, 1)
  input.convert?.(partial)
  fs.renameSync(partial, target)
  fs.writeFileSync(stamp, generator)
}

function writeRecords(file, input, random, size) {
  const { head = '', record, between = '\n', tail = '\n', bytes = Infinity, records = Infinity } = input
  const descriptor = fs.openSync(file, 'w')
  let pending = head
  for (let count = 0, length = 0; count < records * size && length < bytes * size; count++) {
    const text = (count === 0 ? '' : between) + record(random, count + 1)
    length += Buffer.byteLength(text)
    pending += text
    if (pending.length < MB) continue
    fs.writeFileSync(descriptor, pending)
    pending = ''
  }
  fs.writeFileSync(descriptor, pending + tail)
  fs.closeSync(descriptor)
}

module.exports = { makeInput }
