import { commands, fails, warns } from '../../support/cases'
import { corrections } from '../../support/corrections'
import { sandbox } from '../../support/sandbox'

const files = {
  'a.csv':
    'item,amount,n,date,zip\nroof,"1,234.50",2,2024-01-05,01234\ndoor,250,,2024-03-01,90210\n' +
    'bell,9,7,2023-01-01,10001\nfan,N/A,3,2022-05-05,20002\n',
  'total.csv': 'item,amount\nroof,100\ndoor,250\nTotal,350\n',
  'gap.csv': 'x,y,z\n2,,7\n1,5,8\n',
  'words.csv': 'k,v\na,5\nb,unknown\nc,7\n',
  'f.txt': 'a 30 4\nb 9 10\n',
}
const amount = /a.csv:2: "1,234.50" in column "amount" is text/
const glued = /so \+ joins the digits/

describe('text that is used as a number', () => {
  corrections(
    [
      [`duh 'row => row.amount > 100 && row.item' a.csv`, amount, 'roof\ndoor\n'],
      [`duh '({ amount: a }) => { const b = a; return b * 2 }' a.csv`, amount, '2469\n500\n18\n0\n'],
      [`duh -r 'sortBy(rows, "amount").at(-1).item' a.csv`, amount, 'roof\n'],
      [`duh -r 'rows.sort((a, b) => b.amount - a.amount)[0].item' a.csv`, amount, 'roof\n'],
      [`duh -r 'json => _.chain(json).maxBy(r => r.amount).value().item' a.csv`, amount, 'roof\n'],
      [`duh -r -P 'orderBy(["amount"], ["desc"]) | x[0].item' a.csv`, amount, 'roof\n'],
      [`duh -P 'row => ({ a: row.amount }) | x => x.a > 300 && x.a' a.csv`, amount, '1234.5\n'],
      [`duh 'cell => cell > 1234 && cell < 2000' a.csv`, /the cell "1,234.50" is text/, '1234.5\n'],
      [`duh 'row => row.v < 6' words.csv`, /words.csv:3: "unknown"/, 'k,v\na,5\n'],
      [`duh 'maxBy(rows, "v").v' words.csv`, /"unknown"/, '7\n'],
      [`duh 'Math.min(...rows.map(r => r.n))' a.csv`, /a.csv:3: .* counts as 0/, '2\n'],
      [`duh -q -B 'top = 0' 'if (fields[1] > top) top = fields[1]' -E top f.txt`, /"30" in fields\[1\]/, '30\n'],
      [`duh 'row => row.date > new Date("2024-02-01") && row.item' a.csv`, /is text, not a Date/, 'door\n'],
    ],
    files,
  )
})

describe('digits that + joins', () => {
  corrections(
    [
      [
        `duh -i 'row => { row.s = row.x + row.y + row.z }' gap.csv`,
        glued,
        'x,y,z,s\n2,,7,9\n1,5,8,14\n',
        'cat gap.csv',
      ],
      [`duh -i 'row => { row.amount += 10 }' a.csv`, amount, '1,244.50\n', `grep -o '1,2...50' a.csv`],
      [`duh 'rows => rows.reduce((sum, r) => sum + r.amount, 0)' a.csv`, glued, '1493.5\n'],
      [`duh 'rows => rows.map(r => r.n).reduce((a, b) => a + b)' a.csv`, glued, '12\n'],
      [`duh 'rows => _.sumBy(rows, "n")' a.csv`, glued, '12\n'],
      [`duh -q -B 'let sum = 0' 'row => { sum += row.v }' -E sum words.csv`, glued, '12\n'],
      [`duh -q -B 'sum = 0' 'fields => sum += fields[1]' -E sum f.txt`, glued, '39\n'],
      [`duh 'fields => fields.slice(1).reduce((a, b) => a + b)' f.txt`, glued, '34\n19\n'],
      [`duh 'row => Object.values(row).reduce((a, b) => a + b, 0)' gap.csv`, glued, '9\n14\n'],
      [`duh 'row => [row.x, row.y, row.z].reduce((a, b) => a + b)' gap.csv`, glued, '9\n14\n'],
      [`duh 'row => "all " + (row.x + row.y + row.z) + " kg"' gap.csv`, glued, 'all 9 kg\nall 14 kg\n'],
      [`duh 'rows.reduce((all, r) => ({ n: all.n + r.n }), { n: 0 }).n' a.csv`, glued, '12\n'],
      [`duh 'fields => fields[1] + fields.at(-1)' f.txt`, glued, '34\n19\n'],
      [`duh --arg by=5 'row => { row.x += by }' gap.csv`, /by from --arg is text/, 'x,y,z\n7,,7\n6,5,8\n'],
    ],
    files,
  )
  const add = `'row => { row.s = row.x + row.y + row.z }'`
  commands(
    [
      [`duh -i ${add} gap.csv || cat gap.csv`, files['gap.csv'], warns(/--force/)],
      [`duh ${add} gap.csv -o total.csv`, '', fails(glued)],
      [`duh -i --force ${add} gap.csv; sed -n 2p gap.csv`, '2,,7,27\n'],
      [`duh -i 'row => row.x + row.y + row.z > 1' gap.csv`, '', warns(glued)],
    ],
    files,
  )
})

