import fs from 'node:fs'
import path from 'node:path'
import { testNeeding } from '../support/needs'
import { printed, project, sandbox } from '../support/sandbox'
import { contents } from './support/trees'

const append = suffix => `duh -i 'text => text + "${suffix}"'`
const state = box => path.join(box.home, '.local/state/lambduh')
const inRun = (box, id, name = '') => path.join(state(box), 'runs', String(id), name)
const refused = message => ({ out: '', err: expect.stringMatching(message), code: 1 })

test('takes back the latest run, then the one before, whatever their kinds', () => {
  const box = sandbox({ a: 'a' })
  box.sh(`duh mv -y 'file => "d/b"' a; ${append(1)} d/b`)
  expect(box.sh('cd /; duh undo; duh undo')).toEqual(printed(''))
  expect(contents(box.cwd)).toEqual({ a: 'a' })
  expect(box.duh(['undo'])).toEqual(refused('nothing to undo'))
})

test('--list shows the runs, newest first, and an ID picks one', () => {
  const box = sandbox({ a: 'a', b: 'b' })
  const { out } = box.sh(`${append(1)} a; ${append(2)} b; duh undo --list; duh undo 1`)
  const line = (id, file) => `${id}  TIME  rewrote 1 file in ${box.cwd}: ${append(id)} ${file}\n`
  expect(out.replace(/\d{4}-\d\d-\d\d \d\d:\d\d:\d\d/g, 'TIME')).toBe(line(2, 'b') + line(1, 'a'))
  expect(contents(box.cwd)).toEqual({ a: 'a', b: 'b2' })
  expect(box.duh(['undo', '1'])).toEqual(refused('no run 1'))
  expect(box.duh(['undo', '../x']).code).toBe(2)
})

const renameBoth = `duh mv -y 'file => file + "2"' a b`

test.each([
  [`${append(1)} a b; printf zz > a`, 'a was changed', { a: 'a', b: 'b' }, ['zz']],
  [`${append(1)} a b; rm a`, 'a was removed', { a: 'a', b: 'b' }, []],
  [`${renameBoth}; printf zz > a`, 'a exists again', { a: 'a', b: 'b' }, ['zz']],
  [`${renameBoth}; printf zz > a2`, 'a2 was changed', { a: 'zz', b: 'b' }, []],
  [`${renameBoth}; rm a2; printf zz > a`, 'a2 was removed', { a: 'zz', b: 'b' }, []],
  [`${renameBoth}; rm a2`, 'a2 was removed', { b: 'b' }, []],
])('after `%s` it refuses, and --force destroys no later work', (commands, message, forced, rescued) => {
  const box = sandbox({ a: 'a', b: 'b' })
  box.sh(commands)
  const before = contents(box.cwd)
  expect(box.duh(['undo'])).toEqual(refused(`${message}.*\n.*--force`))
  expect(contents(box.cwd)).toEqual(before)
  expect(box.duh(['undo', '--force']).code).toBe(0)
  expect(contents(box.cwd)).toEqual(forced)
  expect(Object.values(contents(state(box))).filter(content => content !== '/')).toEqual(rescued)
})

test('a folder that the run made stays if it has been given other files, and one that was removed is made again', () => {
  const box = sandbox({ 'old/a': 'a' })
  expect(box.sh(`duh mv -y 'file => "new/a"' old/a >/dev/null; rmdir old; touch new/mine; duh undo`)).toEqual(
    printed(''),
  )
  expect(contents(box.cwd)).toEqual({ old: '/', 'old/a': 'a', new: '/', 'new/mine': '' })
})

