import fs from 'node:fs'
import { printed, project, sandbox } from '../support/sandbox'

const math = `module.exports = {
  add: (a, b) => a + b,
  show: async (...args) => JSON.stringify(args),
  twice(n) { return this.add(n, n) },
  nothing() { console.log('ran') },
  answer: { is: 42 },
  fail() { throw new Error('no luck') },
}
`
const box = sandbox({
  'math.js': math,
  'greet.mjs': 'export default name => `Hello, ${name ?? "you"}`',
  'both.ts': 'export default (word?: string) => `default ${word}`\nexport const build = (): string => "built"',
  'object.mjs': 'export default { ping: () => "pong" }',
  'instance.js': 'module.exports = new (class { n = 1; next() { return ++this.n } })()',
  'data.json': '{"port":80}',
  'status.js': 'module.exports = () => { console.log("first"); process.exitCode = 3; return "second" }',
})
const call = words => box.sh(`duh call ${words}`)

describe('duh call', () => {
  test.each([
    ['./math.js add 1 -2', '-1\n'],
    ['math.js twice 4', '8\n'],
    ['math.js nothing', 'ran\n'],
    ['math.js answer', '{\n  "is": 42\n}\n'],
    ['-q status.js || echo $?', 'first\n3\n'],
    ['greet.mjs', 'Hello, you\n'],
    ['greet.mjs World', 'Hello, World\n'],
    ['both.ts build', 'built\n'],
    ['both.ts ./src', 'default ./src\n'],
    ['both.ts true', 'default true\n'],
    ['both.ts default word', 'default word\n'],
    ['object.mjs ping', 'pong\n'],
    ['instance.js next', '2\n'],
    ['data.json port', '80\n'],
    ['data.json', '{\n  "port": 80\n}\n'],
    ['path basename a/b.txt .txt', 'b\n'],
    ['math.js add 12345678901234567890 10000000000000000001', '22345678901234567891\n'],
  ])('%s', (words, out) => expect(call(words)).toEqual(printed(out)))

  test.each([
    [`1 007 null '[1]' '"2"' '' two`, [1, '007', null, [1], '2', '', 'two']],
    ['--x 1 a --y=b --z -2', ['a', { x: 1, y: 'b', z: -2 }]],
    ['--help -q --version', [{ help: '-q', version: true }]],
    ['--fast --tag a --tag b', [{ fast: true, tag: ['a', 'b'] }]],
    ['--fast -- --x 1', ['--x', 1, { fast: true }]],
    ['--__proto__ 1', [{ ['__proto__']: 1 }]],
  ])('the arguments %s', (words, args) =>
    expect(call(`math.js show ${words}`)).toEqual(printed(JSON.stringify(args) + '\n')),
  )

  test.each([
    ['', /missing module/],
    ['math.js', /no default function\n.*add, show, twice/],
    ['math.js ad 1 2', /no export named "ad"\n.*add, show.*\n.*Did you mean add\?/],
    ['math.js toString', /no export named "toString"/],
    ['both.ts clean', /It exports: build\n.*default clean/],
    ['math.js answer 1', /answer is not a function/],
  ])('"%s" is a wrong command line', (words, message) =>
    expect(call(words)).toEqual({ out: '', err: expect.stringMatching(message), code: 2 }),
  )

  test("an error points into the module's source", () => {
    expect(call('math.js fail')).toMatchObject({
      err: expect.stringMatching(/^duh: math.js:7:\d+: no luck\n.*fail/),
      code: 1,
    })
  })

  test('the function may print, and set the exit code', () => {
    expect(call('status.js')).toEqual({ out: 'first\nsecond\n', err: '', code: 3 })
  })
})

describe('lambduh/runnable', () => {
  const runnable = 'require("lambduh/runnable")\n'
  box.write('tool.js', math + runnable)
  box.write('user.js', 'console.log(require("./tool.js").add(1, 1))')
  box.write('outer.js', `exports.four = () => require("./tool.js").twice(2)\nrequire("./tool.js")\n${runnable}`)
  fs.mkdirSync(box.path('node_modules'))
  fs.symlinkSync(project, box.path('node_modules/lambduh'))

  test.each([
    ['node tool.js add 1 2', '3\n'],
    ['node tool.js show --x 1', '[{"x":1}]\n'],
    ['node user.js add 1 2', '2\n'],
    ['node outer.js four', '4\n'],
    [`node -e 'require("./tool.js")'`, ''],
    ['duh call tool.js add 1 2', '3\n'],
  ])('%s', (command, out) => expect(box.sh(command)).toEqual(printed(out)))

  test('it fails as duh call does', () => {
    for (const word of ['fail', 'nope']) expect(box.sh(`node tool.js ${word}`)).toEqual(call(`tool.js ${word}`))
  })
})
