import { parse } from 'dotenv'
import fc from 'fast-check'
import { env } from '../../../src/formats/env/env'
import { commands, fails, warns } from '../../support/cases'
import { sandbox } from '../../support/sandbox'
import { awkward, edits, named, set, textOf } from '../pairs/support'

const { read, edit } = named(env, '.env')

test('any text is read as dotenv reads it', () => {
  const pieces = [...'ab =:#\'"`\\$\n', '\nA=', '\nB=', '\nexport C = ', '\nD: ', '\\n', '\r\n']
  // Single-quoted pieces in a row are read as the shell reads them.
  const text = textOf(pieces, 16).filter(text => !text.includes("''"))
  fc.assert(fc.property(text, text => void expect(read(`${text}\n`)).toEqual(parse(`${text}\n`))))
})

test('sh reads any value that is written, and so does dotenv unless there is a warning', () => {
  const values = [...fc.sample(awkward), 'a\rEVIL=1', 'a\r\n', "'\nEVIL=$1\n'"]
  const script = values.map(value => {
    let warned = false
    const text = edit('A="old"# c\nB=\'#\'\n', set(['A'], value), () => (warned = true))
    expect(read(text)).toEqual({ A: value, B: '#' })
    expect(parse(text)).toEqual({ A: warned ? expect.any(String) : value, B: '#' })
    return `${text}printf '%s\\0' "$A"\n`
  })
  const { out, err } = sandbox({ script: script.join('') }).sh('sh script')
  expect([out.split('\0').slice(0, -1), err]).toEqual([values, ''])
})

edits({ edit }, [
  ['quotes and export stay', 'export A="x" # c\n', () => ({ A: 'y', B: 1 }), 'export A="y" # c\nexport B=1\n'],
  ['the last of a repeated key changes', 'A=1\nB=2\nA=3\n', set(['A'], 4), 'A=1\nB=2\nA=4\n'],
  ['a repeated key is removed whole', 'A=1\nB=2\nA=3\n', ({ B }) => ({ B }), 'B=2\n'],
  ['no blank lets the shell run a value', 'A= x\nB = y\n', () => ({ A: 'ls', B: 'z', C: 1 }), 'A=ls\nB = z\nC=1\n'],
  ['other lines stay', 'set -a\nA=\nset +a\n', () => ({ A: '~', B: '' }), "set -a\nA='~'\nB=\nset +a\n"],
  ['a file of comments', '# c\n', set(['A'], "it's"), '# c\n\nA="it\'s"\n'],
])

commands(
  [
    [`duh -r .B .env.local prod.env`, '$A\n2\n'],
    [`echo '{"A":"a b","B":1.0}' | duh -o .env; cat .env`, "A='a b'\nB=1.0\n"],
    [
      `duh -i "env => { env.B = \\"'\\$\\" }" prod.env; cat prod.env`,
      "B=''\\''$'\n",
      warns(/prod\.env: \.B is quoted for sh/),
    ],
    [`echo 'MY KEY=1' | duh -c --from env --to json`, '{}\n', warns(/:1:1: this line is no KEY=value/)],
    [
      `printf 'set -a\\nA\\nB="x\\n' | duh -r --from env .B`,
      '"x\n',
      warns(/:2:1: this line is no[^]*:3:3: this quote/),
    ],
    [`duh 'env => { env.B += "/x" }' .env.local`, "A=1\nB='$A/x'\n", warns(/no longer expand its \$A/)],
    [`duh '.B + 1' prod.env`, '"21"\n', warns(/joins the digits/)],
    [`duh '.B === true' prod.env`, 'false\n', warns(/never equals the boolean true[^]*=== "true"/)],
    [`duh '.B === "2" && .B + "px"' prod.env`, '"2px"\n'],
    [`duh .B < prod.env`, '', fails(/pass --from env/)],
    [`duh -n '({ "a.b": 1 })' --to env`, 'a.b=1\n', warns(/sh cannot assign/)],
    [`duh -i 'env => { env["A;ls"] = 1 }' prod.env`, '', fails(/cannot hold the key at \.\["A;ls"\]/)],
    [`duh -i 'env => { env.A = [1] }' prod.env`, '', fails(/cannot hold an array at \.A/)],
    [`duh -i 'env => { env.A = "\\0" }' prod.env`, '', fails(/cannot hold the text at \.A/)],
    [`echo '{"A":1} {"A":2}' | duh --to env`, 'A=1\n', fails(/several results/)],
  ],
  { '.env.local': 'A=1\nB=$A\n', 'prod.env': 'B=2\n' },
)
