import fs from 'node:fs'
import { modeWithoutList } from '../../src/changes/access-list'
import { testNeeding } from '../support/needs'
import { printed, sandbox } from '../support/sandbox'
import { handOver, installIn, OTHER } from './support/other-user'

const withLists = testNeeding('setfacl and setfattr')
const acrossDisks = testNeeding('setfacl and setfattr', 'a second file system at /dev/shm')
const asOtherUser = testNeeding('root', 'setpriv')

const upper = `'text => text.toUpperCase()'`
const GRANT = 'chmod 600 f; setfacl -m u:12345:rw f; setfattr -n user.origin -v 0x00ff f; setfattr -n user.empty f'
const INHERIT = 'chmod 640 f; setfacl -d -m u:12345:rwx .'

/** The mode, access control lists and extended attributes of a file, or of all in a folder. */
const accessOf = (box, name) =>
  box.sh(
    `find ${name} | LC_ALL=C sort | while read -r f; do stat -c %a "$f"; getfattr -dm- -ehex "$f" | tail -n +2 | sort; done`,
  ).out

function withOtherDisk(work) {
  const folder = fs.mkdtempSync('/dev/shm/duh-test-')
  try {
    work(folder)
  } finally {
    fs.rmSync(folder, { recursive: true })
  }
}

describe.each([
  ['its own list and attributes', GRANT],
  ['its own list on a read-only file', `${GRANT}; chmod a-w f`],
  ["no list, in spite of its folder's default", INHERIT],
])('a file keeps %s', (_, setUp) => {
  withLists.each([
    [`duh -i --force --backup ${upper} f`, ['f', 'f.~1~'], 'A'],
    [`duh --force ${upper} f -o f`, ['f'], 'A'],
    [`duh -i --force ${upper} f; duh undo`, ['f'], 'a'],
    [`duh -i --force ${upper} f; rm -f f; duh undo --force`, ['f'], 'a'],
  ])('through `%s`', (commands, names, content) => {
    const box = sandbox({ f: 'a' })
    expect(box.sh(setUp)).toEqual(printed(''))
    const before = accessOf(box, 'f')
    expect(box.sh(`${commands}; cat f`)).toEqual(printed(content))
    for (const name of names) expect(accessOf(box, name)).toBe(before)
  })
})

withLists('undo does not bring back a right that was taken away since', () => {
  const box = sandbox({ f: 'a' })
  box.sh(`${GRANT}; duh -i ${upper} f; setfacl -b f`)
  const revoked = accessOf(box, 'f')
  expect(box.sh('duh undo; cat f')).toEqual(printed('a'))
  expect(accessOf(box, 'f')).toBe(revoked)
})

acrossDisks('a tree keeps its lists on another file system and on the way back, and inherits none', () =>
  withOtherDisk(far => {
    const box = sandbox({ 'd/f': 'a', 'd/plain': 'b', 'd/sub/g': 'c', 'd/bare/h': 'd' })
    box.sh(`setfacl -m u:12345:rw,g::- d/f; setfacl -m u:7:rx -m d:u:8:r d/sub; setfacl -d -m u:9:rwx . ${far}`)
    const before = accessOf(box, 'd')
    expect(box.sh(`duh mv -y 'file => "${far}/e"' d`).err).toBe('')
    expect(accessOf(box, `${far}/e`)).toBe(before)
    expect(box.duh(['undo'])).toEqual(printed(''))
    expect(accessOf(box, 'd')).toBe(before)
  }),
)

acrossDisks('a list on a name that is not UTF-8 is lost with a warning, and nobody gains by that', () =>
  withOtherDisk(far => {
    const box = sandbox({ 'd/f': 'a' })
    const { err } = box.sh(`cd d; ${GRANT}; mv f $'\\xe9'; cd ..; duh mv -y 'file => "${far}/e"' d`)
    expect(err).toMatch(/access control list cannot be kept \(its path is not valid UTF-8\); its mode is now 600/)
    expect(box.sh(`stat -c %a ${far}/e/*`).out).toBe('600\n')
  }),
)

describe('without the optional package', () => {
  withLists.each([
    [GRANT, /f: its access control list cannot be kept \(.*@napi-rs\/xattr.*\); its mode is now 600/, 0o600],
    [INHERIT, /f: the inherited access control list cannot be removed .*; its mode is now 600/, 0o600],
    ['chmod 664 f; touch other; setfacl -m u:12345:r other', /^$/, 0o664],
  ])('after `%s`, nobody gains access', (setUp, warning, mode) => {
    const box = sandbox({ f: 'a' })
    const result = box.sh(`${setUp}; node ${installIn(box)} -i ${upper} f; cat f`)
    expect(result).toEqual({ out: 'A', err: expect.stringMatching(warning), code: 0 })
    expect(fs.statSync(box.path('f')).mode & 0o777).toBe(mode)
  })
})

test.each([
  ['a user has more than the group', 0o660, { user: 6, group: 0 }, 0o600],
  ['a user has more, and all may read', 0o664, { user: 6, group: 4 }, 0o644],
  ['a user is shut out', 0o644, { user: 0, group: 4 }, 0o600],
  ['another group is shut out', 0o644, { group: 4, otherGroup: 0 }, 0o640],
  ['the mask is narrower than the entries', 0o4646, { user: 7, group: 7 }, 0o4644],
])('a list that cannot be kept leaves a mode that grants no more, where %s', (_, mode, entries, expected) => {
  const tags = { user: 2, group: 4, otherGroup: 8 }
  const bytes = Object.entries(entries).flatMap(([who, rights]) => [tags[who], 0, rights, 0, 0, 0, 0, 0])
  expect(modeWithoutList(mode, Buffer.from([2, 0, 0, 0, ...bytes]))).toBe(expected)
})

asOtherUser("under --force, the rights of a group that cannot be kept do not pass to the user's group", () => {
  const box = sandbox({ f: 'a' })
  const duh = handOver(box)
  const { err } = box.sh(`chgrp 777 f; chmod 2664 f; ${duh} -i --force ${upper} f`)
  expect(err).toMatch(/f: its owner or group cannot be kept; its mode is now 644/)
  expect(fs.statSync(box.path('f'))).toMatchObject({ gid: OTHER, mode: 0o100644 })
})
