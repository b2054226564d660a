import { printed, sandbox } from '../../support/sandbox'

const files = {
  'p.csv': 'sku,name,price\n0042,"Bolt, long",1.50\n0034,"Nut",0.25\n',
  's.csv': 'item;2024;2023\r\nTür;1,50;2\r\nBox;0,25;3\r\n',
}
const duh = (...args) => sandbox(files).duh(args)
const fromJson = (value, ...args) => sandbox().duh(['--to', 'csv', ...args], { input: JSON.stringify(value) })

describe('an unchanged cell is written as it was read', () => {
  test.each([
    ['row => row.price < 1', 'sku,name,price\n0034,"Nut",0.25\n'],
    ['row => row.price > 9', 'sku,name,price\n'],
    ['rows => rows.filter(row => row.price > 9)', 'sku,name,price\n'],
    ['row => ({ price: row.price, name: row.name })', 'price,name\n1.50,"Bolt, long"\n0.25,"Nut"\n'],
    ['rows => rows.reverse()', 'sku,name,price\n0034,"Nut",0.25\n0042,"Bolt, long",1.50\n'],
    ['row => [row.name, row.price * 2]', '"Bolt, long",3\nNut,0.5\n'],
  ])('%s', (code, out) => expect(duh(code, 'p.csv')).toEqual(printed(out)))
})

test('the same format keeps the separator, the decimal mark and the order of years', () => {
  expect(duh('row => ({ ...row, half: row[2023] / 2 })', 's.csv')).toEqual(
    printed('item;2024;2023;half\nTür;1,50;2;1\nBox;0,25;3;1,5\n'),
  )
})

test('another format keeps the digits and the order, but not the mark', () => {
  expect(duh('--to', 'tsv', 's.csv')).toEqual(printed('item\t2024\t2023\nTür\t1.50\t2\nBox\t0.25\t3\n'))
  expect(duh('--to', 'ndjson', 'row => row.item === "Tür" && { in: row }', 's.csv')).toEqual(
    printed('{"in":{"item":"Tür","2024":1.50,"2023":2}}\n'),
  )
})

test('tabs on standard input stay tabs, unless CSV is asked for', () => {
  const run = (...args) => sandbox().duh(['row => row', ...args], { input: 'a\tb\n1\tx,y\n' })
  expect(run()).toEqual(printed('a\tb\n1\tx,y\n'))
  expect(run('--to', 'csv')).toEqual(printed('a,b\n1,"x,y"\n'))
})

test('files that are saved differently make one table', () => {
  const box = sandbox({ 'a.csv': 'a,b\n1.5,x;y\n', 'b.csv': 'b;c\n"p,q";2,50\n' })
  expect(box.duh(['a.csv', 'b.csv'])).toEqual(printed('a,b,c\n1.5,x;y,\n,"p,q",2.50\n'))
})

test('--separator and --decimal describe the output when the input is no table', () => {
  expect(fromJson([{ a: 1.5, b: 'x;y' }], '--separator', ';', '--decimal', ',')).toEqual(printed('a;b\n1,5;"x;y"\n'))
})

test('flattening loses nothing', () => {
  const records = [
    { 'a.b': 1, a: { b: 2 }, tags: [], user: null },
    { tags: ['x'], user: { name: 'y' } },
  ]
  expect(fromJson(records)).toEqual(printed('a.b,a.b_2,tags.0,user.name\n1,2,,\n,,x,y\n'))
  expect(fromJson([[1, { a: 2 }, 3]])).toEqual(printed('1,"{""a"":2}",3\n'))
  expect(duh('row => (row.self = row, row)', 'p.csv')).toMatchObject({
    code: 1,
    err: expect.stringContaining('circular'),
  })
})

