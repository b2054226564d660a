import { commands, fails, warns } from '../support/cases'
import { corrections } from '../support/corrections'

const files = {
  'a.yml': 'version: 1.2.3 # pinned\nname: app\n',
  'u.json': '[{"name":"a","mail":"m"},{"name":"b"}]\n',
  'd.json': '{"v":"1.0","o":{"a":1}}\n',
  'p.csv': 'item,note\nbolt,x\nnut,\n',
  'a.ini': 'host=old\n',
  'a.js': 'let old = undefined\n',
  'empty.yml': '# overrides go here\n',
  'empty.jsonl': '',
  'none.json': '[]\n',
  'header.csv': 'a,b\n',
}

describe('a key that is deleted through undefined', () => {
  commands(
    [
      [
        `duh -i 'doc => { doc.version = process.env.UNSET }' a.yml; cat a.yml`,
        'name: app\n',
        warns(/\.version is undefined/),
      ],
      [`duh -i 'json => ({ ...json, o: { a: json.o.b } })' d.json`, '', warns(/\.o\.a is undefined/)],
      [
        `duh -i 'json => json.map(u => ({ name: u.title }))' u.json`,
        '',
        warns(/^[^\n]*\[0\]\.name is undefined[^\n]*\n[^\n]*\n$/),
      ],
      [`duh -i 'row => { row.note = process.env.UNSET }' p.csv`, '', warns(/p\.csv:2: .*empties the cell/)],
      [`gzip a.yml; duh -i 'doc => set(doc, "name", process.env.UNSET)' a.yml.gz`, '', warns(/\.name is undefined/)],
      // These are meant, or lose nothing.
      [`duh -i 'doc => { delete doc.version }' a.yml; cat a.yml`, 'name: app\n'],
      [`duh -i 'doc => ({ ...doc, version: undefined })' a.yml; cat a.yml`, 'name: app\n'],
      [`duh -i 'doc => { doc.version = process.env.UNSET ?? doc.version }' a.yml; cat a.yml`, files['a.yml']],
      [`duh -i 'row => ({ mail: row.mail })' u.json; duh -c . u.json`, '[{"mail":"m"},{}]\n'],
      [
        `duh -i 'json => json.toReversed().map(u => ({ mail: u.mail }))' u.json; duh -c . u.json`,
        '[{},{"mail":"m"}]\n',
      ],
    ],
    files,
  )
})

describe('undefined, NaN or [object Object] in new text', () => {
  commands(
    [
      [
        `duh -i 'line => line.replace("old", process.env.UNSET)' a.ini; cat a.ini`,
        'host=undefined\n',
        warns(/host=undefined/),
      ],
      [`duh -i 'line => line + line * 2 + "px"' a.ini`, '', warns(/has NaN in it/)],
      [`duh --diff 'json => { json.v += json.o }' d.json | wc -l`, '5\n', warns(/has \[object Object\] in it/)],
      [`duh -i 'line => line === undefined ? "" : line + line.x' a.ini`, '', warns(/has undefined in it/)],
      [`printf '\\xff\\xfea\\0\\n\\0' > w; duh -i 'line => line + line.x' w`, '', warns(/aundefined/)],
      [`duh -i 'line => line + ";"' a.js; cat a.js`, 'let old = undefined;\n'],
      [`duh -i 'line => line + " undefined"' a.ini; cat a.ini`, 'host=old undefined\n'],
      [`duh -i --arg v=NaN 'line => line + v' a.ini; cat a.ini`, 'host=oldNaN\n'],
      [`seq 30000 > n; duh -i 'line => crypto.hash("sha256", line, "base64")' n; grep -q NaN n`, ''],
      [
        `duh mv -y 'file => file.match(/\\d/)?.[0] + ".ini"' a.ini; ls *.ini`,
        'a.ini\n',
        warns(/undefined\.ini.*--force/s),
      ],
      [`duh mv -y 'file => parseInt(file) + 1 + ".ini"' a.ini`, '', fails(/NaN\.ini/)],
      [`duh mv -y --force 'file => file.x + ".ini"' a.ini`, 'a.ini -> undefined.ini\n'],
      [`touch undefined; duh mv -y 'file => file + 1' undefined`, 'undefined -> undefined1\n'],
    ],
    files,
  )
})

describe('empty input', () => {
  commands(
    [
      [`duh --assert 'json.ok'`, '', warns(/assertion was not tried/)],
      [`duh -q --assert 'row.a > 0' header.csv`, '', warns(/header\.csv: there is no row/)],
      [`duh 'json => { json.a = 1 }'`, '', warns(/no document to edit/)],
      [`duh -i 'doc => ({ ...doc, a: 1 })' empty.yml; cat empty.yml`, files['empty.yml'], warns(/no document to edit/)],
      [`duh -i 'row => { row.a = 1 }' empty.jsonl`, '', warns(/no row to edit/)],
      [`duh -i 'row => { row.a = 1 }' none.json header.csv; cat none.json`, '[]\n'],
      [`duh -i 'line => line.trim()' empty.jsonl; wc -c < empty.jsonl`, '0\n'],
      [`duh -c --assert 'rows => rows.length >= 0' empty.jsonl -q -E '"ran"'`, 'ran\n'],
    ],
    files,
  )
  corrections(
    [
      [
        `duh -i 'doc => { doc.a = 2 }' empty.yml`,
        /no document to edit/,
        '# overrides go here\na: 2\n',
        'cat empty.yml',
      ],
    ],
    files,
  )
})

describe('a result that would destroy the file comes with the command that was meant', () => {
  corrections(
    [
      [`duh -i 'json => json.v.replace("1", "2")' d.json`, /single value/, '{"v":"2.0","o":{"a":1}}\n', 'cat d.json'],
      [`duh -i '.o.a + 1' d.json`, /single value/, '{"v":"1.0","o":{"a":2}}\n', 'cat d.json'],
      [`duh -i 'json => json.v.includes("1")' d.json`, /single value/, 'true\n'],
      [`duh -i .o.a d.json`, /single value/, '1\n'],
      [`duh -i 'row => row.name.toUpperCase()' u.json`, /record became/, '["A","B"]\n', `duh -c 'map("name")' u.json`],
      [`duh -i 'line => { line.toUpperCase() }' a.ini`, /returned nothing/, 'HOST=OLD\n', 'cat a.ini'],
    ],
    files,
  )
})
