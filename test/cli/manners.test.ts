import { commands, fails, warns } from '../support/cases'
import { testOnTerminal } from '../support/needs'
import { sandbox } from '../support/sandbox'
import { terminal } from '../support/terminal'

const files = { abc: 'a\nb\nc\n', 'people.csv': 'name,city\nAda,Rome\n1984,Oslo\n', 'd.json': '{"a":1}\n' }

describe('a wrong command line', () => {
  commands(
    [
      [`duh --inplace . d.json`, '', fails(/Did you mean --in-place\?/, 2)],
      [`duh . d.json --indent`, '', fails(/--indent needs a value/, 2)],
      [`duh . d.json --to -c`, '', fails(/--to needs a value/, 2)],
      [`duh . d.json --indent two`, '', fails(/whole number/, 2)],
      [`duh . d.json --to html`, '', fails(/Choose from: json/, 2)],
      [`duh . d.json --eol windows`, '', fails(/lf, crlf/, 2)],
      [`duh . d.json --encoding klingon`, '', fails(/--encoding klingon/, 2)],
      [`duh . d.json -y`, '', fails(/belongs to: duh mv/, 2)],
      [`duh -i . d.json -o out`, '', fails(/-i and -o/, 2)],
      [`duh -i 'line => line' < abc`, '', fails(/standard input cannot be rewritten/, 2)],
      [`duh -i -s 'lines => lines' abc d.json`, '', fails(/-o FILE/, 2)],
      [`duh ' /* nothing */ ' abc`, '', fails(/missing function/, 2)],
      [`duh 'lien.trim()' abc`, '', fails(/invalid function.*Did you mean line\?/s, 2)],
      [`duh "'line => line'" abc`, '', fails(/invalid function.*quotes/s, 2)],
      [`duh 'line =' abc`, '', fails(/shell.*redirection/, 2)],
      [`duh line = abc`, '', fails(/cut short.*redirection/s, 2)],
      [`duh '{ print $1 }' abc`, '', fails(/awk/, 2)],
      [`duh s/a/b/g abc`, '', fails(/sed/, 2)],
      [`duh 'row => { a: 1, b: 2 }' abc`, '', fails(/parentheses/, 2)],
      [`duh 'x => (x' abc`, '', fails(/ends too soon\n {2}x => \(x\n {9}\^/, 2)],
      [`duh 'line => /a(/.test(line)' abc`, '', fails(/regular expression.*\n.*\n {11}\^/, 2)],
      [`duh '*.json'`, '', fails(/duh \. '\*\.json'/, 2)],
      [`duh rows.csv`, '', fails(/rows\.csv: no such file/)],
      [`duh my-data.json`, '', fails(/my-data\.json: no such file/)],
      [`echo old > out.csv; duh -o out.csv ./nope.json; cat out.csv`, 'old\n', warns(/no such file/)],
      [`duh .eslintrc.json`, '', fails(/no such file/)],
      [`duh .exports.json d.json`, '', fails(/Cannot read/)],
      [`duh 'p*.csv'`, '', fails(/missing function before the pattern/, 2)],
      [`duh abc 'line => line'`, '', fails(/before the files/, 2)],
      [`duh --filer line abc`, '', fails(/--filter/, 2)],
      [`duh -B n=0 'n++' abc`, '', fails(/line => \{ n\+\+ \}/, 2)],
      [`duh '.a | keys' d.json`, '1\n', warns(/-P '\.a \| keys'/)],
      [`duh '.a | 2' d.json`, '3\n'],
      [`duh ./data/2024.txt`, '', fails(/no such file/)],
      [`echo '{"csv":1}' | duh json.csv`, '1\n'],
      [`echo 5 > -1; echo 6 > -x; duh -- . -1 -x`, '5\n6\n'],
      [`duh -rc --indent=4 --no-color '"a" + x.a' d.json`, 'a1\n'],
    ],
    files,
  )
})

describe('a failing function', () => {
  test('names the place, the code, the item and the remedy', () => {
    expect(sandbox(files).duh(['row => row.name.trim()', 'people.csv'])).toEqual({
      out: 'Ada\n',
      code: 1,
      err: [
        'duh: people.csv:3: row.name.trim is not a function',
        '  row => row.name.trim()',
        '                  ^',
        '  row: {"name":1984,"city":"Oslo"}',
        '  "name" is a number here. Pass --strings to read every cell as text.',
        "  Try: duh --strings 'row => row.name.trim()' people.csv\n",
      ].join('\n'),
    })
  })

  commands(
    [
      [`duh '.a + .b.c' d.json`, '', fails(/\n {2}\.a \+ \.b\.c\n {10}\^\n/)],
      [`duh 'nope + line' abc`, '', fails(/\n {2}nope \+ line\n {2}\^\n/)],
      [
        `duh 'line => {\n  return JSON.parse(line)\n}' abc`,
        '',
        fails(/abc:1: .*\n {4}return JSON\.parse\(line\)\n +\^\n {2}line: "a"/),
      ],
      [`duh -n 'null.a'`, '', fails(/^duh: Cannot read(?!.*json:)/s)],
      [
        `cp -r "$PROJECT"/{bin,dist} .; ln -s "$PROJECT"/node_modules; node bin/duh.js 'line => nope' abc`,
        '',
        fails(/^(?!.*cli\.js)/s),
      ],
      [`duh 'line => { throw "stop" }' abc`, '', fails(/threw 'stop'/)],
      [`duh 'json => json.split(",")' d.json`, '', fails(/json mode the input is an object/)],
      [`duh 'fields => $2' abc`, '', fails(/fields\[1\]/)],
      [
        `echo 'export default (line: string): number =>\n  (line as any).a.b' > m.ts; duh -f m.ts abc`,
        '',
        fails(/abc:1.*m\.ts:2/s),
      ],
      [`duh 'line => new Promise(() => {})' abc`, '', fails(/never settled/)],
      [`duh 'line => { Promise.reject(Error("late")) }' abc`, '', fails(/^duh: late\n(?!.* at )/s)],
      [`duh --debug 'line => line.a.b' abc`, '', fails(/\n +at /)],
      [`duh 'row => row.name == 1984 ? process.exit(3) : row' people.csv`, 'name,city\nAda,Rome\n', { code: 3 }],
      [`duh 'line => { process.exitCode = 4 }' abc`, '', { code: 4 }],
      [`printf '{"a":1}\\n{\\n' | duh --from ndjson --skip-bad 'rows => rows.length'`, '1\n', warns(/:2:/)],
    ],
    files,
  )
})

describe('a file that is too long to hold is refused before it is read', () => {
  commands(
    ['text', 'lines', 'rows'].map(mode => [
      `truncate -s 600M big.csv; duh '${mode}.length' big.csv`,
      '',
      fails(/big\.csv: .*500 MB.*stream/s),
    ]),
  )
})

describe('streams', () => {
  const afterFirst = next =>
    `for i in $(seq 600); do [ -s seen ] && break; sleep 0.05; done; [ -s seen ] && echo '${next}'`
  const live = (first, next, duh) =>
    `{ printf '${first}\\n'; ${afterFirst(next)}; } | ${duh} | while read -r l; do echo "$l" | tee -a seen; done`
  commands(
    [
      [`set +o pipefail; duh -n 'function* () { for (;;) yield 1 }' | head -1; echo \${PIPESTATUS[0]}`, '1\n0\n'],
      [`set +o pipefail; yes | duh 'line => { console.log(line) }' | head -1; echo \${PIPESTATUS[1]}`, 'y\n0\n'],
      [`duh 'line => { process.stdout.write("<"); console.error("!"); return line }' abc 2>&1 | head -2`, '<!\na\n'],
      [
        `duh 'line => { child_process.execSync("echo -", { stdio: "inherit" }); return line }' abc | tr -d '\\n'`,
        '-a-b-c',
      ],
      [
        `duh 'row => { console.log(row.city); row.n = 1 }' people.csv`,
        'Rome\nname,city,n\nAda,Rome,1\nOslo\n1984,Oslo,1\n',
      ],
      [
        `duh 'row => { console.log(1); if (row.name > 1) row.n = 1 }' people.csv | grep name`,
        'name,city,n\n',
        { err: /"Ada" in column "name" is text/ },
      ],
      [live('{"a":1}', '{"a":2}', 'duh .a'), '1\n2\n'],
      [live('a', 'b', `duh 'async line => line'`), 'a\nb\n'],
      [live('a', 'b', `duh --concurrency 4 'line => new Promise(done => setTimeout(done, 5, line))'`), 'a\nb\n'],
      [live('a', 'b', `duh -j 2 'line => line'`), 'a\nb\n'],
      [live('k,n\\na,1', 'b,2', `duh 'row => row.n > 0'`), 'k,n\na,1\nb,2\n'],
      [`duh 'line => line' <(echo a) /dev/null`, 'a\n'],
      [`duh 'async line => line' <(echo a) - - <<< b`, 'a\nb\n'],
      [`duh --color -c . d.json | grep -c $'\\e'`, '1\n'],
    ],
    files,
  )
})

describe('on a terminal', () => {
  const shown = (command, options) => terminal(sandbox(files), command, options).finished()

  testOnTerminal('false earns a hint', async () => {
    expect((await shown(`duh 'line => line < "b"' abc`)).text).toMatch(/^a\n.*--filter/)
  })

  testOnTerminal('a forgotten return earns a hint', async () => {
    expect((await shown(`duh 'json => { a: json.a }' d.json`)).text).toContain('needs parentheses')
  })

  testOnTerminal('JSON is coloured unless NO_COLOR is set', async () => {
    expect((await shown('duh d.json')).raw).toContain('\x1b[')
    expect((await shown('duh d.json', { env: { NO_COLOR: '1' } })).raw).not.toContain('\x1b[')
  })

  testOnTerminal('a workbook is refused', async () => {
    expect(await shown('duh --to xlsx people.csv')).toMatchObject({
      code: 2,
      text: expect.stringContaining('-o book.xlsx'),
    })
  })
})
