import { gzipSync } from 'node:zlib'
import fc from 'fast-check'
import { commands, fails } from '../support/cases'
import { printed, sandbox } from '../support/sandbox'

const files = {
  abc: '\ufeffb é\r\na\r\nc',
  'd.json': '{"a":[2,1],"s":"x"}\n{"a":[],"s":"y"}\n',
  'odd.json': '{"a":[1.0,12345678901234567890],"s":{"2":1,"1":2}}\n',
  'p.csv': 'item,price\nbolt,1.50\nnut,2\n',
  'c.yaml': 'a: [1]\ns: z\n',
}

describe('an exported script prints what the command prints', () => {
  const compare = (args, inputs, withDuh) => {
    const box = sandbox(files)
    const expected = box.sh(`duh ${args} ${inputs}`)
    expect(expected.out).not.toBe('')
    for (const [flag, script] of [
      ['--export', 's.mjs'],
      ['--export=cjs', 's.cjs'],
    ]) {
      const path = withDuh ? '' : 'PATH=/nowhere'
      expect(box.sh(`duh ${flag} ${args} > ${script}; ${path} "${process.execPath}" ${script} ${inputs}`)).toEqual(
        expected,
      )
      if (!withDuh) expect(box.read(script)).not.toContain('lambduh')
    }
  }

  test.each([
    [`'(line, i, { file, line: n, count }) => line !== "c" && [file, i + n + count, { line }]'`, 'abc abc'],
    [`--filter 'line.length > 1'`, '< abc'],
    [`-q --arg k=1 -B 'let n = 0; m = 0 // start' --after-each 'm++' 'n += line.length' -E '({ n, m, k })'`, 'abc'],
    [`-s --eol crlf 'lines => lines.sort()'`, 'abc abc'],
    [
      `-e 'async function* (line) { yield line; yield 1n }' -e 'x !== "a" || null' -e 'path.join("/", String(x))'`,
      'abc',
    ],
    [`'line => line.matchAll(/\\w/g)'`, 'abc'],
    [`'text => text.toUpperCase()'`, 'abc'],
    [`-F é --ofs + 'fields => [fields[0], fields.length]'`, 'abc'],
    [`-r .s`, 'd.json'],
    [`-c 'json => { json.a.sort() }'`, '< d.json'],
    [`--indent 1 'json => { json.m = new Map([["k", new Set([2n ** 64n])]]) }'`, 'd.json'],
    [`-s 'all => all.length'`, 'd.json d.json'],
  ])('with Node alone: %s', (args, inputs) => compare(args, inputs, false))

  test.each([
    [`-c 'x => x'`, '< odd.json'],
    [`.s`, 'c.yaml'],
    [`'row => row.price > 1.7'`, 'p.csv'],
    [`--to yaml -P '.a | map(add(1))'`, '< d.json'],
    [`-F ' ' 'fields => camelCase(fields[0])'`, 'abc'],
  ])('with the package: %s', (args, inputs) => compare(args, inputs, true))
})

const alone = `PATH=/nowhere "${process.execPath}"`

test('with Node alone, it gives the output, errors and exit code of the command, whatever the input', () => {
  const inputs = {
    ...files,
    empty: '',
    'latin.txt': Buffer.from('caf\xe9\nb\n', 'latin1'),
    'wide.txt': Buffer.from('\ufeffa\nb\n', 'utf16le'),
    'cr.txt': 'a\rb\r',
    'packed.json.gz': gzipSync('{"a":[3,1]}'),
    'notes.jsonc': '{ "a": [1.50], // why\n "s": "x" }',
    'bad.jsonl': '{"a":[1]}\n{oops\n',
    'rare.yaml': '? a\n: &x [1]\ns: *x\n',
    'c.toml': 'a = [2, 1]\n',
  }
  const box = sandbox(inputs)
  const some = (...choices) => fc.constantFrom(...choices)
  const result = some(
    '$',
    '[$, index, context]',
    'new Map([[2, $], [1, 1n]])',
    '$.a.sort()[0] === 1',
    '{ $.seen = true }',
    'index < 1',
    'index ? null : undefined',
    '$.toString',
    '$.no.such',
    'Promise.reject(new Error("no"))',
    'new Set([NaN, new Date(0)]).values()',
    '(console.log("said"), Buffer.from("é"))',
    'process.exit(3)',
  )
  const step = fc
    .tuple(some('line', 'lines', 'text', 'fields', 'json'), result)
    .map(([name, body]) => `(${name}, index, context) => ${body.replaceAll('$', name)}`)
  const options = fc.subarray(
    [['-c'], ['-r'], ['-s'], ['--filter'], ['--color'], ['--eol', 'crlf'], ['-B', 'n = 1', '-E', '({ n })']],
    { maxLength: 2 },
  )
  const named = fc.array(some(...Object.keys(inputs), 'gone.txt', '-'), { maxLength: 3 })
  const cases = fc.sample(fc.tuple(step, options, named, some('mjs', 'cjs')), Number(process.env.RUNS ?? 30))

  const codes = cases.map(([code, flags, names, extension]) => {
    const args = [...flags.flat(), '-e', code]
    box.write(`s.${extension}`, box.duh([extension === 'mjs' ? '--export' : '--export=cjs', ...args]).out)
    expect(box.read(`s.${extension}`)).not.toContain('lambduh')
    const input = files['odd.json']
    const expected = box.duh([...args, ...names], { input })
    const actual = box.sh(`${alone} s.${extension} ${names.join(' ')}`, { input })
    // A corrected command is spelt as the command line was, which for a script is its own way.
    const comparable = run => ({ args, names, ...run, err: run.err.replace(/Try: .*/g, 'Try') })
    expect(comparable(actual)).toEqual(comparable(expected))
    return expected.code
  })
  expect(codes).toEqual(expect.arrayContaining([0, 1]))
})

