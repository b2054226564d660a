import { commands, fails, warns } from '../support/cases'
import { corrections } from '../support/corrections'
import { sandbox } from '../support/sandbox'
import { keys, terminal } from '../support/terminal'

const files = {
  log: 'ok 1\nERROR 2\nok 3\n',
  'a.json': '{"log":{"max-size":3,"runs-on":"x"},"n":5,"items":[{"n":1,"tags":["a"]},{"n":2,"tags":["b"]}]}\n',
  'b.json': '{"b":2}\n',
  'n.jsonl': '{"n":1}\n{"n":2}\n',
  'p.csv': 'name\n1984\n',
}

describe('false stops the reading', () => {
  corrections(
    [
      [`duh 'line => line.includes("ERROR")' log`, /log:1: false stopped/, 'ERROR 2\n'],
      [`cat log | duh 'fields[1] > 1'`, /false stopped/, 'ERROR 2\nok 3\n'],
      [`duh 'line => /E/.test(line) && line.toLowerCase()' log`, /false stopped/, 'error 2\n'],
      [`duh -e 'line => /E/.test(line)' -e 'x.length' log`, /false stopped/, '7\n'],
      [`duh -i 'line => !line.includes("E")' log`, /cut the file short/, 'ok 1\nok 3\n', 'cat log'],
    ],
    files,
  )
  commands(
    [
      [`duh 'line => line !== "ok 3"' log; duh 'line => line !== "ok 3"' < <(cat log)`, 'ok 1\nERROR 2\n'.repeat(2)],
      [`duh '(line, i) => i < 1' log; duh 'line => /E/.test(line) ? false : line' log`, 'ok 1\nok 1\n'],
      [`duh 'line => line > "p"' log log 2>&1 | grep -c warning`, '1\n'],
      [`duh -i '(line, i) => i < 1' log; cat log`, 'ok 1\n', warns(/log:2: false cut the file short/)],
      [`mkfifo p; exec 3<> p; echo a >&3; duh 'line => line > "p"' < p`, '', warns(/false stopped/)],
    ],
    files,
  )
})

describe('a script in place of code', () => {
  const scripts = {
    ...files,
    'fn.js': 'module.exports = json => json.b\n',
    tidy: '#!/usr/bin/env -S duh -e\nexport default x => x.b\n',
  }
  corrections(
    [
      ['duh -e ./tidy b.json', /-e takes code, but .\/tidy is a file/, '2\n'],
      ['duh -e fn.js b.json', /pass it with -f/, '2\n'],
      ['duh fn.js b.json', /pass it with -f/, '2\n'],
    ],
    scripts,
  )
  commands([['touch 2; echo 8 | duh -e ./2', '4\n']], scripts)
})

