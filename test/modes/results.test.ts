import { commands, fails, warns } from '../support/cases'

const files = {
  abc: 'a\nb\nc\n',
  cols: ' ann  3\nbo\t4 x\n\n',
  'n.json': '[{"n":1},{"n":2}]\n',
  'n.jsonl': '{"n":1}\n{"n":null}\nnull\n',
  'p.csv': 'item,price\nbolt,1.50\nnut,2\n',
}

describe('the parameter picks the mode', () => {
  commands(
    [
      [`duh 'LINE => LINE + "."' abc`, 'a.\nb.\nc.\n'],
      [`duh 'lines => lines.length' abc`, '3\n'],
      [`duh 'linesOfText => linesOfText' abc`, 'a\nb\nc\n'],
      [`duh 'txt => txt.length' abc`, '6\n'],
      [`duh 'Records => Records.length' n.json`, '2\n'],
      [`duh -c 'anything => anything' n.json`, '[{"n":1},{"n":2}]\n'],
      [`duh '() => 1' n.json`, '1\n'],
      [`duh '(...lines) => lines.length' n.json`, '3\n'],
      [`duh '// a note\n async function (l = "") { return l + 1 }' abc`, 'a1\nb1\nc1\n'],
      [`duh '(line => line + 1);' abc`, 'a1\nb1\nc1\n'],
      [`duh --mode record 'x => x.n' n.json`, '1\n2\n'],
      [`duh -F , 'x => x[1]' p.csv`, 'price\n1.50\n2\n'],
      [`duh '({ item }) => item' p.csv`, 'bolt\nnut\n'],
      [`duh 'row => row.item' < p.csv`, 'bolt\nnut\n'],
      [`seq 2 | duh 'row => row * 2'`, '2\n4\n'],
      [`duh '(cell, i, { cell: at }) => at + cell' n.json`, 'A11\nA22\n'],
    ],
    files,
  )
})

describe('what a result means', () => {
  commands(
    [
      [`duh '(line, i) => [undefined, null, true][i]' abc`, 'c\n'],
      [
        `duh 'line => line < "b" && [line, null, 0, { line }]' abc abc`,
        'a\n0\n{"line":"a"}\n'.repeat(2),
        warns(/false stopped/),
      ],
      [`duh -s 'line => line < "b"' abc abc`, 'a\n', warns(/false stopped/)],
      [`duh -s '(line, i) => i' abc abc | tail -1`, '5\n'],
      [`duh 'line => new Date(0)' abc | uniq`, '1970-01-01T00:00:00.000Z\n'],
      [`duh 'lines => new Set([...lines, "a"])' abc`, 'a\nb\nc\n'],
      [`duh 'lines => false' abc`, 'false\n'],
      [`duh 'lines => null' abc -E '"ran"'`, 'ran\n'],
      [`duh 'lines => ({ n: 2n ** 64n })' abc`, '{\n  "n": 18446744073709551616\n}\n'],
      [`duh -c 'text => text.split("\\n")' abc`, '["a","b","c",""]\n'],
      [`duh -s 'text => text.toUpperCase()' abc abc`, 'A\nB\nC\n'.repeat(2)],
      [`duh 'text => Buffer.from([65, 66])' abc`, 'AB'],
      [`duh 'row => row.n > 1 || null' n.json`, '{"n":2}\n'],
      [`duh 'row => [row.n]' n.json`, '[1]\n[2]\n'],
      [`duh 'x => x && x.n' n.jsonl`, '1\nnull\n'],
      [`duh -c -s 'all => all' n.jsonl`, '[{"n":1},{"n":null},null]\n'],
      [`duh -s 'all => all.length' n.json p.csv`, '2\n'],
      [`duh -s 'rows => rows.length' n.json p.csv`, '4\n'],
      [`duh 'rows => rows.filter(Boolean)' n.jsonl`, '{"n":1}\n{"n":null}\n'],
      [`duh 'json => false' n.json`, 'false\n'],
      [`duh --filter 'line => line.charCodeAt(0) % 2' abc`, 'a\nc\n'],
      [`duh --filter -c 'json => json.length' n.json`, '[{"n":1},{"n":2}]\n'],
      [`duh --filter 'async row => row.price - 2' p.csv`, 'item,price\nbolt,1.50\n'],
      [`duh --filter 'lines => lines.reverse().pop()' abc`, files.abc],
      [`echo '{"a":[1.0,2]}' | duh --filter 'row => row.a.pop()'`, '{"a":[1.0,2]}\n'],
      [`head -1 p.csv | duh --from csv`, 'item,price\n'],
      [`duh 'row => row.price > 9' p.csv`, 'item,price\n'],
      [`duh -q 'line => line' abc -E '"ran"'`, 'ran\n'],
      [
        `duh 'async function* (line) { yield 1; yield line < "b"; yield 2 }' abc`,
        '1\na\n2\n1\n',
        warns(/false stopped/),
      ],
      [`duh 'line => line.trim' abc`, '', fails(/abc:1: the result is a function/)],
    ],
    files,
  )
})