test('only new text that would run is guarded', () => {
  const texts = ['=1', '+SUM(A1)', '@x|y', "-2+cmd|' /C calc'!A0", '\t=1', '-5', '+1 (555) 0100', '@ann', 'a=b']
  const { out, err } = fromJson(texts.map(t => ({ t, n: 1 })))
  expect(out.split('\n').slice(1, -1)).toEqual(texts.map((text, index) => `${index < 5 ? "'" : ''}${text},1`))
  expect(err.match(/--no-formula-guard/g)).toHaveLength(1)
  expect(fromJson([{ '=h': '=1' }]).out).toBe("'=h\n'=1\n")
  expect(fromJson([{ t: '=1' }], '--no-formula-guard')).toEqual(printed('t\n=1\n'))
  expect(sandbox().duh(['row => ({ b: row.a })'], { input: 'a\n=1\n' })).toEqual(printed('b\n=1\n'))
})

describe('past the first 10,000 records', () => {
  const input = `a,b\n${'1,2\n'.repeat(10_000)}3,4,extra\n5\n`

  test('a new key is an error in a stream, after the earlier records', () => {
    const { out, err, code } = sandbox().duh(['row => row.a > 1 ? { late: 1 } : { a: 1 }'], { input })
    expect([out, code]).toEqual([`a\n${'1\n'.repeat(10_000)}`, 1])
    expect(err).toMatch(/"late".*rows mode/s)
  })

  test('rows mode sees every key', () => {
    const { out } = sandbox().duh(['rows => rows.map(row => row.a > 1 ? { late: 1 } : { a: 1 })'], { input })
    expect(out).toBe(`a,late\n${'1,\n'.repeat(10_000)},1\n,1\n`)
  })

  test.each(['row => row', 'row => row.a > 0'])('%s keeps the cells of a ragged row', code => {
    expect(sandbox().duh([code], { input })).toEqual(printed(input.replace(/5\n$/, '5,\n')))
  })
})

test('the context places a row and a cell as a spreadsheet would', () => {
  const box = sandbox({ 't.csv': 'a,b\n"x\ny",1\n\n,2\n' })
  expect(box.duh(['(row, i, at) => [at.line, at.row, at.cells.B, at.cells[1]].join(" ")', 't.csv'])).toEqual(
    printed('2 2 1 1\n5 4 2 2\n'),
  )
  expect(box.duh(['(cell, i, at) => at.cell + at.col + at.colnum', 't.csv']).out).toBe('A1A1\nB1B2\nA2A1\nB2B2\nB4B2\n')
})

describe('printed and in place', () => {
  const numbers = 'a,b\n1.10, x\n0.12345678901234567890,y\n'

  test.each([
    ['name\nann\nbob\n', 'row => { row.name += ";x" }', 'name\n"ann;x"\n"bob;x"\n'],
    ['name\nann\nbo; cy\n', 'row => ({ name: row.name.replace("nn", "|") })', 'name\n"a|"\nbo; cy\n'],
    ['a,b\n1,x;y\n2,p;q\n', 'row => ({ b: row.b })', 'b\n"x;y"\n"p;q"\n'],
    ['a;b\nx;1,5\n', 'row => ({ b: row.b * 3 })', 'b\n4,5\n'],
    [numbers, 'row => mapValues(row, cell => String(cell).trim())', numbers.replace(' ', '')],
    ['a;b\n1,10;x\n', 'row => mapValues(row, String)', 'a;b\n1,10;x\n'],
  ])('%j with %s', (text, code, after) => {
    const box = sandbox({ 'a.csv': text })
    expect(box.sh('duh "$CODE" a.csv && duh -i "$CODE" a.csv && cat a.csv', { env: { CODE: code } })).toEqual(
      printed(after + after),
    )
  })

  test('a cell that is turned into text keeps its digits', () => {
    expect(sandbox({ 'a.csv': numbers }).sh(`duh -i 'cell => String(cell).trim()' a.csv; cat a.csv`)).toEqual(
      printed(numbers.replace(' ', '')),
    )
  })
})
