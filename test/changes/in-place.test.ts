import fs from 'node:fs'
import zlib from 'node:zlib'
import { testNeeding } from '../support/needs'
import { printed, sandbox } from '../support/sandbox'
import { contents, snapshot } from './support/trees'

const upper = 'text => text.toUpperCase()'

describe('-i', () => {
  test('edits a file once, by whatever names it is given, and a symlink stays one', () => {
    const box = sandbox({ 'd/f': 'a' })
    expect(
      box.sh(`ln -s d/f link; ln -s d way; duh -i 'text => text + "!"' link d/f ./d/../d/f way/f "$PWD/d/f"`),
    ).toEqual(printed(''))
    expect(contents(box.cwd)).toEqual({ d: '/', 'd/f': 'a!', link: '-> d/f', way: '-> d' })
  })

  test.each([0o600, 0o666, 0o754, 0o4755])('keeps the mode %d, whatever the umask', mode => {
    const box = sandbox({ f: 'a' })
    fs.chmodSync(box.path('f'), mode)
    box.sh(`umask 027; duh -i '${upper}' f`)
    expect([box.read('f'), fs.statSync(box.path('f')).mode & 0o7777]).toEqual(['A', mode])
  })

  testNeeding('root')('keeps the owner', () => {
    const box = sandbox({ f: 'a' })
    fs.chownSync(box.path('f'), 1234, 5678)
    box.duh(['-i', upper, 'f'])
    expect(fs.statSync(box.path('f'))).toMatchObject({ uid: 1234, gid: 5678 })
    expect(box.read('f')).toBe('A')
  })

  test('does not write, or journal, a file that stays the same', () => {
    const box = sandbox({ f: 'A' })
    const { ino } = fs.statSync(box.path('f'))
    expect(box.sh(`duh -i '${upper}' -E '"ran"' f; duh undo --list`)).toEqual(printed('ran\n'))
    expect(fs.statSync(box.path('f')).ino).toBe(ino)
  })

  test('takes a name of the greatest length', () => {
    const name = 'n'.repeat(255)
    const box = sandbox({ [name]: 'a' })
    expect(box.duh(['-i', upper, name])).toEqual(printed(''))
    expect(box.read(name)).toBe('A')
  })

  test.each([
    ['missing', 'true', 'no such file'],
    ['dangling', 'ln -s nowhere dangling', 'no such file'],
    ['loop', 'ln -s loop loop', 'too many levels'],
    ['pipe', 'mkfifo pipe', 'regular file'],
    ['locked', 'echo a > locked; chmod 444 locked', 'read-only\n.*--force'],
  ])('changes nothing if one file is %s', (name, setUp, message) => {
    const box = sandbox({ f: 'a' })
    const { err, code } = box.sh(`${setUp}; duh -i '${upper}' f ${name}`)
    expect(err).toMatch(new RegExp(`^duh: ${name}: .*${message}`))
    expect([code, box.read('f')]).toEqual([1, 'a'])
  })

  test('--force rewrites a read-only file, which stays read-only', () => {
    const box = sandbox({ f: 'a' })
    expect(box.sh(`chmod 444 f; duh -i --force '${upper}' f; cat f`)).toEqual(printed('A'))
    expect(fs.statSync(box.path('f')).mode & 0o777).toBe(0o444)
  })

  test('warns of a broken hard link, and its saved copy is a true copy', () => {
    const box = sandbox({ f: 'a' })
    const { out, err } = box.sh(`ln f other; duh -i '${upper}' f; cat f other; printf x > other; duh undo; cat f`)
    expect(out).toBe('Aaa')
    expect(err).toMatch(/f: the hard link is broken/)
  })

  test('does not overwrite a file that changed while the function ran', () => {
    const box = sandbox({ a: 'a', b: 'b' })
    const { err, code } = box.duh([
      '-i',
      'text => (text === "b" && require("fs").writeFileSync("a", "z"), text + "!")',
      'a',
      'b',
    ])
    expect([code, err]).toEqual([1, expect.stringMatching(/a: the file changed/)])
    expect(contents(box.cwd)).toEqual({ a: 'z', b: 'b' })
  })

  test.each([[[]], [['--no-undo']]])('rewrites more than it holds in memory, with %j', flags => {
    const big = 'x'.repeat(20 << 20)
    const box = sandbox({ a: big + 'a', same: big + 'X', b: big + 'b', c: 'c' })
    const fn = 'text => text.slice(0, -1) + text.at(-1).toUpperCase()'
    expect(box.duh(['-i', ...flags, fn, 'a', 'same', 'b', 'c'])).toEqual(printed(''))
    const ends = () =>
      ['a', 'same', 'b', 'c']
        .map(name => box.read(name))
        .map(text => (text.startsWith(big) ? text.slice(big.length) : text.slice(0, 9)))
    expect(ends()).toEqual(['A', 'X', 'B', 'C'])
    box.duh(['undo'])
    expect(ends()).toEqual(flags.length > 0 ? ['A', 'X', 'B', 'C'] : ['a', 'X', 'b', 'c'])
    expect(fs.readdirSync(box.cwd)).toHaveLength(4)
  })

  test('--backup numbers above the highest, and undo takes the backup away', () => {
    const box = sandbox({ f: 'a', 'f.~9~': 'mine' })
    const before = snapshot(box.cwd)
    box.duh(['-i', '--backup', upper, 'f'])
    expect(contents(box.cwd)).toEqual({ f: 'A', 'f.~9~': 'mine', 'f.~10~': 'a' })
    box.duh(['undo'])
    expect(snapshot(box.cwd)).toEqual(before)
  })

  test('--confirm writes the files that get a yes, and none if an answer is missing', () => {
    const box = sandbox({ a: 'a\n', b: 'b\n' })
    expect(box.duh(['-i', '--confirm', upper, 'a', 'b'], { input: 'y\n' }).code).toBe(1)
    expect(contents(box.cwd)).toEqual({ a: 'a\n', b: 'b\n' })
    expect(box.duh(['-i', '--confirm', upper, 'a', 'b'], { input: 'n\ny\n' }).out).toContain('-b\n+B\n')
    expect(contents(box.cwd)).toEqual({ a: 'a\n', b: 'B\n' })
  })
})

