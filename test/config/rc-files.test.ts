import fs from 'node:fs'
import path from 'node:path'
import { testNeeding } from '../support/needs'
import { printed, project, sandbox } from '../support/sandbox'

const mark = name => `(globalThis.trail ??= []).push(${JSON.stringify(name)})`

test('they run from home, then from the root down, in each syntax', () => {
  const box = sandbox({
    'package.json': '{"type":"module"}',
    '../home/.lambduh.js': mark('home'),
    '.lambduh.js': `require("path"); ${mark('js')}`,
    '.lambduh.cjs': mark('cjs'),
    'a/.lambduh.mjs': `await 0; ${mark('mjs')}`,
    'a/.lambduh.ts': `const n: number = 1; ${mark('ts')}`,
    'a/b/.lambduh.js': `import "node:os"; ${mark('es')}`,
    'a/b/below/.lambduh.js': mark('below'),
  })
  expect(box.sh(`cd a/b; duh -n -r 'trail.join()'`)).toEqual(printed('home,js,cjs,mjs,ts,es\n'))
  expect(box.sh(`cd a/b; duh --no-rc -n -r 'typeof trail'`)).toEqual(printed('undefined\n'))
})

test('none runs twice, even when home is reached through a symlink', () => {
  const box = sandbox({ '.lambduh.js': mark('home'), 'a/.lambduh.js': mark('a') })
  expect(box.sh(`ln -s work ../link; cd a; HOME=${box.root}/link duh -n -r 'trail.join()'`)).toEqual(
    printed('home,a\n'),
  )
})

test('require resolves from the file itself, then from the lodash that ships with duh', () => {
  const box = sandbox({
    '../home/.lambduh.js': 'global.found = [require("./near"), require("dep"), require("lodash/fp").add(1)(2)]',
    '../home/near.js': 'module.exports = 1',
    '../home/node_modules/dep/index.js': 'module.exports = 2',
  })
  expect(box.sh('duh -n -c found')).toEqual(printed('[1,2,3]\n'))
})

describe('the ownership rule', () => {
  const skipped = reason => ({ out: 'undefined\n', err: expect.stringMatching(reason), code: 0 })
  const after = change => sandbox({ '.lambduh.js': mark('ran') }).sh(`${change}; duh -n -r 'typeof trail'`)
  const asRoot = testNeeding('root')

  test('skips a file that everyone may write', () => {
    expect(after('chmod 666 .lambduh.js')).toEqual(skipped(/\.lambduh\.js.*everyone may write/))
    expect(after('chmod 664 .lambduh.js')).toEqual(printed('object\n'))
  })

  asRoot("skips another user's file or symlink", () => {
    expect(after('chown 12345 .lambduh.js')).toEqual(skipped(/another user/))
    expect(after('mv .lambduh.js a.js; ln -s a.js .lambduh.js; chown -h 12345 .lambduh.js')).toEqual(skipped(/another/))
  })
})

test('a folder or a FIFO of that name is passed over', () => {
  expect(sandbox().sh('mkdir .lambduh.js; mkfifo .lambduh.cjs .lambduhrc; duh -n 1')).toEqual(printed('1\n'))
})

test('a failing one is shown, with the way around it', () => {
  expect(sandbox({ '.lambduh.js': '\nglobal.a = missing\n' }).sh('duh -n 1')).toEqual({
    out: '',
    err: `duh: .lambduh.js:2:12: missing is not defined
  global.a = missing
             ^
  Pass --no-rc to run without rc files.
`,
    code: 1,
  })
})

describe('.lambduh.example.js', () => {
  const example = fs.readFileSync(path.join(project, '.lambduh.example.js'))

  test.each([
    [
      `printf 'city\\nOslo\\nLima\\nLima\\n' | duh 'rows => tally(rows.map(row => row.city))'`,
      'value,count\nLima,2\nOslo,1\n',
    ],
    [`printf 'b\\na\\nb\\n' | duh 'line => isNew(line) || null'`, 'b\na\n'],
    [`seq 20 -1 1 | duh 'lines => [0, 50, 95, 100].map(p => percentile(lines, p))'`, '1\n10\n19\n20\n'],
    [`duh -n -r '[0, 999, 1500, 999999, 2e9].map(humanSize).join()'`, '0 B,999 B,1.5 kB,1 MB,2 GB\n'],
    [`echo 'Crème Brûlée (2)' | duh 'line => slug(line)'`, 'creme-brulee-2\n'],
    [`echo abc | duh 'line => sha256(line).slice(0, 16)'`, 'ba7816bf8f01cfea\n'],
  ])('%s', (command, out) => expect(sandbox({ '../home/.lambduh.js': example }).sh(command)).toEqual(printed(out)))
})