test.each([`line + "!"`, String.raw`line.replace(/\w/, '-')`, 'line => `${line}!`', 'line => {\n  return line + 1\n}'])(
  'the script opens with the function as it was typed: %j',
  code => {
    const box = sandbox({ f: 'a\n' })
    box.write('s.mjs', box.duh(['--export', code]).out)
    expect(box.read('s.mjs').slice(0, 400)).toContain(code)
    expect(box.sh(`${alone} s.mjs f`)).toEqual(box.duh([code, 'f']))
  },
)

test('code with every kind of quote in it is kept', () => {
  const box = sandbox({ f: 'a\n' })
  box.write('s.mjs', box.duh(['--export', '--arg', 'k=\\', '`${line}\\t` + "\'" + k']).out)
  expect(box.sh(`${alone} s.mjs f`)).toEqual(printed("a\t'\\\n"))
})

describe('a standalone script', () => {
  commands(
    [
      [
        `echo 'compact: true' > .lambduhrc; duh --export .a > s.mjs; rm .lambduhrc; ${alone} s.mjs d.json`,
        '[2,1]\n[]\n',
      ],
      [
        `duh --export .s > s.mjs; echo 'raw: true' > .lambduhrc; echo oops > .lambduh.js; node s.mjs d.json`,
        '"x"\n"y"\n',
      ],
      [`duh --export line > s.mjs; echo a > ./-i; ${alone} s.mjs -i`, 'a\n'],
      [`duh --export line > s.mjs; seq 3000000 > big; ${alone} s.mjs big | tail -1`, '3000000\n'],
      [`duh p.csv -o b.xlsx; duh --export 'json => json.length' > s.mjs; node s.mjs b.xlsx`, '2\n'],
      [`duh --export .s > s.mjs; node s.mjs '*.yaml'`, 'z\n'],
      [`duh --export .s > s.mjs; ${alone} s.mjs '*.yaml'`, '', fails(/takes the package .*duh command on the PATH/s)],
      [`duh --export line | sed "s/^const options = \\[/&'-i',/" > s.mjs; node s.mjs abc`, '', fails(/--export/, 2)],
      [`duh --export line | grep -cE '^// == (acorn|yaml) '`, '2\n'],
    ],
    files,
  )
})

describe('--explain', () => {
  const row = label => `| grep '^${label}' | tr -s ' '`
  commands(
    [
      [
        `duh --explain '({ price }) => price' p.csv ${row('mode')}`,
        'mode row (the parameter takes a row of a table apart)\n',
      ],
      [`duh --explain -P 'line.trim() | upperCase' ${row('name')}`, 'name upperCase: lodash/fp\n'],
      [
        `duh --explain -j 3 'line => line' abc ${row('threads')}`,
        'threads 3 (-j asks for it, and the function keeps no state and has no side effects)\n',
      ],
      [
        `duh --explain -j 3 'line => Date.now()' abc ${row('threads')}`,
        'threads 1 (the function may have state or side effects: it uses Date)\n',
      ],
      [
        `echo 'require("fs").writeFileSync("ran", ""); module.exports = rows => 1' | tee m.js > .lambduh.js
         duh --explain -B 'fs.writeFileSync("ran", "")' -f m.js ${row('mode')}; test ! -e ran`,
        'mode rows (from the name rows)\n',
      ],
    ],
    files,
  )
})