describe('--diff and --check', () => {
  test('name a file as patch needs it', () => {
    const box = sandbox({ 'd/a': 'a\n', b: 'b\n', c: 'c\n' })
    const { out } = box.sh(
      `ln -s d/a link; duh --diff '${upper}' link ./b "$PWD/c" | tee ../patch | grep '^+++'; git apply ../patch; cat link b c`,
    )
    expect(out).toBe('+++ b/d/a\n+++ b/b\n+++ b/c\nA\nB\nC\n')
  })

  test.each(['../a ../b', '"$PWD/../a"'])('say once that a patch for %s will not apply', names => {
    const box = sandbox({ a: 'a\n', b: 'b\n', 'd/c': 'c\n' })
    const { out, err } = box.sh(`cd d; duh --diff '${upper}' c ${names}`)
    expect(out).toContain('-a\n+A\n')
    expect(err).toMatch(/^duh: warning: \S*a: the patch will not apply from here.*\n$/)
  })

  test('read standard input and pipes', () => {
    const box = sandbox()
    expect(box.duh(['--diff', upper], { input: 'a\n' })).toEqual(
      printed('--- a/(stdin)\n+++ b/(stdin)\n@@ -1 +1 @@\n-a\n+A\n'),
    )
    expect(box.sh(`duh --diff '${upper}' <(echo a) | tail -1`)).toEqual(printed('+A\n'))
  })

  test('show a gzip file unpacked', () => {
    const box = sandbox({ 'f.gz': zlib.gzipSync('a\n') })
    expect(box.duh(['--diff', upper, 'f.gz']).out).toContain('-a\n+A\n')
  })

  test('use colour when asked', () => {
    expect(sandbox({ f: 'a\n' }).duh(['--dry-run', '--color', upper, 'f']).out).toContain('\x1b[32m+A\x1b[39m\n')
  })

  test('report a missing file and go on', () => {
    const box = sandbox({ a: 'a', b: 'B' })
    expect(box.duh(['--check', upper, 'nope', 'a', 'b'])).toEqual({
      out: 'a\n',
      err: 'duh: nope: no such file or directory\n',
      code: 1,
    })
  })

  test('a closed pipe does not alter the exit code of --check', () => {
    const box = sandbox({ a: 'a' })
    expect(box.sh(`mkfifo ../p; exec 4<>../p 5>../p 4<&-; duh --check '${upper}' a >&5`).code).toBe(1)
  })
})

describe('-o', () => {
  test('replaces a file through a symlink, and undo brings it back', () => {
    const box = sandbox({ f: 'a' })
    expect(box.sh(`ln -s f link; duh '${upper}' f -o link; cat f; duh undo; cat f; readlink link`)).toEqual(
      printed('Aaf\n'),
    )
  })

  test('makes a new file as the shell would, with no journal', () => {
    const box = sandbox({ f: 'a' })
    expect(box.sh(`umask 027; duh '${upper}' f -o new; cat new; duh undo --list`)).toEqual(printed('A'))
    expect(fs.statSync(box.path('new')).mode & 0o777).toBe(0o640)
  })

  test('leaves the file alone when the function fails', () => {
    const box = sandbox({ f: 'a', out: 'old' })
    expect(box.duh(['text => text.no.such', 'f', '-o', 'out']).code).toBe(1)
    expect(contents(box.cwd)).toEqual({ f: 'a', out: 'old' })
  })

  test('empties a file, but not its own input without --force', () => {
    const box = sandbox({ f: 'a', out: 'old' })
    expect(box.duh(['text => ""', 'f', '-o', 'f'])).toMatchObject({ err: expect.stringContaining('--force'), code: 1 })
    expect(box.duh(['text => ""', 'f', '-o', 'out'])).toEqual(printed(''))
    expect(contents(box.cwd)).toEqual({ f: 'a', out: '' })
  })

  test('writes a pipe, a device or an open descriptor directly', () => {
    const box = sandbox({ f: 'a', log: 'log ' })
    const command = `duh '${upper}' f -o`
    expect(
      box.sh(`mkfifo p; cat p & ${command} p; wait; ${command} /dev/null; ${command} /dev/stdout >> log; cat log`),
    ).toEqual(printed('Alog A'))
  })

  test('--diff shows a new file, and does not make it', () => {
    const box = sandbox({ f: 'a\n' })
    expect(box.duh(['--diff', upper, 'f', '-o', 'new'])).toEqual(
      printed('--- /dev/null\n+++ b/new\n@@ -0,0 +1 @@\n+A\n'),
    )
    expect(contents(box.cwd)).toEqual({ f: 'a\n' })
  })

  test.each([
    ['.', 'names a folder'],
    ['no/such', 'folder does not exist'],
  ])('refuses %s', (name, message) => {
    expect(sandbox({ f: 'a' }).duh([upper, 'f', '-o', name])).toEqual({
      out: '',
      err: expect.stringContaining(message),
      code: 1,
    })
  })
})