describe('fields', () => {
  commands(
    [
      [`duh 'fields => fields.length' cols`, '2\n3\n0\n'],
      [`duh 'fields => fields' cols`, files.cols],
      [`duh --ofs '\\t' 'fields => fields' cols`, 'ann\t3\nbo\t4\tx\n\n'],
      [`duh 'fields => { if (fields[0] === "bo") fields[4] = 5 }' cols`, ' ann  3\nbo 4 x  5\n\n'],
      [`duh -F '\\t' 'fields => fields[1]' cols`, '4 x\n'],
      [`echo 'a.b|c' | duh -F . 'fields => fields.reverse()'`, 'b|c.a\n'],
      [`echo 'a--b==c' | duh -F '(--|==)' 'fields => fields.slice(1)'`, 'b c\n'],
      [`echo 'é😀' | duh -F '' 'fields => fields[1]'`, '😀\n'],
      [`echo a | duh -F '((' 'fields => fields'`, '', fails(/not a regular expression/, 2)],
      [`printf 'a,b\\nc,d\\n' | duh '(fields, i, at) => { at.separator = ","; return fields[0] }'`, 'a,b\nc\n'],
      [`duh --to ndjson 'fields => fields.length > 2 || null' cols`, '["bo","4","x"]\n'],
    ],
    files,
  )
})

describe('the output format', () => {
  commands(
    [
      [`duh --to csv 'line => ({ line })' abc`, 'line\na\nb\nc\n'],
      [`duh 'line => line' abc -o out.json; duh -c . out.json`, '["a","b","c"]\n'],
      [`duh 'row => false' n.json -o out.json; cat out.json`, '[]\n'],
      [`duh 'lines => lines.reverse()' n.jsonl -o n.jsonl; cat n.jsonl`, 'null\n{"n":null}\n{"n":1}\n'],
      [`duh 'text => text.replace("1", "7")' n.json -o m.json; cat m.json`, '[{"n":7},{"n":2}]\n'],
      [`duh n.json -o n.csv.gz; gzip -dc n.csv.gz`, 'n\n1\n2\n'],
      [`duh --to ndjson n.json`, '{"n":1}\n{"n":2}\n'],
      [`duh 'rows => ({ n: rows.length })' p.csv`, '{\n  "n": 2\n}\n'],
      [`duh 'line => line' abc nope -o out; test ! -e out`, '', warns(/nope: no such file/)],
      [
        `duh 'row => row.Price' p.csv p.csv`,
        '',
        warns(/^[^\n]*no column "Price"; did you mean "price"\?\n {2}Try: .*\n$/),
      ],
      [`duh 'sumBy(rows, "Price")' p.csv`, '0\n', warns(/did you mean "price"/)],
      [
        `duh -q 'rows => rows.map(({ item }) => item).concat(rows.map(row => row.prize))' p.csv`,
        '',
        warns(/^[^\n]*"prize".*\n {2}Try: .*\n$/),
      ],
      [`echo '- a: 1' | duh --from yaml 'row => row.a'`, '- 1\n'],
      [`duh 'x => x.price' p.csv`, '', warns(/call its parameter row/)],
      [`duh 'row => { row.tax = 1; row.sum = row.tax }' p.csv | head -1`, 'item,price,tax,sum\n'],
    ],
    files,
  )
})

describe('--concurrency', () => {
  const track = `-B 'now = 0; most = 0; nap = async ms => { most = Math.max(most, ++now); await new Promise(done => setTimeout(done, ms)); now-- }'`
  commands([
    [
      `seq 9 | duh --concurrency 3 ${track} 'async line => { await nap(30 - line * 3); return line }' -E most | tr -d '\\n'`,
      '1234567893',
    ],
    [`seq 4 | duh ${track} 'async line => { await nap(1) }' -E most`, '1\n'],
    [`yes | duh --concurrency 4 'async (line, i) => i < 2 && i' || test $? = 141`, '0\n1\n'],
    [
      `seq 5 | duh --concurrency 5 'async line => { if (line > 2) throw Error("no " + line); return line }'`,
      '1\n2\n',
      fails(/:3: no 3/),
    ],
    [`seq 3 | duh --concurrency 2 'async function* (line) { yield line; yield -line }' | tr -d '\\n'`, '1-12-23-3'],
  ])
})
