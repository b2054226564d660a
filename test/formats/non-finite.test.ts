import fs from 'node:fs'
import { commands, fails } from '../support/cases'
import { printed, sandbox } from '../support/sandbox'

const table = 'sku;price\nA;999,50\nB;n/a\nC;?\n'
const double = 'row => { row.price *= 2 }'

function refusal(name, text, ...args) {
  const box = sandbox({ [name]: text })
  const { code, err } = box.duh([...args, name])
  expect([code, box.read(name), fs.readdirSync(box.cwd)]).toEqual([1, text, [name]])
  return err
}

test.each([
  [['-i', double], /a\.csv:3.*NaN in column "price", where the cell held "n\/a"/],
  [['-i', 'rows => rows.map(row => ({ ...row, price: row.price * 2 }))'], /a\.csv:3.*"price".*"n\/a"/],
  [['-i', 'row => { row.each = row.price / 0 }'], /a\.csv:2.*Infinity in column "each"/],
  [['-i', '(cell, i, at) => at.cell === "B3" ? cell * 2 : null'], /a\.csv:3.*column B.*"n\/a"/],
  [['-o', 'o.csv', double], /a\.csv:3.*"price".*"n\/a"/],
  [['-o', 'o.xlsx', 'rows => rows.map(row => [row.sku, row.price * 2])'], /a\.csv: line 3.*column B.*"n\/a"/],
])('%j writes no table', (args, message) => {
  expect(refusal('a.csv', table, ...args)).toMatch(message)
})

test('a printed table gets one warning', () => {
  expect(sandbox({ 'a.csv': table }).duh([double, 'a.csv'])).toEqual({
    out: 'sku;price\nA;1999\nB;NaN\nC;NaN\n',
    err: expect.stringMatching(/^duh: warning: a.csv:3: "n\/a" in column "price" is text.*\n( {2}.*\n)+$/),
    code: 0,
  })
  expect(sandbox({ 'a.csv': table }).duh(['row => { row.price = Number(row.price) }', 'a.csv']).err).toBe(
    'duh: warning: line 3: the result has NaN in column "price", where the cell held "n/a"\n',
  )
})

test.each([
  ['a.yaml', 'a: 1\nb: .nan\n'],
  ['a.toml', 'a = 1\nb = nan\n'],
])('-i puts no new NaN into %s', (name, text) => {
  expect(refusal(name, text, '-i', 'j => { j.a = j.typo * 2 }')).toContain('NaN at .a')
})

test.each([
  ['a.csv', 'a,b\nNaN,1\n', 'row => { row.a *= 2; row.b++ }', 'a,b\nNaN,2\n'],
  ['a.yaml', '[1, .nan]\n', 'j => j.slice(1)', '[.nan]\n'],
  ['a.toml', 'a = 1\nb = nan\n', 'j => { j.a++ }', 'a = 2\nb = nan\n'],
])('a NaN that %s had may stay', (name, text, code, after) => {
  const box = sandbox({ [name]: text })
  expect([box.duh(['-i', code, name]), box.read(name)]).toEqual([printed(''), after])
})

test.each(['o.json', 'o.jsonl', 'o.gron'])('%s gets no null for Infinity', name => {
  expect(refusal('a.yaml', 'a: [.inf]\n', '-o', name)).toContain('cannot hold Infinity, at .a[0]')
})

test('printed JSON has null, and a number that is only too large keeps its digits', () => {
  const box = sandbox({ 'a.yaml': 'a: .inf\n', 'b.json': '[{"a":1e400}]' })
  expect(
    box.sh('duh -c --to json a.yaml; duh b.json -o o.jsonl; duh b.json -o o.xlsx; cat o.jsonl; duh o.xlsx'),
  ).toEqual(printed('{"a":null}\n{"a":1e400}\na\n1e400\n'))
})

describe("Python's NaN and Infinity in JSON", () =>
  commands(
    [
      [`duh -c 'json => json.loss.map(String)' p.json`, '["NaN","Infinity","-Infinity"]\n'],
      [`duh 'row => row.step' p.jsonl`, '1\n2\n'],
      [`duh -i 'json => { json.step++ }' p.json; cat p.json`, '{"loss": [NaN, Infinity, -Infinity], "step": 4}\n'],
      [
        `duh -i 'json => ({ old: { all: json.loss } })' p.json; cat p.json`,
        '{"old": {"all": [NaN, Infinity, -Infinity]}}\n',
      ],
      [`duh -i 'json => { json.step /= 0 }' p.json`, '', fails(/cannot hold Infinity, at \.step/)],
    ],
    {
      'p.json': '{"loss": [NaN, Infinity, -Infinity], "step": 3}\n',
      'p.jsonl': '{"loss": NaN, "step": 1}\n{"loss": -Infinity, "step": 2}\n',
    },
  ))
