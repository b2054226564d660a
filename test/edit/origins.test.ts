import { commands, warns } from '../support/cases'

const stack = 'Store:\n  Name: !Ref Files\n  Plain: Files\nFiles:\n  Arn: !GetAtt [Store, Arn]\n'
const files = {
  'a.yml': 'files:\n  - name: a\n    mode: 0644\npython: [3.10, 3.9]\nratio: 2.0\nn: 1\n',
  'stack.yml': stack,
  'swap.yml': 'x: !Ref Store\ny: plain\n',
  'twins.yml': 'a: !Ref x\nb: x\n',
  'template.yml': 'name: {{ app_name }}\nport: 1\n',
  'a.json': '{"a": {"price": 4.50}, "ratio": 2.0, "n": 1}\n',
  'a.toml': 'mode = 0o644\nn = 1\n',
  'copy.cjs': 'module.exports = doc => { doc.files.push({ ...doc.files[0] }); doc.n++; return doc }',
}
const edit = (code, file, shown = 'cat') => `duh -i 'doc => { ${code} }' ${file}; ${shown} ${file}`

describe('a value that is copied or moved keeps its spelling and tag', () =>
  commands(
    [
      [edit('doc.files.push({ ...doc.files[0], name: "b" })', 'a.yml', 'grep -c 0644'), '2\n'],
      [edit('doc.m = doc.files[0].mode; doc.p = doc.python[0]', 'a.yml', 'tail -n 2'), 'm: 0644\np: 3.10\n'],
      ['duh -i -f copy.cjs a.yml; grep -c 0644 a.yml; tail -n 1 a.yml', '2\nn: 2\n'],
      [edit('[doc.x, doc.y] = [doc.y, doc.x]', 'swap.yml'), 'x: plain\ny: !Ref Store\n'],
      [edit('doc.a = doc.Store.Name; doc.b = doc.Store.Plain', 'stack.yml', 'tail -n 2'), 'a: !Ref Files\nb: Files\n'],
      [`duh '.python[0]' a.yml; duh '.python.filter(v => v < 3.5)' a.yml`, '3.10\n- 3.10\n'],
      [`duh .Store.Name stack.yml; duh -r .Store.Name stack.yml`, '!Ref Files\nFiles\n'],
      [`duh 'doc => Object.values(doc)' swap.yml`, '- !Ref Store\n- plain\n'],
      [`duh -c --to json 'doc => ({ first: doc.python[0] })' a.yml`, '{"first":3.10}\n'],
      [
        edit('doc.b = [doc.a]; doc.n = doc.a.price; delete doc.a', 'a.json'),
        '{"ratio": 2.0, "n": 4.50, "b": [{"price": 4.50}]}\n',
      ],
      [edit('doc.n = doc.mode', 'a.toml'), 'mode = 0o644\nn = 0o644\n'],
    ],
    files,
  ))

describe('a value that is only equal gains nothing', () =>
  commands(
    [
      [edit('doc.n++; doc.m = 644; doc.l = doc.python.length', 'a.yml', 'tail -n 3'), 'n: 2\nm: 644\nl: 2\n'],
      [`duh .python.length a.yml; duh 'doc => size(doc.python)' a.yml`, '2\n2\n'],
      [`duh 'doc => Object.keys(doc)' stack.yml 2>&1`, '- Store\n- Files\n'],
      [`T=Store ${edit('doc.z = process.env.T; doc.x = "plain"', 'swap.yml')}`, 'x: !Ref plain\ny: plain\nz: Store\n'],
      [edit('doc.n++', 'a.json'), '{"a": {"price": 4.50}, "ratio": 2.0, "n": 2}\n'],
      [`duh 'doc => Object.values(doc)' twins.yml`, '- x\n- x\n', warns(/no telling whether it is the !Ref x of \.a/)],
    ],
    files,
  ))

describe('a conversion says what it loses', () =>
  commands(
    [
      ['duh stack.yml -o o.json', '', warns(/^[^\n]*stack.yml: the tag !Ref at .Store.Name is dropped[^\n]*\n$/)],
      ['duh --to csv .files a.yml', 'name,mode\na,644\n', warns(/0644 at .\[0\].mode becomes the decimal number 644/)],
      ['duh --to json .n a.yml; duh --to json .Store.Plain stack.yml', '1\n"Files"\n'],
      [
        'duh -c --to json .name template.yml',
        '{"{\\"app_name\\":null}":null}\n',
        warns(/\{\{ app_name \}\} at \. is a map/),
      ],
      [`duh 'doc => ({ ...doc, port: 2 })' template.yml`, 'name: {{ app_name }}\nport: 2\n'],
    ],
    files,
  ))

describe('a tag under %TAG', () =>
  commands(
    [
      ['duh t.yml', 'a: !<!app-rgb> red\nb: !<tag:e.org,2000:x> z\n'],
      ['duh t.yml | duh --from yaml --to json -c', '{"a":"red","b":"z"}\n'],
      ['duh t.yml -o t.json', '', warns(/the tag !<!app-rgb> at .a is dropped/)],
      ['duh primary.yml', 'a: !<!my-rgb> red\n'],
    ],
    {
      't.yml': '%TAG !app! !app-\n%TAG !e! tag:e.org,2000:\n---\na: !app!rgb red\nb: !e!x z\n',
      'primary.yml': '%TAG ! !my-\n---\na: !rgb red\n',
    },
  ))

describe('a value from a side file keeps its spelling and tag', () =>
  commands(
    [
      ...['doc => { Object.assign(doc, side) }', 'doc => ({ ...doc, ...side })', 'doc => merge(doc, side)'].map(
        code => [
          `duh --load side=side.yml -i '${code}' main.yml; cat main.yml`,
          'id: 644\nmode: 0644\npython: 3.10\nbucket: !Ref Store\n',
        ],
      ),
      [
        `duh --load side=side.yml 'doc => { doc.id = side.python; doc.b = side.bucket }' main.yml`,
        'id: 3.10\nb: !Ref Store\n',
      ],
      [`duh --load side=side.yml 'doc => ({ v: side.python, id: doc.id })' main.yml`, 'v: 3.10\nid: 644\n'],
      [`duh --load side=side.yml 'doc => { doc.bucket = "Store" }' main.yml`, 'id: 644\nbucket: Store\n'],
    ],
    { 'main.yml': 'id: 644\n', 'side.yml': 'mode: 0644\npython: 3.10\nbucket: !Ref Store\n' },
  ))
