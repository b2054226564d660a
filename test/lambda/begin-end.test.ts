import { commands, fails } from '../support/cases'

const files = {
  ab: 'a:b\nc:d\n',
  'm.mjs': 'let n = 0\nexport const start = () => { n = 10 }, report = async () => n\nexport default line => { n++ }\n',
}

describe('--begin and --end call a function that they are given', () => {
  commands(
    [
      [`duh -B start -f m.mjs -E report ab`, '12\n'],
      [`duh -M m.mjs -B m.start -n 1 -E m.report`, '1\n10\n'],
      [`duh -B '() => { mark = "!" }' 'line => line + mark' ab`, 'a:b!\nc:d!\n'],
      [`duh -B 'async function () { n = await 1 }' -n n`, '1\n'],
      [`duh -B 'let n = 1; (() => { n++ });' -n n`, '2\n'],
      [`duh -B 'function twice(s) { return s + s }' -n 'twice(2)'`, '4\n'],
      [`duh -B 'async function one() { return 1 }' -n 'one()' -E one`, '1\n1\n'],
      [`duh -B 'n = 0; count = () => ++n' -n n`, '0\n'],
      [`duh -B '() => nope()' -n 1`, '', fails(/nope is not defined\n {2}\(\) => nope\(\)\n {8}\^/)],
    ],
    files,
  )
})

describe('--begin sets the separator', () => {
  commands(
    [
      [`duh -B 'context.separator = ":"' 'fields[1]' ab ab`, 'b\nd\nb\nd\n'],
      [`duh -B 'context.separator = ":"' -i 'fields => { fields[0] = 1 }' ab; cat ab`, '1:b\n1:d\n'],
      [`duh -B '() => { context.separator = /B|:/i }' 'fields.length' ab`, '3\n2\n'],
      [`duh -B 'const context = {}; context.separator = ":"' 'fields[0]' ab`, files.ab],
      [`duh -B 'context.separator = ":"' 'fields => context.line' ab`, '', fails(/context is not defined/)],
    ],
    files,
  )
})
