import fs from 'node:fs'
import { planRenames } from '../../src/changes/rename/plan-renames'
import { testNeeding, testOnTerminal } from '../support/needs'
import { printed, sandbox } from '../support/sandbox'
import { keys, terminal } from '../support/terminal'
import { contents, snapshot } from './support/trees'

/** Files that hold their own names. */
const named = (...names) => sandbox(Object.fromEntries(names.map(name => [name, name])))
const byTable = table => `file => (${JSON.stringify(table)})[file]`
const mv = (box, table, ...flags) => box.duh(['mv', '-y', ...flags, byTable(table), ...Object.keys(table)])

test.each([
  ['a chain', ['1', '2'], { 1: '2', 2: '3' }, { 2: '1', 3: '2' }],
  ['a cycle', ['a', 'b', 'c'], { a: 'b', b: 'c', c: 'a' }, { a: 'c', b: 'a', c: 'b' }],
  ['a file into a folder of its own name', ['a'], { a: 'a/a' }, { a: '/', 'a/a': 'a' }],
  ['a child under its old parent', ['d/a'], { d: 'e', 'd/a': 'd/b' }, { e: '/', 'e/b': 'd/a' }],
  ['a child under its new parent', ['d/a'], { 'd/a': 'e/b', 'd/': 'e/' }, { e: '/', 'e/b': 'd/a' }],
  ['a child that takes the name of its parent', ['d/a'], { d: 'e', 'd/a': 'd' }, { e: '/', d: 'd/a' }],
])('renames %s, and undo takes it back', (_, names, table, result) => {
  const box = named(...names)
  const before = snapshot(box.cwd)
  expect(mv(box, table)).toEqual(
    printed(
      Object.entries(table)
        .map(([from, to]) => `${from} -> ${to}\n`)
        .join(''),
    ),
  )
  expect(contents(box.cwd)).toEqual(result)
  expect(box.duh(['undo'])).toEqual(printed(''))
  expect(snapshot(box.cwd)).toEqual(before)
})

test.each([
  [{ a: 'x', b: './x' }, /a and b would both be named/],
  [{ a: 'b' }, /b, which already exists\n.*--force/],
  [{ a: 'x', nope: 'y' }, /nope: no such file/],
  [{ d: 'd/e' }, /into itself/],
  [{ a: 'é'.repeat(200) }, /too long/],
  [{ a: 'b/x' }, /b is not a folder/],
  [{ a: 'x', b: 'x/y' }, /x is not a folder/],
  [{ a: 'd/' }, /names a folder/],
  [{ 'd/c': 'd' }, /in use by this run/],
  [{ a: 'x\0' }, /NUL/],
  [{ a: '\ud83d' }, /half of a character/],
  [{ a: 'x', b: 7 }, /b: the function returned 7/],
  [{ a: true }, /a: the function returned true/],
])('refuses %j and moves nothing', (table, message) => {
  const box = named('a', 'b', 'd/c')
  const before = snapshot(box.cwd)
  expect(mv(box, table)).toEqual({ out: '', err: expect.stringMatching(message), code: 1 })
  expect(snapshot(box.cwd)).toEqual(before)
})

testNeeding('Linux')('refuses a name that is not UTF-8, by name', () => {
  const box = named('a')
  const { err, code } = box.sh(`touch $'caf\\xe9'; ls | duh mv -y 'file => file + "2"'`)
  expect([code, err]).toEqual([1, expect.stringMatching(/caf.*not valid UTF-8/)])
  expect(box.sh(`test -e a -a -e $'caf\\xe9'`).code).toBe(0)
})

test('--force replaces a folder; with --no-undo nothing of it stays', () => {
  const box = named('a/1', 'b/2')
  mv(box, { a: 'b' }, '--force')
  box.duh(['undo'])
  expect(contents(box.cwd)).toEqual({ a: '/', 'a/1': 'a/1', b: '/', 'b/2': 'b/2' })
  mv(box, { a: 'b' }, '--force', '--no-undo')
  expect(contents(box.cwd)).toEqual({ b: '/', 'b/1': 'a/1' })
})

test('--dry-run needs no files, and reports a collision', () => {
  const box = sandbox()
  expect(mv(box, { 'no/a': 'b' }, '--dry-run')).toEqual(printed('no/a -> b\n'))
  expect(mv(box, { a: 'c', b: 'c' }, '--dry-run')).toMatchObject({ out: 'a -> c\nb -> c\n', code: 1 })
})

test.each([
  ['natural', 'f2 f9 f10'],
  ['size', 'f10 f9 f2'],
  ['mtime', 'f9 f2 f10'],
])('--sort %s', (order, expected) => {
  const box = sandbox({ f10: '', f2: 'xx', f9: 'x' })
  for (const [time, name] of ['f9', 'f2', 'f10'].entries()) fs.utimesSync(box.path(name), time, time)
  const { out } = box.duh(['mv', '--dry-run', '--sort', order, '(file, i) => `${i}`', 'f2', 'f10', 'f9'])
  expect(out).toBe(
    expected
      .split(' ')
      .map((name, index) => `${name} -> ${index}\n`)
      .join(''),
  )
})

