import os from 'node:os'
import path from 'node:path'
import { stateFolder } from '../../src/changes/journal/state-folder'
import { testNeeding } from '../support/needs'
import { printed, sandbox } from '../support/sandbox'
import { handOver } from './support/other-user'
import { contents } from './support/trees'

const asOtherUser = testNeeding('root', 'setpriv')
const append = suffix => `-i 'text => text + "${suffix}"'`

afterEach(() => jest.restoreAllMocks())

test.each(['', '.', 'relative'])("with HOME=%j the journal is in the account's home", home => {
  jest.replaceProperty(process, 'env', { XDG_STATE_HOME: home })
  jest.spyOn(os, 'homedir').mockReturnValue(home)
  jest.spyOn(os, 'userInfo').mockReturnValue({ homedir: path.resolve('/home/ann') })
  expect(stateFolder()).toBe(path.resolve('/home/ann/.local/state/lambduh'))
})

asOtherUser.each(['env -u HOME', 'HOME='])('with no home (%s), a change takes --no-undo, and says so', prefix => {
  const box = sandbox({ a: 'a' })
  const duh = `${prefix} ${handOver(box)}`
  for (const change of [`${append(1)} a`, `mv -y 'file => "b"' a`])
    expect(box.sh(`${duh} ${change}`)).toMatchObject({ err: expect.stringMatching(/no home.*\n.*--no-undo/), code: 1 })
  expect(box.sh(`${duh} ${append(1)} --no-undo a; ${duh} mv -y --no-undo 'file => "b"' a`)).toEqual(printed('a -> b\n'))
  expect(contents(box.cwd)).toEqual({ b: 'a1' })
  expect(box.sh(`${duh} undo`)).toMatchObject({ err: expect.stringContaining('no home'), code: 1 })
})

asOtherUser.each(['root', 'the user'])("root's runs under the user's HOME stay root's, when %s comes first", first => {
  const box = sandbox({ mine: 'm', roots: 'r' })
  const user = handOver(box)
  const runs = [`duh ${append(1)} roots`, `${user} ${append(1)} mine`]
  expect(box.sh((first === 'root' ? runs : runs.reverse()).join(' && '))).toEqual(printed(''))
  expect(box.sh(`${user} ${append(2)} mine && ${user} undo --list | grep -c .`)).toEqual(printed('2\n'))
  expect(box.sh(`${user} undo && ${user} undo && cat mine roots && duh undo && cat roots`)).toEqual(printed('mr1r'))
})
