import { commands, fails, warns } from '../support/cases'

const files = {
  's.csv': 'city,n\nOslo,1.50\nLima,2\nOslo,3\n',
  'u.json': '[{"id":"a"},{"id":"b"}]\n',
  'k.yaml': 'name: a\n---\nname: b\n',
  log: 'a 1\nb 2\na 3\n',
}
const byCity = extension => `--split 'row => \`by/\${row.city}.${extension}\`'`

describe('each result goes to the file that the code names', () => {
  commands(
    [
      [`duh ${byCity('csv')} s.csv; cat by/*`, 'city,n\nLima,2\ncity,n\nOslo,1.50\nOslo,3\n'],
      [`duh ${byCity('json')} s.csv; duh -c . by/Oslo.json`, '[{"city":"Oslo","n":1.50},{"city":"Oslo","n":3}]\n'],
      [`duh ${byCity('xlsx')} s.csv; duh by/Lima.xlsx`, 'city,n\nLima,2\n'],
      [`duh ${byCity('tsv.gz')} < s.csv; gunzip < by/Lima.tsv.gz`, 'city\tn\nLima\t2\n'],
      [`duh ${byCity('csv')} 'row => row.n > 1.7' s.csv s.csv; cat by/Oslo.csv`, 'city,n\nOslo,3\nOslo,3\n'],
      [`duh ${byCity('csv')} 'row => omit(row, "city")' s.csv; cat by/Lima.csv`, 'n\n2\n'],
      [`duh ${byCity('txt')} 'row => row.n * 2' s.csv; cat by/Oslo.txt`, '3\n6\n'],
      [`printf 'city,n\\n,1\\n' | duh ${byCity('csv')}; ls -A by`, '.csv\n', warns(/by\/\.csv is a hidden file/)],
      [`duh ${byCity('parquet')} s.csv`, '', warns(/cannot write the \.parquet format/)],
      [`duh --split 'fields[0] + ".txt"' log; cat a.txt`, 'a 1\na 3\n'],
      [`duh --split 'fields[0] + ".txt"' 'fields[1]' log; cat a.txt`, '1\n3\n'],
      [`duh --split 'async (line, i) => i ? \`./x/../p\${i >> 1}\` : "p0"' log; cat p0`, 'a 1\nb 2\n'],
      [`duh --split 'line => line < "b" ? "a" : null' log; cat a; ls | wc -l`, 'a 1\na 3\n5\n'],
      [`duh --split 'user => user.id + ".jsonl"' u.json; cat b.jsonl`, '{"id":"b"}\n'],
      [`duh --split '.id + ".json"' -c 'function* (json) { yield* json }' u.json; cat b.json`, '{"id":"b"}\n'],
      [`duh --split 'doc => doc.name + ".yaml"' k.yaml; cat a.yaml b.yaml`, 'name: a\nname: b\n'],
      [`seq 3000 | (ulimit -n 64; duh --split 'line => "n/" + line % 1500'); ls n | wc -l; cat n/7`, '1500\n7\n1507\n'],
      [`seq 400000 > big; duh --split 'line => "n/" + line % 2' big; sort -n n/* | cmp - big && sort -nc n/1`, ''],
    ],
    files,
  )
})

describe('it is one transaction', () => {
  commands(
    [
      [`duh --split 'row => \`a/b/\${row.city}\`' s.csv; duh undo; ls -A`, 'k.yaml\nlog\ns.csv\nu.json\n'],
      [`mkdir by; echo old > by/Lima.csv; duh ${byCity('csv')} s.csv; duh undo; ls by; cat by/*`, 'Lima.csv\nold\n'],
      [`duh ${byCity('csv')} s.csv; touch by/mine; duh undo; ls by`, 'mine\n'],
      [
        `duh ${byCity('csv')} 'row => row.n < 3 ? row : row.a.b' s.csv; ls | grep -c by || :`,
        '0\n',
        warns(/No file was changed/),
      ],
      [`duh --check ${byCity('csv')} s.csv; echo $?; ls | grep -c by || :`, 'by/Oslo.csv\nby/Lima.csv\n1\n0\n'],
    ],
    files,
  )
})

describe('a name that cannot be meant is refused', () => {
  commands(
    [
      [`duh --split 'line => "../" + line' log`, '', fails(/log:1: .*\.\.\/a 1.*outside.*--force/s)],
      [`ln -s .. up; duh --split 'line => "up/" + line' log`, '', fails(/outside/)],
      [`duh --force --split 'line => "../x"' log; cat ../x`, files.log],
      [`duh --split 'line => "log"' log`, '', fails(/one of the inputs/)],
      [`duh --split 'row => row.cty + ".csv"' s.csv`, '', fails(/undefined|cty/)],
      [`duh --split 'row => row.n' s.csv`, '', fails(/gave 1\.5, which is no file's name/)],
      [`duh --split '(line, i) => i ? "a/b" : "a"' log`, '', fails(/a is a file, not a folder/)],
      [`duh -i --split 'line' log`, '', fails(/both say where/, 2)],
    ],
    files,
  )
})
