import { commands, fails, warns } from '../support/cases'

const files = {
  abc: 'a\nb\nc\n',
  'd.json': '{ "a": [2, 1] } // kept\n',
  'n.jsonl': '{"n": 1}\n\n{"n": 2}\n',
  'bad.jsonl': '{"n": 1}\noops\n',
  'p.csv': 'item,price\n"bolt",1.50\nnut,2\n',
  'c.yaml': 'n: 1 # one\n---\nn: 2\n',
}

describe('-i in each mode', () => {
  commands(
    [
      [`duh -i 'fields => { fields.unshift("-") }' abc; cat abc`, '- a\n- b\n- c\n'],
      [`duh -i 'fields => { fields[0].length }' -E '"ran"' abc; cat abc`, `ran\n${files.abc}`],
      ...['line', 'text', 'rows'].map(code => [
        `touch e.txt e.csv e.toml; duh --check ${code} e.*; duh -i --backup ${code} e.*; ls e.*`,
        'e.csv\ne.toml\ne.txt\n',
      ]),
      [`duh -i --filter 'line !== "b"' abc; cat abc`, 'a\nc\n'],
      [`duh -i 'json => { json.a.sort() }' d.json; cat d.json`, '{ "a": [1, 2] } // kept\n'],
      [`duh -i 'row => { Object.assign(row, { n: 0 }) }' n.jsonl; cat n.jsonl`, '{"n": 0}\n\n{"n": 0}\n'],
      [`duh -i 'x => x.n > 1 ? x : null' n.jsonl; grep . n.jsonl`, '{"n": 2}\n'],
      [`duh -i -s 'all => all.slice(1)' n.jsonl; grep . n.jsonl`, '{"n": 2}\n'],
      [`duh -i 'function* (row) { yield row; yield row }' p.csv; wc -l < p.csv`, '5\n'],
      [`duh -i 'rows => { rows.reverse() }' p.csv; cat p.csv`, 'item,price\nnut,2\n"bolt",1.50\n'],
      [`duh -i 'cell => cell === 2 ? 3 : null' p.csv; cat p.csv`, 'item,price\n"bolt",1.50\nnut,3\n'],
      [`duh -i 'row => { row.n *= 2 }' c.yaml; cat c.yaml`, 'n: 2 # one\n---\nn: 4\n'],
      [`duh -i --skip-bad 'row => { row.n++ }' bad.jsonl; cat bad.jsonl`, '{"n": 2}\noops\n', warns(/bad\.jsonl:2/)],
      [`duh -i --concurrency 2 -B 'n = 0' 'async line => ++n' -E n abc; cat abc`, '3\n1\n2\n3\n'],
      [
        `echo '[{"a":1},null,false]' > r.json; duh -i 'row => { if (row) row.a++ }' r.json; cat r.json`,
        '[{"a":2},null,false]\n',
      ],
      [`printf 'a\\n"x\\ny"\\n' > q.csv; duh -i --eol crlf 'row => row' q.csv; cat q.csv`, 'a\r\n"x\ny"\r\n'],
      [`duh -i --eol crlf 'text => text' abc; cat abc`, 'a\r\nb\r\nc\r\n'],
      [`touch e; duh -i 'lines => ["a"]' e; cat e`, 'a\n'],
    ],
    files,
  )
})

describe('slips that would lose a file', () => {
  commands(
    [
      [`duh -i 'rows => groupBy(rows, "item")' p.csv`, '', fails(/with a single row.*--force/s)],
      [`duh -i 'rows => countBy(rows, "item")' p.csv; cat p.csv`, 'bolt,nut\n1,1\n', warns(/with a single row/)],
      [`duh -i 'rows => [countBy(rows, "item")]' p.csv; cat p.csv`, 'bolt,nut\n1,1\n'],
      [`duh -i 'rows => maxBy(rows, "price")' p.csv; wc -l < p.csv`, '2\n'],
      [`duh -i 'text => ""' abc`, '', fails(/empty the file.*--force/s)],
      [`duh -i 'row => row.a[0]' d.json; cat d.json`, files['d.json'], warns(/single value.*--force/s)],
      [
        `duh -i 'row => row.n' n.jsonl; cat n.jsonl`,
        '1\n\n2\n',
        warns(/^[^\n]*n\.jsonl:1: a record became a single value/),
      ],
      [`echo '[{"n":1}]' > l.json; duh -i 'row => row.n' l.json; cat l.json`, '[1]\n', warns(/single value/)],
      [`cp n.jsonl n.json; duh -i 'row => row.n' n.json; cat n.json`, '1\n\n2\n', warns(/single value/)],
      [`duh -i 'rows => rows.map(row => row.n)' n.jsonl; grep . n.jsonl`, '1\n2\n'],
      [`truncate -s 600M big.csv; duh -i 'rows => rows' big.csv`, '', fails(/longer than 500 MB/)],
      [`duh -i --force 'text => ""' abc; wc -c < abc`, '0\n'],
      [`duh -i 'json => json.missing' d.json`, '', fails(/empty the file/)],
      [`duh -i 'row => row.missing' n.jsonl`, '', fails(/returned nothing/)],
      [`duh -i 'rows => rows.length' p.csv`, '', fails(/single value.*--force/s)],
      [`duh -i 'json => null' d.json`, '', fails(/single value/)],
      [`duh -i 'line => line === "b" ? line : undefined' abc; cat abc`, 'b\n', warns(/2 lines dropped by undefined/)],
      [`duh -i 'line => line < "c"' abc`, '', warns(/abc:3: false cut the file short/)],
      [`duh --diff 'text => ""' abc | grep -c '^-[abc]'`, '3\n', warns(/is refused without --force/)],
      [`duh -i 'line + 1' -E 'nope' abc; cat abc`, files.abc, warns(/nope is not defined/)],
      [`duh -i --to yaml . d.json`, '', fails(/-o FILE/, 2)],
      [`duh p.csv -o b.xlsx; duh -i 'line => line' b.xlsx`, '', fails(/workbook.*-o FILE/s)],
      [`duh p.csv -o b.xlsx; duh -i 'line => line' .`, '', warns(/b\.xlsx: skipped/)],
      [`duh p.csv -o b.xlsx; duh b.xlsx -o ./b.xlsx`, '', fails(/workbook that is an input/)],
    ],
    files,
  )
})
