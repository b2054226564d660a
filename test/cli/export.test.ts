import { commands } from '../support/cases'
import { sandbox } from '../support/sandbox'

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
