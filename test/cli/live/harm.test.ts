import fs from 'node:fs'
import { reasonToWait } from '../../../src/cli/live/worker/harmless'
import { parseProgram } from '../../../src/lambda/parse/source'
import { helpers } from '../../../src/lambda/scope/supply'
import { inputNames } from '../../../src/modes/modes'
import { testOnTerminal } from '../../support/needs'
import { sandbox } from '../../support/sandbox'
import { screen } from '../../support/screen'
import { keys } from '../../support/terminal'

const { ctrlR, left, backspace } = keys

const reasonFor = (code, more = {}) =>
  reasonToWait(parseProgram({ steps: [{ kind: 'code', code }], inputNames, ...more }), {
    modules: [],
    data: [],
    unloadedSource: () => undefined,
  })

test.each([
  'row => Object.keys(row).map(key => row[key])',
  'row => [Math.random(), new Date(), Date.now(), new Intl.NumberFormat().format(1)]',
  'rows => _.sortBy(rows, "a").sort((a, b) => a.n - b.n).concat(groupBy(rows, "a"), _(rows).uniq().value())',
  'map("name")',
  'json.spec.template.constructor.name',
  '({ url, os, process }) => url + os + process',
  'async line => { console.log(await line); total = (line.length) }',
  'line => path.basename(line) + Buffer.from(line).toString("base64") + notDefinedYet',
])('%s runs as it is typed', async code => {
  expect(await reasonFor(code)).toBeUndefined()
})

test.each([
  ['line => fs.rmSync(line)', 'fs'],
  ['line => exec(line)', 'exec'],
  ['line => sh`ls`', 'sh'],
  ['line => require(line)', 'require'],
  ['line => process.exit()', 'process'],
  ['line => fetch(line)', 'fetch'],
  ['line => import(line)', 'imports'],
  ['line => eval(line)', 'eval'],
  ['line => Function(line)()', 'Function'],
  ['line => globalThis[line]', 'globalThis'],
  ['line => setTimeout(line)', 'setTimeout'],
  ['line => Reflect.get(line, line)', 'Reflect'],
  ['line => console._stdout', 'console'],
  ['function (line) { return this }', 'this'],
  ['line => { with (line) {} }', 'with'],
  ['line => line.constructor.constructor(line)', 'constructor'],
  ['({ constructor: made }) => made', 'constructor'],
  ['line => get(line, `constructor`)', 'constructor'],
  ['line => template(line)()', 'template'],
  ['line => _.template(line)()', '_.template'],
  ['line => _[line]()', '_'],
  ['(line, a = process.exit()) => { var process }', 'process'],
  ['line => { JSON = 1 }', 'JSON'],
])('%s waits', async (code, word) => {
  expect(await reasonFor(code)).toContain(word)
})

test("of duh's helpers, only those that run commands or read files wait", async () => {
  const others = [...helpers.keys()].filter(name => !['exec', 'sh', 'exif'].includes(name))
  expect(await reasonFor(`line => [${others}]`)).toBeUndefined()
})

test('all the code counts, not only the function', async () => {
  expect(await reasonFor('line', { end: ['fs.rmSync("a")'] })).toContain('fs')
  expect(await reasonFor('line', { split: 'exec(line)' })).toContain('exec')
  expect(await reasonFor('line', { steps: [{ kind: 'module', specifier: './a.js' }] })).toContain('module')
})

testOnTerminal('code that reaches outside runs on Ctrl-R only, and once', async () => {
  const box = sandbox({ a: 'a\n', notes: '', 'notes.old': '' })
  const live = screen(box, `duh --live 'text => fs.rmSync("notes.old") ?? "removed"' a`)
  await live.shows('Ctrl-R runs this: it uses fs')
  live.send(ctrlR)
  await live.shows('\nremoved\n')
  live.send(left.repeat(15) + backspace.repeat(4))
  await live.shows('rmSync("notes")', 'Ctrl-R runs this')
  await live.leave()
  expect(fs.readdirSync(box.cwd)).toEqual(['a', 'notes'])
})

