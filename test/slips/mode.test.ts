import { commands, fails, warns } from '../support/cases'
import { corrections } from '../support/corrections'

const files = {
  'c.json': '{"a":1}\n',
  'u.json': '[{"name":"a","n":1},{"name":"b","n":2}]\n',
  'words.json': '["x","y"]\n',
  'log.jsonl': '{"msg":"hi","sub":"me"}\n',
  'u.csv': 'name,n\na,1\nb,2\n',
  'quoted.csv': 'name,n\n"a, b",1\n',
  'u.tsv': 'name\tn\na\t1\n',
  'u.yaml': '# people\n- name: a  # first\n  n: 1\n- name: b\n  n: 2\n',
  'docs.yaml': '- n: 1\n---\n[]\n---\nn: 2\n---\n- n: 3\n- n: 4\n',
  notes: 'ab\ncd\n',
}

describe('a name in l or t that is used as no string can be gets the data', () => {
  commands(
    [
      [`duh -r 'log => log.msg' log.jsonl`, 'hi\n'],
      [`duh -r 'token => token.sub' log.jsonl`, 'me\n'],
      [`duh 'list => sumBy(list, "n")' u.json`, '3\n'],
      [`duh -r 'list => list[0].name' u.json`, 'a\n'],
      [`duh -r 'list => list.slice(1).map(user => user.name).join()' u.json`, 'b\n'],
      [`duh 'todos => { let n = 0; for (const todo of todos) n += todo.n; return n }' u.json`, '3\n'],
      [`duh 'tree => { const { a } = tree; return a }' c.json`, '1\n'],
      [`duh 'tree => "a" in tree' < c.json`, 'true\n'],
      [`duh -i 'tsconfig => ({ ...tsconfig, b: 2 })' c.json; cat c.json`, '{"a":1,"b":2}\n'],
      [`duh -i 'tsconfig => { tsconfig.a++ }' c.json; cat c.json`, '{"a":2}\n'],
      [
        `duh --explain 'log => log.msg' log.jsonl | head -1 | tr -s ' '`,
        'mode json (log is used as no string can be)\n',
      ],
    ],
    files,
  )
})

describe('one that is used as a string stays one', () => {
  commands(
    [
      [`duh 'log => JSON.parse(log).msg' log.jsonl`, 'hi\n'],
      [`duh 'log => { log = JSON.parse(log); return log.msg }' log.jsonl`, 'hi\n'],
      [`duh 'template => template.replace("a", "b")' c.json`, '{"b":1}\n'],
      [`duh 'list => list.length' notes`, '2\n2\n'],
      [`duh 'ln => ln.length' c.json; duh 'l => l.msg' log.jsonl`, '7\n'],
      [
        `echo 'String.prototype.shout = function () { return this + "!" }' > .lambduh.js; duh 'lx => lx.shout()' notes`,
        'ab!\ncd!\n',
      ],
    ],
    files,
  )
})

describe('one that could be either', () => {
  corrections(
    [
      [`duh 'list => list.length' u.json`, /starts with l/, '2\n'],
      [`duh -c 'table => Object.keys(table)' c.json`, /starts with t/, '["a"]\n'],
      [
        `duh -i 'todos => [...todos, "z"]' words.json`,
        /characters would be stored/,
        '["x","y","z"]\n',
        'cat words.json',
      ],
    ],
    files,
  )
  commands([[`duh -i 'todos => [...todos]' words.json; cat words.json`, files['words.json'], warns(/--force/)]], files)
})

describe('a function that only the elements of a list can satisfy gets them', () => {
  commands(
    [
      [`duh -r 'user => user.name' u.json u.csv u.yaml`, 'a\nb\n'.repeat(3)],
      [`cat u.json | duh 'user => user.n > 1'`, '{"name":"b","n":2}\n'],
      [`(printf '['; sleep 0.2; echo '{"n":5}]') | duh '({ n }) => n'`, '5\n'],
      [`duh -r 'word => word.toUpperCase()' words.json`, 'X\nY\n'],
      [`duh -i 'user => pick(user, "n")' u.json; cat u.json`, '[{"n":1},{"n":2}]\n'],
      [`duh -i 'user => ({ ...user, ok: true })' u.json; duh '.[1].ok' u.json`, 'true\n'],
      [`duh u.csv -o u.xlsx; duh 'user => user.n' u.xlsx`, '1\n2\n'],
      [`duh -n 'range(30000).map(n => ({ n }))' | duh -q -B 's = 0' 'e => { s += e.n }' -E s`, '449985000\n'],
      [`duh --explain 'user => user.name' u.json | head -1 | grep -c 'row (the input is a list.*"name"'`, '1\n'],
    ],
    files,
  )
  commands(
    [
      [`duh 'data => (data.n ?? data).length' u.json`, '2\n'],
      [`duh 'data => Array.isArray(data) ? 0 : data.n' u.json`, '0\n'],
      [`duh 'doc => doc.a' c.json words.json`, '1\n'],
    ],
    files,
  )
  corrections(
    [
      [`duh -r .name u.json`, /whole list.*"name"/, 'a\nb\n'],
      [`duh -c 'json => ({ json: json.n })' u.json`, /whole list/, '{"json":1}\n{"json":2}\n'],
      [`duh 'x.n * 2' u.csv`, /whole table/, '2\n4\n'],
      [`duh -i 'user => { user.ok = 1 }' u.csv`, /no key "ok"/, 'name,n,ok\na,1,1\nb,2,1\n', 'cat u.csv'],
    ],
    files,
  )
})

describe('a YAML list', () => {
  commands(
    [
      [`duh 'rows => sumBy(rows, "n")' u.yaml`, '3\n'],
      [`duh -i 'row => { row.n++ }' u.yaml; cat u.yaml`, '# people\n- name: a  # first\n  n: 2\n- name: b\n  n: 3\n'],
      [`duh -i 'row => row.n < 2' u.yaml; cat u.yaml`, '# people\n- name: a  # first\n  n: 1\n'],
      [`duh -i 'rows => orderBy(rows, "n", "desc")' u.yaml; duh -r '.[0].name' u.yaml; grep -c first u.yaml`, 'b\n1\n'],
      [`duh -i 'row => { row.n *= 2 }' docs.yaml; cat docs.yaml`, '- n: 2\n---\n[]\n---\nn: 4\n---\n- n: 6\n- n: 8\n'],
      [
        `duh -i 'rows => rows.filter(r => r.n != 3)' docs.yaml; cat docs.yaml`,
        files['docs.yaml'].replace('- n: 3\n', ''),
      ],
      [`duh 'row => row.length' u.yaml; duh 'rows => rows[0].length' u.yaml`, '2\n2\n'],
      [`duh 'row => row.n > 1 && row.a.b' u.yaml`, '', fails(/u\.yaml:4: .*row: \{"name":"b"/s)],
    ],
    files,
  )
  corrections([[`duh 'rows => rows.length' u.yaml`, /whole document/, '2\n']], files)
})

describe('fields of a table', () => {
  corrections(
    [
      [`duh 'fields => fields[1]' u.csv`, /split at blanks/, 'n\n1\n2\n'],
      [`duh 'fields => fields[1]' quoted.csv`, /split at blanks/, 'n\n1\n'],
      [`duh -F , 'fields => fields[1]' quoted.csv`, /inside quotes/, 'n\n1\n'],
    ],
    files,
  )
  commands([[`duh -F , 'fields[1]' u.csv; duh 'fields[1]' u.tsv`, 'n\n1\n2\nn\n1\n']], files)
})