describe('code in another language', () => {
  corrections(
    [
      [`duh .log.max-size a.json`, /subtraction/, '3\n'],
      [`duh -r 'json => json.log.runs-on' a.json`, /subtraction/, 'x\n'],
      [`duh -c '.items[].n' a.json`, /jq's/, '[1,2]\n'],
      [`duh -c '.items[].tags[]' a.json`, /jq's/, '["a","b"]\n'],
      [`duh -c '.items[] | select(.n > 1) | .tags[0]' a.json`, /jq's/, '["b"]\n'],
      [`duh '.items | length' a.json`, /\.items\.length/, '2\n'],
      [`duh '.items | map(.n) | add' a.json`, /bitwise/, '3\n'],
      [`duh -c '.log | pick("runs-on")' a.json`, /bitwise/, '{"runs-on":"x"}\n'],
      [`duh s/ok/it\\'s/g log`, /sed/, "it's 1\nERROR 2\nit's 3\n"],
      [`duh '{ print $2, $1 }' log`, /awk/, '1 ok\n2 ERROR\n3 ok\n'],
    ],
    files,
  )
  commands(
    [
      [`duh '.n-Math.E > 2' a.json; duh '.n-size(.items)' a.json; duh --arg k=1 .n-k a.json`, 'true\n3\n4\n'],
      [`duh -n '"a.max-size"'`, '"a.max-size"\n'],
    ],
    files,
  )
})

describe('an error ends with the command that works', () => {
  corrections(
    [
      [`duh -r 'row => context.file' b.json`, /third parameter/, 'b.json\n'],
      [`duh 'async (line) => index' log`, /second parameter/, '0\n1\n2\n'],
      [`duh 's => s.toUpperCase()' log`, /invalid JSON/, 'OK 1\nERROR 2\nOK 3\n'],
      [`duh 'x.replace("b", "c")' b.json`, /not a function/, '{"c":2}\n'],
      [`duh toUpper log`, /invalid JSON/, 'OK 1\nERROR 2\nOK 3\n'],
      [`duh 'lien.length' log`, /Did you mean line/, '4\n7\n4\n'],
      [`duh 'line => { n++ }' -E n log`, /first value/, '3\n'],
      [`duh 'row => row.name.trim()' p.csv`, /is a number here/, '1984\n'],
      [`duh 'row => { a: row.n, b: 0 }' n.jsonl`, /parentheses/, '{"a":1,"b":0}\n{"a":2,"b":0}\n'],
      [`duh --compat . b.json`, /unknown option/, '{"b":2}\n'],
      [`duh b.json 'json => json.b'`, /before the files/, '2\n'],
      [`printf 'a: 1\\n' | duh .a`, /looks like YAML/, '1\n'],
    ],
    files,
  )
})

describe('a command that does nothing useful', () => {
  corrections(
    [
      [`duh -c '(a, b) => ({ n: a.n, ...b })' a.json b.json`, /b is the index/, '{"n":5,"b":2}\n'],
      [`duh 'line => { line.length }' log`, /returned nothing/, '4\n7\n4\n'],
      [`duh -c 'json => { b: json.b }' b.json`, /returned nothing/, '{"b":2}\n'],
    ],
    files,
  )
  commands(
    [
      [`duh '(doc, i) => i' a.json b.json; duh .missing b.json`, '0\n0\n'],
      [`duh . b.json -o b.parquet; duh -c . b.parquet`, '{"b":2}\n', warns(/cannot write the \.parquet format/)],
      [`duh 'line => line' log -o log.html; duh -r .log.__ a.json -o a.sql; duh . b.json -o b.bak`, ''],
      [`duh --to json . b.json -o b.db`, ''],
      [`duh 'json => { if (!json.b) throw new Error("no b") }' b.json`, ''],
      ["printf 'a\\n1\\n' > t.csv; duh 'row => `<p>${row.a}</p>`' t.csv -o t.html; cat t.html", '<p>1</p>\n'],
      [`printf 'a\\n1\\n' > t.csv; duh t.csv -o t.html`, '', warns(/cannot write the \.html format/)],
      [`printf '# of items,colour\\n1,a\\n' > t.csv; duh .length t.csv`, '1\n'],
      [`printf 'colour,n\\nred,1\\n#ff0000,2\\n' > t.csv; duh .length t.csv`, '2\n'],
    ],
    files,
  )
})

describe('with no arguments', () => {
  commands(
    [
      [`cat b.json | duh`, '{\n  "b": 2\n}\n'],
      [`duh < /dev/null`, '', fails(/^Usage/, 2)],
    ],
    files,
  )
})

describe('on a terminal', () => {
  const shown = async command => (await terminal(sandbox(files), command).finished()).text

  test('a quoted JSON string and a column of booleans get the right command', async () => {
    expect(await shown(`duh 'json => JSON.stringify(json)' b.json`)).toContain(`Try: duh -r 'json => JSON`)
    expect(await shown(`duh '.n > 1' n.jsonl`)).toContain(`Try: duh --filter '.n > 1' n.jsonl`)
    expect(await shown(`duh '.b > 1' b.json`)).toBe('true\n')
    expect(await shown('duh')).toMatch(/^Usage/)
  })

  test.each([
    ['n', files.log],
    ['y', 'ok 1\n'],
  ])('-i asks after a warning: %s', async (answer, content) => {
    const box = sandbox(files)
    const screen = terminal(box, `duh -i 'line => !line.includes("E")' log`)
    await screen.waitFor('Write all the same?')
    screen.send(answer + keys.enter)
    expect((await screen.finished()).code).toBe(0)
    expect(box.read('log')).toBe(content)
  })
})