testOnTerminal('a key that is worked out at run time cannot make code either', async () => {
  const box = sandbox({ a: 'constructor\n' })
  const live = screen(box, 'duh --live a')
  await live.shows('\nconstructor\n')
  const write = `process.getBuiltinModule('fs').writeFileSync('made', '')`
  for (const code of [`line => line[line][line]("${write}")()`, `line => _("<% ${write} %>")["templ" + "ate"]()()`]) {
    live.retype('line => line.length')
    await live.shows('\n11\n', '──')
    live.retype(code)
    await live.shows('Ctrl-R runs this: it makes code from text')
  }
  await live.leave()
  expect(fs.readdirSync(box.cwd)).toEqual(['a'])
})

testOnTerminal('rc files and modules are not loaded before Ctrl-R', async () => {
  const loaded = name => `require('fs').writeFileSync('${name}-loaded', '');`
  const box = sandbox({
    a: 'a\n',
    '.lambduh.js': loaded('rc') + 'globalThis.shout = text => text + "!"; globalThis.trim = () => 1',
    'm.js': loaded('m'),
  })
  const live = screen(box, 'duh --live -M ./m.js a')
  await live.shows('\na\n', 'rc files wait for Ctrl-R')
  for (const [code, message] of [
    ['line => m', 'm is a module'],
    ['line => trim(line)', 'trim may come from an rc file'],
    ['line => shout(line)', 'shout may come from an rc file'],
  ]) {
    live.retype(code)
    await live.shows(message)
  }
  expect(fs.readdirSync(box.cwd)).toEqual(['.lambduh.js', 'a', 'm.js'])
  live.send(ctrlR)
  await live.shows('\na!\n')
  await live.leave()
})

testOnTerminal('each try starts afresh', async () => {
  const live = screen(sandbox({ 'a.json': '{"n":1}' }), 'duh --live a.json')
  await live.shows('"n": 1')
  live.retype('json => { json.n++; left = 1; Math.abs = () => 0; Array.prototype.mine = 1; return "changed" }')
  await live.shows('\n"changed"\n')
  live.retype('json => [json.n, typeof left, Math.abs(-2), typeof [].mine].join()')
  await live.shows('"1,undefined,2,undefined"')
  live.retype('json => { path.sep = "!"; _.trim = sum.mine = 1; return "again" }')
  await live.shows('\n"again"\n')
  live.retype('json => [path.sep, typeof _.trim, typeof sum.mine].join()')
  await live.shows('"/,function,undefined"')
  await live.leave()
})

testOnTerminal('an endless loop and a greedy one are stopped, and the keys still work', async () => {
  const live = screen(sandbox({ a: 'a\n' }), `duh --live 'line => { for (;;); }' a`)
  await live.shows('stopped after 5 seconds')
  // Under Ctrl-R, so that on a busy machine the time does not run out first.
  live.retype(`line => { for (const all = []; ; ) all.push(Buffer.alloc(1e7, 1)) }${ctrlR}`)
  await live.shows('ran out of memory')
  live.retype('line => line + "live"')
  await live.shows('\nalive\n')
  await live.leave()
})

testOnTerminal('a worker in an endless loop does not outlive a killed screen', async () => {
  const box = sandbox({ a: 'a\n' })
  const code = 'line => { fs.writeFileSync("pids", process.pid + " " + process.ppid); for (;;); }'
  const live = screen(box, `duh --live '${code}' a; true`)
  await live.shows('Ctrl-R runs this')
  live.send(ctrlR)
  box.sh('until [ -s pids ]; do sleep 0.1; done')
  const [worker, parent] = box.read('pids').split(' ').map(Number)
  process.kill(parent, 'SIGKILL')
  expect(box.sh(`while grep -qs '^State:.[RS]' /proc/${worker}/status; do sleep 0.1; done`).code).toBe(0)
})
