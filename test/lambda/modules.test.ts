import fs from 'node:fs'
import { printed, sandbox } from '../support/sandbox'

const bang = 'line => line + "!"'
const run = (files, args, options = {}) => sandbox(files).duh(args, { input: 'a\n', ...options })

describe.each([
  ['no type', '{}'],
  ['"type": "module"', '{"type":"module"}'],
  ['"type": "commonjs"', '{"type":"commonjs"}'],
])('in a package with %s', (_, manifest) => {
  test('every syntax loads, once and without a warning', () => {
    const modules = {
      'common.js': `module.exports = ${bang}`,
      'es.js': `export default ${bang}`,
      'awaits.mjs': `await 0; export default ${bang}`,
      'mixed.js': `import "node:os"; require("./common.js"); export default ${bang}`,
      'compiled.cjs': `exports.__esModule = true; exports.default = ${bang}`,
      'typed.ts': 'enum Mark { Bang = "!" }; await 0; export default (line: string) => line + Mark.Bang',
      script: `module.exports = ${bang}`,
      'es-script': `export default ${bang}`,
      'typed-script': 'export default (line: string) => line + "!"',
    }
    const names = Object.keys(modules)
    const files = names.map(name => [name, `#!/usr/bin/env -S duh -f\nconsole.log("${name}"); ${modules[name]}`])
    const steps = [...names, ...names].flatMap(name => ['-f', name])
    expect(run({ 'package.json': manifest, ...Object.fromEntries(files) }, steps)).toEqual(
      printed(`${names.join('\n')}\na${'!'.repeat(steps.length / 2)}\n`),
    )
  })
})

test.each([
  ['without its extension', { 'f.ts': `export default ${bang}` }, 'f'],
  ['in a folder', { 'lib/f.cjs': `module.exports = ${bang}` }, 'lib/f'],
  ['that is a folder', { 'lib/index.mjs': `export default ${bang}` }, './lib'],
  ['with a space and a percent sign', { 'a %20 b.mjs': `export default ${bang}` }, 'a %20 b.mjs'],
  ['saved with a byte-order mark', { 'f.js': `\ufeff#!/bin/duh\r\nmodule.exports = ${bang}\r\n` }, 'f.js'],
  ['saved as UTF-16', { 'f.mjs': Buffer.from(`\ufeffexport default ${bang}`, 'utf16le') }, 'f.mjs'],
  ['named as a package is', { 'node_modules/f/index.js': '', f: `#!/bin/duh\nmodule.exports = ${bang}` }, 'f'],
  ['that is a package', { 'node_modules/f/index.js': `module.exports = ${bang}`, 'f.js': '' }, 'f'],
  [
    'that is an import-only package',
    {
      'node_modules/f/package.json': '{"type":"module","exports":{"import":"./main.js"}}',
      'node_modules/f/main.js': `await 0; export default ${bang}`,
    },
    'f',
  ],
])('finds a module %s', (_, files, specifier) => expect(run(files, ['-f', specifier])).toEqual(printed('a!\n')))

test('a module may come from a pipe', () => {
  const steps = `-f <(echo 'module.exports = ${bang}') -f <(echo 'export default ${bang}')`
  expect(sandbox().sh(`echo a | duh ${steps}`)).toEqual(printed('a!!\n'))
})

test('a module may import lodash, TypeScript, ES modules and modules that import it', () => {
  const files = {
    'f.mjs': 'import { repeat } from "lodash"; import { n } from "./n.js"; export default line => repeat(line, n())',
    'n.ts': 'import "./f.mjs"; import two, { live } from "./two.mjs"; export const n = (): number => two() + live',
    'two.mjs': 'export let live = 0; export default () => (live++, 2)',
  }
  expect(run(files, ['-f', 'f.mjs'])).toEqual(printed('aaa\n'))
})

test('import() works in a module, also twice at once', () => {
  const files = {
    'f.cjs': 'module.exports = async line => line + (await import("./a.mjs")).default',
    'a.mjs': 'export default await "a"',
    'g.ts': 'export default async line => line + (await Promise.all([import("./b"), import("./b")])).map(m => m.b)',
    'b.ts': 'export const b: string = await new Promise(resolve => setImmediate(resolve, "b"))',
  }
  expect(run(files, ['-f', 'f.cjs', '-f', 'g.ts'])).toEqual(printed('aab,b\n'))
})

test("require prefers the working directory's lodash, and takes TypeScript", () => {
  const files = { 'node_modules/lodash/index.js': 'exports.VERSION = "mine"', 'n.ts': 'export const n: number = 1' }
  expect(run(files, ['-n', '-r', 'require("lodash").VERSION + require("./n").n'])).toEqual(printed('mine1\n'))
})

describe('errors point into the source', () => {
  const failed = (place, line, caret) => expect.stringMatching(new RegExp(`${place}.*\\n +${line}\\n {${caret}}\\^\\n`))

  test.each(['f.cjs', 'f.mjs', 'f.js', 'f.ts'])('a syntax error in %s', name => {
    const { err, code } = run({ [name]: '\n  let a = ;\n' }, ['-f', name])
    expect([err, code]).toEqual([failed(`^duh: ${name}:2:11: `, 'let a = ;', 10), 1])
  })

  test.each(['f.cjs', 'f.mjs', 'f.ts'])('%s throws while it loads, and is not tried again', name => {
    const files = { [name]: 'console.log("ran")\nnull.a\n', 'outer.ts': `import "./${name}"` }
    for (const specifier of [name, 'outer.ts'])
      expect(run(files, ['-f', specifier])).toEqual({
        out: 'ran\n',
        err: failed(`${name}:2:6: `, 'null.a', 7),
        code: 1,
      })
  })

  test('an import that is missing', () => {
    const { err } = run({ 'f.mjs': 'import a from "gone"\nexport default a' }, ['-f', 'f.mjs'])
    expect(err).toMatch(/^duh: f\.mjs:1:1: Cannot find module 'gone'\n {2}import a from "gone"\n/)
  })

  test('a later error skips the frames of packages, and counts columns before types were removed', () => {
    const files = {
      'node_modules/strict/index.js': 'exports.check = () => { throw new Error("refused") }',
      'f.ts':
        'import * as strict from "strict"\ntype Line = string\nexport default (line: Line): Line => strict.check()',
    }
    const { err } = run(files, ['-f', 'f.ts'])
    expect(err).toMatch(/refused[^]*f\.ts:3:45\n( +)export default \(line: Line\).*\n\1 {44}\^/)
    expect(err).not.toMatch(/node_modules|dist/)
  })

  test('a module that is not there', () => {
    expect(run({}, ['-f', 'gone.js']).err).toMatch(/^duh: cannot find module gone\.js\n {2}There is no such file/)
  })
})

test('translations are cached only where no one else may write', () => {
  const box = sandbox({ 'f.ts': `export default ${bang}`, 'tmp/.keep': '' })
  const cache = `${box.home}/.cache/lambduh`
  const runs = () => expect(box.sh('echo a | TMPDIR=$PWD/tmp duh -f f.ts; ls tmp')).toEqual(printed('a!\n'))
  runs()
  expect(fs.statSync(cache).mode & 0o777).toBe(0o700)
  const [entry] = fs.readdirSync(cache).map(name => `${cache}/${name}`)
  box.write(entry, box.read(entry).replace('"!"', '"stale"'))
  fs.chmodSync(cache, 0o777)
  runs()
})
