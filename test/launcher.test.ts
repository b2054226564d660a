import fs from 'node:fs'
import path from 'node:path'
import { printed, project, sandbox } from './support/sandbox'

/** A copy of the built package, and the path of its bytecode. */
function installed() {
  const box = sandbox({ 'a.yaml': 'n: 1\n' })
  for (const folder of ['bin', 'dist']) fs.cpSync(path.join(project, folder), box.path(folder), { recursive: true })
  fs.symlinkSync(path.join(project, 'node_modules'), box.path('node_modules'))
  const cache = box.path('dist/' + fs.readdirSync(box.path('dist')).find(name => /^cli-v\d.*\.cache$/.test(name)))
  return { box, cache }
}

test('it starts from the saved bytecode, with no other file of its own', () => {
  const { box } = installed()
  box.write(
    'probe.js',
    `require('./bin/duh.js')
    const { script } = require.cache[require.resolve('./dist/cli.js')]
    const files = () => Object.keys(require.cache).map(file => require('path').basename(file))
    process.on('exit', () => console.error(script.cachedDataRejected, files().join()))`,
  )
  expect(box.sh(`node probe.js 'line => line.toUpperCase()' a.yaml`)).toEqual({
    out: 'N: 1\n',
    err: 'false probe.js,duh.js,cli.js\n',
    code: 0,
  })
})

test.each([
  ['is missing', cache => fs.rmSync(cache), ''],
  ['is empty', cache => fs.truncateSync(cache), ''],
  ['is cut short', cache => fs.truncateSync(cache, fs.statSync(cache).size - 1000), ''],
  ['has no copy to be checked by', cache => fs.rmSync(`${cache}-copy`), ''],
  ['was made with other V8 flags', () => {}, '--no-opt'],
])('it runs when the bytecode %s', (_, damage, flags) => {
  const { box, cache } = installed()
  damage(cache)
  expect(box.sh(`node ${flags} bin/duh.js -c --to json a.yaml`)).toEqual(printed('{"n":1}\n'))
})

test.each([0, 0xff])('it runs when any block of the bytecode is filled with %i', byte => {
  const { box, cache } = installed()
  const whole = fs.readFileSync(cache)
  const BLOCKS = 8
  for (let block = 0; block < BLOCKS; block++) {
    const start = Math.floor(((whole.length - 4096) * block) / (BLOCKS - 1))
    fs.writeFileSync(cache, Buffer.from(whole).fill(byte, start, start + 4096))
    expect(box.sh(`node bin/duh.js 'line => line + 1' a.yaml`)).toEqual(printed('n: 11\n'))
  }
})

test.each([
  ['from bytecode', '', '--nope'],
  ['without bytecode', 'rm dist/*.cache;', '--nope'],
  ['in a file that is loaded on demand', '', 'undo'],
])('--debug points into the source, %s', (_, prepare, args) => {
  const { box } = installed()
  const { err } = box.sh(`${prepare} node bin/duh.js ${args} --debug`)
  const [, file, line, column] = /^ +at .*\blambduh\/(src\/.*\.ts):(\d+):(\d+)/m.exec(err)
  const lines = fs.readFileSync(path.join(project, file), 'utf8').split('\n')
  expect(lines[line - 1].slice(column - 1)).toMatch(/^new \w*Error/)
  expect(err).not.toContain('/dist/')
})

test('no built file names the folder that it was built in', () => {
  const found = sandbox().sh(
    `grep -rlF -e "$PROJECT/src" -e "$PROJECT/dist" -e "$PROJECT/node_modules" "$PROJECT/dist"`,
  )
  expect(found).toEqual({ out: '', err: '', code: 1 })
})

test('an edit to the bundle counts, even one that keeps its length', () => {
  const { box } = installed()
  box.write('dist/cli.js', box.read('dist/cli.js').replace('unknown option', 'strange option'))
  expect(box.sh('node bin/duh.js --nope').err).toContain('strange option --nope')
})

test("import() works in the user's code and modules, without warnings", () => {
  const box = sandbox({
    'two.mjs': 'export default await Promise.resolve(2)',
    'step.cjs': 'module.exports = async n => n * (await import("./two.mjs")).default',
  })
  const args = ['-e', 'async n => n + (await import("./two.mjs")).default', '-f', 'step.cjs']
  expect(box.duh(args, { input: '1' })).toEqual(printed('6\n'))
})

test('the package ships the licence of what it bundles', () => {
  const licence = fs.readFileSync(path.join(project, 'node_modules/acorn/LICENSE'), 'utf8')
  expect(fs.readFileSync(path.join(project, 'dist/LICENSES.txt'), 'utf8')).toContain(licence)
})

test("the bundled parser's deferred Unicode tables still work", () => {
  const box = sandbox()
  const greek = String.raw`é => /^\p{Script=Greek}\p{L}$/u.test(é)`
  expect(box.duh([greek], { input: '"αb"' })).toEqual(printed('true\n'))
  expect(box.duh([String.raw`x => /\p{Nope}/u`])).toMatchObject({
    err: expect.stringContaining('property name'),
    code: 2,
  })
})

test('the files that a table and lodash take come from bytecode too, unless it is damaged', () => {
  const { box } = installed()
  box.write('a.csv', 'n\n1\n2\n')
  box.write(
    'probe.js',
    `require('./bin/duh.js')
    const state = name => require.cache[require.resolve('./dist/' + name)].script?.cachedDataRejected
    process.on('exit', () => console.error(state('cli-csv.js'), state('cli-lodash-common-function.js')))`,
  )
  const command = `node probe.js 'rows => last(rows).n' a.csv`
  expect(box.sh(command)).toEqual({ out: '2\n', err: 'false false\n', code: 0 })
  expect(box.sh(`truncate -s -8 dist/cli-csv-*.cache; ${command}`)).toEqual({
    out: '2\n',
    err: 'undefined false\n',
    code: 0,
  })
})