test('each path comes once, with its parts and its stat, from the arguments and then a CRLF list', () => {
  const box = named('d/a.txt', 'b')
  const fn = '(file, i, { dir, name, ext, stat }) => [i, dir, name, ext, stat.size].join()'
  expect(box.duh(['mv', '--dry-run', fn, '-', 'b'], { input: 'd/a.txt\r\n\r\n./b\r\n' })).toEqual(
    printed('b -> 0,,b,,1\nd/a.txt -> 1,d,a,.txt,7\n'),
  )
})

test('asks, and takes the answer from standard input unless the names came from there', () => {
  const box = named('a', 'y')
  const args = ['mv', 'file => file + "2"']
  expect(box.duh([...args, 'a'], { input: 'n\n' }).code).toBe(0)
  expect(box.duh([...args, 'a'])).toMatchObject({ err: expect.stringContaining('-y'), code: 1 })
  expect(box.duh(args, { input: 'a\ny\n' })).toMatchObject({ err: expect.stringContaining('-y'), code: 1 })
  expect(contents(box.cwd)).toEqual({ a: 'a', y: 'y' })
  box.duh([...args, 'a'], { input: 'y\n' })
  box.duh([...args, '--pick', 'a2', 'y'], { input: '2\n' })
  expect(contents(box.cwd)).toEqual({ a2: 'a', y2: 'y' })
})

testOnTerminal('does not overwrite a target that appears while it asks', async () => {
  const box = named('a', 'b')
  const session = terminal(box, `duh mv 'file => file + "2"' a b`)
  await session.waitFor('Rename 2 files?')
  box.write('b2', 'mine')
  session.send('y' + keys.enter)
  expect(await session.finished()).toMatchObject({ text: expect.stringContaining('b2 has appeared'), code: 1 })
  expect(contents(box.cwd)).toEqual({ a: 'a', b: 'b', b2: 'mine' })
})

testOnTerminal(
  'on a terminal it highlights the change, asks although the names are piped, and names duh undo',
  async () => {
    const box = named('a.jsx')
    const session = terminal(box, `ls | duh mv 'file => file.replace("jsx", "ts")'`)
    await session.waitFor('Rename 1 file?')
    session.send('y' + keys.enter)
    const { text, raw, code } = await session.finished()
    expect(raw).toContain('a.\x1b[1m\x1b[32mts')
    expect([code, text, contents(box.cwd)]).toEqual([0, expect.stringContaining('duh undo'), { 'a.ts': 'a.jsx' }])
  },
)

test('--git stages tracked renames only, and undo unstages them', () => {
  const box = named('a', 'b', 'd/é', 'edited')
  box.sh(
    'git init -q . && git add . && git -c user.name=t -c user.email=t@example.com commit -qm one; echo > new; echo >> edited',
  )
  const status = () => box.sh('git -c core.quotepath=off status --short').out
  mv(box, { a: 'b', d: 'e', edited: 'x', new: 'newer' }, '--git', '--force')
  expect(status()).toBe('D  a\nM  b\nR  d/é -> e/é\nRM edited -> x\n?? newer\n')
  box.duh(['undo'])
  expect(status()).toBe(' M edited\n?? new\n')
})

test('--git outside a repository moves nothing', () => {
  const box = named('a')
  expect(mv(box, { a: 'b' }, '--git')).toMatchObject({ err: expect.stringContaining('git repository'), code: 1 })
  expect(contents(box.cwd)).toEqual({ a: 'a' })
})

const withSecondFileSystem = testNeeding('a second file system at /dev/shm')

withSecondFileSystem('moves a tree to another file system and back, with its links, modes and odd names', () => {
  const box = named('d/a', 'd/sub/b')
  const far = fs.mkdtempSync('/dev/shm/duh-test-')
  const listing = folder => box.sh(`cd ${folder}; find . -printf '%p %m %n %l %Ts\n' | LC_ALL=C sort`).out
  try {
    box.sh(`ln d/a d/hard; ln -s a d/soft; touch $'d/\\xe9'; touch -d 2001-01-01 d/a d/sub; chmod 750 d/sub`)
    const before = listing('d')
    expect(mv(box, { d: `${far}/e` }).err).toBe('')
    expect([listing(`${far}/e`), contents(box.cwd)]).toEqual([before, {}])
    box.duh(['undo'])
    expect([listing('d'), contents(far)]).toEqual([before, {}])
  } finally {
    fs.rmSync(far, { recursive: true })
  }
})

describe('where names ignore case', () => {
  function plan(table) {
    const box = named('a', 'b')
    const { lstatSync } = fs
    const lowered = file =>
      String(file).replace(/[^/]+$/, name => (String(file).startsWith(box.cwd) ? name.toLowerCase() : name))
    const fold = jest.spyOn(fs, 'lstatSync').mockImplementation((file, options) => {
      const stats = lstatSync(lowered(file), options)
      return stats && String(file).startsWith(box.cwd) ? Object.assign(stats, { dev: -1 }) : stats
    })
    try {
      const renames = Object.entries(table).map(([from, to]) => ({ from: box.path(from), to: box.path(to) }))
      return planRenames(renames, {}).plan.steps.map(({ to }) => to.slice(box.cwd.length + 1))
    } finally {
      fold.mockRestore()
    }
  }

  test('a change of case goes by way of another name', () => {
    expect(plan({ a: 'A' })).toEqual([expect.stringMatching(/^\.duh-/), 'A'])
  })

  test('names that differ only in case collide', () => {
    expect(() => plan({ a: 'x', b: 'X' })).toThrow('would both be named')
    expect(() => plan({ a: 'B' })).toThrow('already exists')
  })
})
