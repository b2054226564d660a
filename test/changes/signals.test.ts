import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import path from 'node:path'
import { testOnTerminal } from '../support/needs'
import { launcher, printed, sandbox } from '../support/sandbox'
import { terminal } from '../support/terminal'
import { contents, snapshot } from './support/trees'

const signalAt = (SIGNAL, call) => ({
  NODE_OPTIONS: `-r "${path.join(__dirname, 'support/signal-at.js')}"`,
  SIGNAL,
  CALL: String(call),
})

const rewrite = ['-i', 'text => text + "!"', 'a', 'b', 'c']
const rotate = ['mv', '-y', 'file => ({ a: "b", b: "c", c: "a" })[file]', 'a', 'b', 'c']
const three = () => sandbox({ a: 'a', b: 'b', c: 'c' })

// The first rename of a run is that of its journal.
test.each([...[1, 2, 3, 4].map(call => [call, rewrite]), ...[2, 3, 4, 5].map(call => [call, rotate])])(
  'after kill -9 at rename %d of %j, every file is whole and undo restores the tree',
  (call, args) => {
    const box = three()
    const before = snapshot(box.cwd)
    expect(box.duh(args, { env: signalAt('SIGKILL', call) }).code).toBe('SIGKILL')
    for (const content of Object.values(contents(box.cwd))) expect(content).toMatch(/^[abc]!?$/)
    expect(box.duh(['undo']).code).toBe(call === 1 ? 1 : 0)
    expect(snapshot(box.cwd)).toEqual(before)
    expect(Object.keys(contents(path.join(box.home, '.local/state/lambduh')))).toEqual(['locks', 'runs'])
  },
)

test('the next run says that one was cut short', () => {
  const box = three()
  box.duh(rewrite, { env: signalAt('SIGKILL', 3) })
  expect(box.duh(rewrite).err).toContain('run 1 was cut short; duh undo 1')
})

test.each([
  ['SIGINT', rewrite],
  ['SIGTERM', rotate],
])('%s half-way rolls back', (signal, args) => {
  const box = three()
  const before = snapshot(box.cwd)
  expect(box.duh(args, { env: signalAt(signal, 3) })).toMatchObject({
    err: 'duh: interrupted\n  No file was changed.\n',
    code: 130,
  })
  expect(snapshot(box.cwd)).toEqual(before)
})

test('Ctrl-C stops a function that spins, and leaves nothing staged', async () => {
  const box = sandbox({ a: 'a', b: 'b' })
  const fn = 'text => { if (text === "a") return text.repeat(40e6); require("fs").writeSync(1, "spinning"); for (;;); }'
  const child = spawn(process.execPath, [launcher, '-i', fn, 'a', 'b'], { cwd: box.cwd, env: box.env })
  await once(child.stdout, 'data')
  child.kill('SIGINT')
  expect(await once(child, 'exit')).toEqual([null, 'SIGINT'])
  expect(contents(box.cwd)).toEqual({ a: 'a', b: 'b' })
})

test('a limit on file size fails the run as a full disk does', () => {
  const box = three()
  const { err, code } = box.sh(`ulimit -f 8; duh -i 'text => text === "b" ? text.repeat(1e5) : "!"' a b c`)
  expect([code, err]).toEqual([1, expect.stringMatching(/cannot write b: file too large\n.*No file was changed/)])
  expect(contents(box.cwd)).toEqual({ a: 'a', b: 'b', c: 'c' })
})

test('of runs at once, each is applied to all files or refused, and each can be undone', () => {
  const box = three()
  const { out } = box.sh(
    `for n in 1 2 3 4; do duh -i 'text => text + "!"' a b c 2>/dev/null && printf '!' & done; wait`,
  )
  expect(out).toMatch(/^!+$/)
  expect(contents(box.cwd)).toEqual({ a: 'a' + out, b: 'b' + out, c: 'c' + out })
  expect(box.sh('duh undo;'.repeat(out.length) + 'cat a b c')).toEqual(printed('abc'))
})

testOnTerminal('work that lasts over a second gets a progress bar on a terminal', async () => {
  const box = three()
  const slow = 'text => (Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 400), text + "!")'
  const { text } = await terminal(box, `duh -i '${slow}' a b c`).finished()
  expect(text).toMatch(/\[#+-*\] \d+% of 3 files.*Rewrote 3 files/)
  expect(fs.readdirSync(box.cwd)).toEqual(['a', 'b', 'c'])
})