describe('=== between a number and text', () => {
  corrections(
    [
      [`duh 'row => row.zip === "90210" && row.item' a.csv`, /never equals[^]*--strings/, 'door\n'],
      [`duh --arg zip=90210 'row => row.zip === zip && row.item' a.csv`, /never equals/, 'door\n'],
      [`duh 'filter(rows, { zip: "90210" }).length' a.csv`, /never equals/, '1\n'],
      [`duh --filter 'fields => fields[1] === 30' f.txt`, /never equals the number 30/, 'a 30 4\n'],
    ],
    files,
  )
})

describe('a row of totals', () => {
  const total = /total.csv:4: the row "Total"/
  corrections(
    [
      [`duh 'rows => sumBy(rows, "amount")' total.csv`, total, '350\n'],
      [`duh 'meanBy("amount")' total.csv`, total, '175\n'],
      [`duh -q -B 'sum = 0' 'row => { sum += row.amount }' -E sum total.csv`, total, '350\n'],
      [`printf 'k,n\\nTOTAL,3\\na,1\\nb,2\\n' | duh --from csv 'sumBy(rows, "n")'`, /"TOTAL"/, '3\n'],
    ],
    files,
  )
  commands([[`printf 'firm,n\\nBP,5\\nTotal,3\\nEni,1\\n' | duh --from csv 'sumBy(rows, "n")'`, '9\n']])
})

describe('a right command raises nothing', () => {
  commands(
    [
      [`duh 'row => row.date > "2024-02" && row.item' a.csv`, 'door\n'],
      [`duh -r 'sortBy(rows, "item", "date", "zip", "n")[0].item' a.csv`, 'bell\n'],
      [`duh 'row => { if (typeof row.amount !== "number") return; return row.amount * 2 }' a.csv`, '500\n18\n'],
      [`duh -e 'row => isNumber(row.amount)' -e 'row => row.amount * 2' a.csv`, '500\n18\n'],
      [`duh 'row => row.item === "door" && row.amount * 2' a.csv`, '500\n'],
      [`duh 'row => row.item + row.n' a.csv`, 'roof2\ndoor\nbell7\nfan3\n'],
      [`duh 'row => [row.amount].reduce((a, b) => a + b, 0)' total.csv`, '100\n250\n350\n'],
      [`duh 'row => row.x + row.y' gap.csv`, '2\n6\n'],
      [`duh 'row => (row.x || 0) + (row.y || 0) + (row.z || 0)' gap.csv`, '9\n14\n'],
      [`duh 'row => { row.v = Number(row.v) || 0; row.v += 1 }' words.csv`, 'k,v\na,6\nb,1\nc,8\n'],
      [`duh --strings 'row => row.x + row.z' gap.csv`, '27\n18\n'],
      [`duh 'row => (row.zip === "01234" || row.n === "") && row.item' a.csv`, 'roof\ndoor\n'],
      [
        `duh 'sumBy(rows.slice(0, -1), "amount") + sumBy(reject(rows, { item: "Total" }), "amount")' total.csv`,
        '700\n',
      ],
      [`duh --filter -B 'least = 10' 'fields => fields[1] > least' f.txt`, 'a 30 4\n'],
      [`printf 'name size\\na 7\\n' | duh --filter 'fields => fields[1] > 5'`, 'a 7\n'],
      [`duh 'cell => cell > 300' total.csv`, '350\n'],
    ],
    files,
  )
})

test('with threads, text is reported once, and the other threads carry on', () => {
  const rows = Array.from({ length: 40_000 }, (_, n) => `r${n},${n > 10_000 && n % 10 === 1 ? 'N/A' : n}\n`)
  const box = sandbox({ 'a.csv': 'k,n\n' + rows.join('') })
  const { out, err } = box.sh(`duh -j 2 --debug 'row => row.n % 10000 === 0 && row.k' a.csv`)
  expect(out).toBe('r0\nr10000\nr20000\nr30000\n')
  expect(err.match(/warning.*/g)).toEqual(['warning: a.csv:10003: "N/A" in column "n" is text, not a number'])
  const [, shared, all] = /did (\d+) of (\d+)/.exec(err)
  expect(shared / all).toBeGreaterThan(0.4)
})

test('under --strings, no test for a number is suggested', () => {
  const { err } = sandbox(files).sh(`duh --strings 'row => row.v < 6' words.csv`)
  expect(err).toMatch(/"unknown" in column "v" is text/)
  expect(err).not.toContain('typeof')
})