describe('the journal', () => {
  test('is private, and under XDG_STATE_HOME', () => {
    const box = sandbox({ a: 'a' })
    box.sh(`XDG_STATE_HOME="$HOME/state" ${append(1)} a`)
    expect(fs.statSync(path.join(box.home, 'state/lambduh')).mode & 0o777).toBe(0o700)
  })

  test('has no copy after --no-undo', () => {
    const box = sandbox({ a: 'secret' })
    expect(box.sh(`duh -i --no-undo 'text => "secret".length + "!"' a; find "$HOME" . -type f; cat a`)).toEqual(
      printed('./a\n6!'),
    )
  })

  test('has to be writable, unless --no-undo', () => {
    const box = sandbox({ a: 'a' })
    const env = { XDG_STATE_HOME: box.path('a') }
    expect(box.sh(`${append(1)} a`, { env })).toEqual(refused('cannot write the journal.*\n.*--no-undo'))
    expect(box.sh(`${append(2)} --no-undo a; cat a`, { env })).toEqual(printed('a2'))
  })

  test.each([
    ['run.json', '{"vers', 'damaged: run.json is not JSON'],
    ['run.json', '{"version":3}', 'journal version 3'],
    ['steps.json', '[{"kind":"write"}]', 'damaged: steps.json'],
    ['saved', 'z', 'damaged: its copy of a'],
    ['saved', '', 'damaged: its copy of a'],
  ])('with %s holding %j is refused, and stands in the way of no other run', (name, content, message) => {
    const box = sandbox({ a: 'a', b: 'b' })
    box.sh(`${append(1)} a`)
    fs.writeFileSync(inRun(box, 1, name), content)
    expect(box.duh(['undo', '--force'])).toEqual(refused(message))
    expect(box.sh(`${append(2)} b; duh undo --list | cut -c1; duh undo; cat a b`)).toEqual(printed('2\n1\na1b'))
  })

  test.each([
    ['beyond the newest 50', 50, () => {}, 50],
    ['older than 30 days', 3, box => fs.utimesSync(inRun(box, 1, 'run.json'), 0, Date.now() / 1000 - 31 * 86_400), 3],
    ['beyond 1 GiB', 3, box => fs.truncateSync(inRun(box, 2, 'saved'), 2 ** 30), 2],
  ])('drops the runs %s', (_, runs, age, left) => {
    const box = sandbox({ a: 'a' })
    box.sh(`${append(1)} a`)
    for (let id = 2; id <= runs; id++) fs.cpSync(inRun(box, 1), inRun(box, id), { recursive: true })
    age(box)
    const ids = box
      .sh(`${append(2)} a; duh undo --list`)
      .out.match(/^\d+/gm)
      .map(Number)
    expect(ids).toEqual(Array.from({ length: left }, (_, newer) => runs + 1 - newer))
  })

  /** A sandbox as it was after the fixture's runs. */
  function afterRunsOf(fixture) {
    const box = sandbox()
    fs.cpSync(path.join(fixture, 'after'), box.cwd, { recursive: true })
    fs.cpSync(path.join(fixture, 'lambduh'), state(box), { recursive: true })
    // Git keeps neither the place, the owner nor the times of the files.
    const owner = `"uid":${process.getuid()},"gid":${process.getgid()}`
    for (const name of Object.keys(contents(box.cwd))) fs.utimesSync(box.path(name), 1e9, 1e9)
    for (const steps of fs.readdirSync(path.join(state(box), 'runs')).map(id => inRun(box, id, 'steps.json')))
      fs.writeFileSync(
        steps,
        fs.readFileSync(steps, 'utf8').replaceAll('"/project', `"${box.cwd}`).replaceAll('"uid":0,"gid":0', owner),
      )
    return box
  }

  test('of version 1 is undone', () => {
    const fixture = path.join(project, 'fixtures/journal-v1')
    const box = afterRunsOf(fixture)
    expect(box.sh('duh undo && duh undo && duh undo')).toEqual(printed(''))
    expect(contents(box.cwd)).toEqual(contents(path.join(fixture, 'before')))
  })

  testNeeding('setfacl and setfattr')('of version 2 is undone', () => {
    const box = afterRunsOf(path.join(project, 'fixtures/journal-v2'))
    box.sh('git init -q . && git add new.txt && rm shared.txt')
    expect(box.sh('duh undo --force && duh undo && git ls-files -v && cat old.txt shared.txt')).toEqual(
      printed('S old.txt\nlocal\ncolour\n'),
    )
    expect(box.sh('getfacl -cn shared.txt; getfattr --only-values -n user.origin shared.txt').out).toBe(
      'user::rw-\nuser:12345:rw-\ngroup::---\nmask::rw-\nother::---\n\nscanner',
    )
  })

  testNeeding('setfacl and setfattr')('has version 2 only for a run that version 1 cannot hold', () => {
    const box = sandbox({ a: 'a', b: 'b' })
    box.sh(`setfattr -n user.x b; ${append(1)} a; ${append(1)} b`)
    expect([1, 2].map(id => JSON.parse(fs.readFileSync(inRun(box, id, 'run.json'), 'utf8')).version)).toEqual([1, 2])
  })

  test('finds the renames that were made after the last position that reached the disk', () => {
    const box = sandbox({ a: 'a', b: 'b', c: 'c' })
    box.sh(`duh mv -y 'file => ({ a: "b", b: "a", c: "d" })[file]' a b c`)
    const header = JSON.parse(fs.readFileSync(inRun(box, 1, 'run.json'), 'utf8'))
    fs.writeFileSync(inRun(box, 1, 'run.json'), JSON.stringify({ ...header, time: '2001-01-01T00:00:00Z' }))
    fs.writeFileSync(inRun(box, 1, 'position'), '')
    expect(box.duh(['undo'])).toEqual(printed(''))
    expect(contents(box.cwd)).toEqual({ a: 'a', b: 'b', c: 'c' })
  })
})
