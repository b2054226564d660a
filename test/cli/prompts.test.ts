import fs from 'node:fs'
import { testOnTerminal } from '../support/needs'
import { sandbox } from '../support/sandbox'
import { keys, terminal } from '../support/terminal'

const { enter, down, ctrlC, ctrlD } = keys

testOnTerminal.each([
  ["duh mv 'file + 2' a b", '(y/N)', 'Y', 'a2,b2', 0],
  ["ls | duh mv 'file + 2'", '(y/N)', 'y', 'a2,b2', 0],
  ["duh mv 'file + 2' a b", '(y/N)', 't1' + enter, 'a,b', 0],
  ["ls | duh mv 'file + 2'", '(y/N)', ctrlC, 'a,b', 130],
  ["duh mv 'file + 2' a b", '(y/N)', ctrlD, 'a,b', 1],
  ["duh mv --pick 'file + 2' a b", '0 ticked', `${down} ${enter}`, 'a,b2', 0],
  ["duh mv --pick 'file + 2' a b", '0 ticked', enter, 'a,b', 0],
])('%s, asking "%s" and answered %j, leaves %s', async (command, question, typed, names, code) => {
  const box = sandbox({ a: '', b: '' })
  const session = terminal(box, `stty -g > ../before; ${command}; code=$?; stty -g > ../after; exit $code`)
  await session.waitFor(question)
  session.send(typed)
  expect((await session.finished()).code).toEqual(code)
  expect(fs.readdirSync(box.cwd).sort().join()).toBe(names)
  expect(box.read('../after')).toBe(box.read('../before'))
})

testOnTerminal('Enter typed straight after "y" does not answer the next question', async () => {
  const box = sandbox({ a: 'x\n', b: 'x\n' })
  const session = terminal(box, "duh -i --confirm 'line => line + 2' a b")
  await session.waitFor('(y/N)')
  session.send(`y${enter}y${enter}`)
  expect((await session.finished()).code).toBe(0)
  expect([box.read('a'), box.read('b')]).toEqual(['x2\n', 'x2\n'])
})

const threeFiles = () => sandbox({ a: 'x\n', b: 'x\n', c: 'x\n' })
const confirming = "duh -i --confirm 'line => line + 2' a b c"
const written = box => ['a', 'b', 'c'].filter(name => box.read(name) === 'x2\n').join('')

testOnTerminal.each([
  ['xterm', 'nxa', 'bc'],
  ['xterm', 'yxq', 'a'],
  ['dumb', `n${enter}sure${enter}all${enter}`, 'bc'],
])('--confirm on a %s terminal asks again within %j, and writes %s', async (TERM, typed, names) => {
  const box = threeFiles()
  const session = terminal(box, confirming, { env: { TERM } })
  await session.waitFor('a: all, q: quit')
  session.send(typed)
  await session.waitFor('Type y for yes')
  await session.waitFor('Write b?')
  expect([(await session.finished()).code, written(box)]).toEqual([0, names])
})

test.each([
  ['n\nall\n', 'bc'],
  ['y\nq\n', 'a'],
  ['skip\nYes\n\n', 'b'],
])('--confirm with the piped answers %j writes %s', (input, names) => {
  const box = threeFiles()
  expect([box.sh(confirming, { input }).code, written(box)]).toEqual([0, names])
})
