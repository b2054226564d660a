import { sandbox } from '../../support/sandbox'

function rewrite(text, args, name = 't.csv') {
  const box = sandbox({ [name]: text })
  const { code, err } = box.duh(['-i', ...[args].flat(), name])
  return { code, err, text: box.read(name) }
}

// prettier-ignore
test.each([
  ['keeps all around the cell', 'sep=;\r\nStock;;\r\n;;\r\n a ;"b";c\r\n"x";1,50;2\r\n\r\ny;2,0;3', 'row => { row.c /= 2 }',
    'sep=;\r\nStock;;\r\n;;\r\n a ;"b";c\r\n"x";1,50;1\r\n\r\ny;2,0;1,5'],
  ['quotes as the file does', '"a","b"\n"x","1"\n', 'row => { row.b++; row.c = "y" }', '"a","b","c"\n"x","2","y"\n'],
  ['quotes only text if the file does', '"a","b"\n"x",1\n', 'row => { row.c = "y"; row.d = 2 }', '"a","b","c","d"\n"x",1,"y",2\n'],
  ['quotes only where it must', 'a,b\n"x,y",z\n', 'row => ({ a: "x", b: row.a })', 'a,b\nx,"x,y"\n'],
  ['keeps the blank after each comma', 'a, b\n1, 2\n', 'row => ({ b: row.b, a: row.a, c: 3 })', 'b, a, c\n2, 1, 3\n'],
  ['deletes a column', 'a,b,c\n"1",2,3.0\n', 'row => { delete row.b }', 'a,c\n"1",3.0\n'],
  ['empties cells that only some rows lose', 'a,b,c\n1,2,3\n4,5,6\n', '(row, i) => { delete row[i ? "c" : "b"] }', 'a,b,c\n1,,3\n4,5,\n'],
  ['renames a column', 'a,b\n1.50,"x"\n', 'row => ({ cost: row.a, b: row.b })', 'cost,b\n1.50,"x"\n'],
  ['adds a year at the end', 'a,b\n1,2\n', 'row => { row[2025] = 3 }', 'a,b,2025\n1,2,3\n'],
  ['leaves odd names as they are', ',t,t\n1,2,3\n', 'row => { row.n = row.t_2 }', ',t,t,n\n1,2,3,3\n'],
  ['leaves ragged rows ragged', 'a,b\n1\n2,3,x\n', 'row => { row.a++ }', 'a,b\n2\n3,3,x\n'],
  ['adds a column to ragged rows', 'a,b\n1\n2,3,x\n', 'row => { row.c = 0 }', 'a,b,c\n1,,0\n2,3,0,x\n'],
  ['drops the last row', 'a,b\n1,2\n3,4', 'row => row.a < 2', 'a,b\n1,2'],
  ['keeps the header of a table it empties', 'a,b\n1,2\n', 'row => false', 'a,b\n'],
  ['makes two rows of one', 'a,b\r\n1.0,2', 'function* (row) { yield row; yield { ...row, b: 3 } }', 'a,b\r\n1.0,2\r\n1.0,3'],
  ['sorts rows around an empty one', 'a,b\n2.0,"x"\n\n1,y', 'rows => sortBy(rows, "a")', 'a,b\n1,y\n\n2.0,"x"'],
  ['finds the rows behind copies', 'a,b\n1.0,"x"\n2.0,"y"\n', 'rows => rows.slice(1).map(row => ({ ...row, c: 1 }))', 'a,b,c\n2.0,"y",1\n'],
  ['adds rows', 'a,b\n1,2\n\n', 'rows => { rows.unshift({ a: 0 }); rows.push({ b: 4, a: 3 }) }', 'a,b\n0,\n1,2\n3,4\n\n'],
  ['adds a row under a lone header', 'a,b', 'rows => [{ a: 1, b: 2 }]', 'a,b\n1,2'],
  ['fills an empty file', '', 'rows => [{ a: 1 }]', 'a\n1\n'],
  ['replaces cells, in the header too', 'a,b\n1.0,"x"\n', 'cell => cell === "b" || cell === "x" ? cell + "!" : null', 'a,b!\n1.0,"x!"\n'],
  ['edits arrays', '1,"x"\n', ['--no-header', 'row => { row[0]++; row.push("y") }'], '2,"x","y"\n'],
  ['guards only new formulas', 'a,b\n=1,2\n', 'row => { row.b = "=2" }', "a,b\n=1,'=2\n"],
  ['leaves a bad row where it is', 'a,b\n2,"x"y\n1,z\n', ['--skip-bad', 'rows => { rows[0].a = 5 }'], 'a,b\n2,"x"y\n5,z\n'],
])('-i %s', (_, text, args, expected) => {
  expect(rewrite(text, args)).toMatchObject({ code: 0, text: expected })
})

test('-i streams past the rows that decide the header', () => {
  const rows = cell => `1.0,${cell}\n`.repeat(30_000)
  expect(rewrite(`a,b\n${rows(1)}2\n3,1,x\n`, 'row => { row.b &&= 2 }').text).toBe(`a,b\n${rows(2)}2\n3,2,x\n`)
})

test.each([
  ['a scalar for a row', 'a,b\n1,2\n', 'row => row.a', 'must be an object'],
  ['a late column', `a,b\n${'1,2\n'.repeat(10_000)}3,4\n`, 'row => { if (row.a > 1) row.c = 1 }', 'rows mode'],
  ['a tab where quotes are bare', 'a\tb\n5" nail\t2\n', 'row => { row.b = "x\\ty" }', 'read back'],
])('-i refuses %s', (_, text, code, message) => {
  expect(rewrite(text, code)).toEqual({ code: 1, text, err: expect.stringContaining(message) })
})
