import fs from 'node:fs'
import { gzipSync } from 'node:zlib'
import fc from 'fast-check'
import { chooseFiles } from '../../src/io/choose-files'
import { testNeeding } from '../support/needs'
import { project, sandbox } from '../support/sandbox'

/** Enters a folder that holds these files, each with a line of text unless its content is given. */
function tree(names, contents = {}) {
  const box = sandbox({ ...Object.fromEntries(names.map(name => [name, 'text\n'])), ...contents })
  process.chdir(box.cwd)
  return box
}

async function chosen(args, options = {}) {
  const { files, faults } = await chooseFiles([args].flat(), { purpose: 'read', ...options })
  expect(faults).toEqual([])
  return files
}

async function faultOf(arg, options = {}) {
  const { faults } = await chooseFiles([arg], { purpose: 'read', ...options })
  expect(faults).toHaveLength(1)
  return faults[0]
}

afterEach(() => {
  jest.restoreAllMocks()
  process.chdir(project)
})

describe('plain names', () => {
  test('pass through in the order given, whether or not they exist', async () => {
    tree(['b', 'a', '[id].js', 'i.js', '.hidden', 'node_modules/x.js'])
    fs.symlinkSync('nowhere', 'dangling*')
    const args = [
      'b',
      '-',
      './a',
      '[id].js',
      'missing (1).txt',
      'a/x',
      'dangling*',
      '.hidden',
      'node_modules/x.js',
      'b',
    ]
    expect(await chosen(args)).toEqual(args)
  })
})

describe('folders and globs', () => {
  const project = ['src/b.js', 'src/a.js', 'src/deep/c.ts', 'src/.d.js', 'node_modules/x/e.js', 'dist/f.js', 'g.js']
  const enter = () => tree([...project, '.github/ci.yml', '.git/HEAD'], { '.gitignore': 'dist\n', 'logo.png': '\0' })
  const sources = ['src/a.js', 'src/b.js', 'src/deep/c.ts']

  test.each([
    ['src', sources],
    ['src/', sources],
    ['./src/deep', ['./src/deep/c.ts']],
    ['.', ['g.js', ...sources]],
    ['*', ['g.js']],
    ['*/', sources],
    ['./*.js', ['./g.js']],
    ['**/*.js', ['g.js', 'src/a.js', 'src/b.js']],
    ['src/**', sources],
    ['*/a.js', ['src/a.js']],
    ['src/[ab].js', ['src/a.js', 'src/b.js']],
    ['src/!(a).js', ['src/b.js']],
    ['src/{b,a,a,z}.js', ['src/a.js', 'src/b.js']],
    ['src/deep/../?.js', ['src/deep/../a.js', 'src/deep/../b.js']],
    ['{src,dist}', ['dist/f.js', ...sources]],
    ['{*,dist/*}.js', ['dist/f.js', 'g.js']],
    ['dist', ['dist/f.js']],
    ['dist/*.js', ['dist/f.js']],
    ['node_modules/x', ['node_modules/x/e.js']],
    ['.github/**', ['.github/ci.yml']],
    ['**/.*.js', ['src/.d.js']],
  ])('%s', async (arg, files) => {
    enter()
    expect(await chosen(arg)).toEqual(files)
  })

  test('an absolute glob gives absolute paths', async () => {
    const box = enter()
    expect(await chosen(box.path('*/a.js'))).toEqual([box.path('src/a.js')])
  })

  test('--hidden and --no-ignore each lift their own rule, and neither lets .git in', async () => {
    enter()
    const hidden = ['.github/ci.yml', '.gitignore', 'src/.d.js']
    const ignored = ['dist/f.js', 'logo.png', 'node_modules/x/e.js']
    for (const all of ['.', '**']) {
      const usual = ['g.js', ...sources]
      expect(await chosen(all, { hidden: true })).toEqual([...usual, ...hidden].sort())
      expect(await chosen(all, { ignore: false })).toEqual([...usual, ...ignored].sort())
      expect(await chosen(all, { hidden: true, ignore: false })).toEqual([...usual, ...hidden, ...ignored].sort())
    }
  })

  test.each([
    ['*.nothing', /spelling/],
    ['missing/*.js', /spelling/],
    ['**/*.yml', /Pass --hidden to/],
    ['**/f.js', /Pass --no-ignore/],
    ['src/de*', /End it with \//],
    ['*.png', /Pass --no-ignore/],
  ])('%s matches nothing, and the hint says why', async (glob, hint) => {
    enter()
    expect(await faultOf(glob)).toMatchObject({ message: `no file matches ${glob}`, hint: expect.stringMatching(hint) })
  })

  test('a folder that is left out is not even listed', async () => {
    enter()
    const readdir = jest.spyOn(fs, 'readdirSync')
    await chosen('**/*.js')
    expect(readdir.mock.calls.map(([folder]) => folder).sort()).toEqual(['.', 'src', 'src/deep'])
  })

  test('a folder that cannot be listed is a fault, and the rest are chosen', async () => {
    enter()
    const { readdirSync } = fs
    jest.spyOn(fs, 'readdirSync').mockImplementation((folder, options) => {
      if (folder === 'src/deep') throw new Error("EACCES: permission denied, scandir 'src/deep'")
      return readdirSync(folder, options)
    })
    for (const arg of ['src', 'src/**'])
      expect(await chooseFiles([arg], { purpose: 'read' })).toMatchObject({
        files: ['src/a.js', 'src/b.js'],
        faults: [{ message: 'cannot list the folder: permission denied', at: { file: 'src/deep' } }],
      })
  })

  test('for a rename, a folder is itself and globs match folders and binary files', async () => {
    enter()
    expect(await chosen(['src', '*', '*/'], { purpose: 'rename' })).toEqual(['src', 'g.js', 'logo.png', 'src', 'src'])
  })
})

describe('odd files', () => {
  test('brackets in a real name are text', async () => {
    tree(['app/[id]/a.ts', 'app/i/b.ts', 'app/(shop)/c.ts', 'p (1).txt', 'p 1.txt', '!a.md', '{a,b}/d.ts'])
    expect(await chosen(['app/[id]/*.ts', 'app/(shop)/*', '*/(shop)/*', '* (1).txt', '!*', '{a,b}/*'])).toEqual([
      'app/[id]/a.ts',
      'app/(shop)/c.ts',
      'app/(shop)/c.ts',
      'p (1).txt',
      '!a.md',
      '{a,b}/d.ts',
    ])
  })

  test('line breaks, backslashes, dots and a lone dash are names like any other', async () => {
    tree(['a\nb/c\r', 'back\\slash', '-', '...', 'caf\ufffd'], { '.gitignore': '.gitignore' })
    for (const all of ['.', '**'])
      expect(await chosen(all, { hidden: true })).toEqual(['./-', '...', 'a\nb/c\r', 'back\\slash', 'caf\ufffd'])
  })

  test('symlink loops and FIFOs are passed over; links to files count', async () => {
    const box = tree(['real/a.txt'])
    box.sh('ln -s .. real/up; ln -s self self; ln -s gone dangling; ln -s real/a.txt b.txt; ln -s real link; mkfifo p')
    expect(await chosen('.')).toEqual(['b.txt', 'real/a.txt'])
    expect(await chosen('**')).toEqual(['b.txt', 'real/a.txt'])
    expect(await chosen(['link', '*/a.txt'])).toEqual(['link/a.txt', 'link/a.txt', 'real/a.txt'])
  })

  test('binary files are left out, packed or not, unless their format is known', async () => {
    tree([], { 'a.log.gz': gzipSync('text\n'), 'b.tar.gz': gzipSync('a\0\0\0\0\0'), 'c.xlsx': 'PK\x03\x04\0\0\0' })
    expect(await chosen('.', { isKnownFormat: file => file.endsWith('.xlsx') })).toEqual(['a.log.gz', 'c.xlsx'])
  })

  testNeeding('Linux')('a name that is not UTF-8 is reported wherever it would be chosen', async () => {
    tree(['good.txt', 'other.md'])
    fs.writeFileSync(Buffer.from('caf\xe9.txt', 'latin1'), '')
    const fault = { message: 'the name is not valid UTF-8', at: { file: 'caf\\xe9.txt' } }
    expect(await chooseFiles(['*.txt'], { purpose: 'rename' })).toMatchObject({ files: ['good.txt'], faults: [fault] })
    expect(await faultOf('.')).toMatchObject(fault)
    expect(await faultOf('caf\ufffd.txt')).toMatchObject({ message: fault.message })
    expect(await chosen('*.md')).toEqual(['other.md'])
  })
})

test.each([
  ['day?/*.log', ['day1/a.log', 'day2/a.log']],
  ['day?/a.log', ['day1/a.log', 'day2/a.log']],
  ['day?/', ['day1/a.log', 'day1/x/b.log', 'day2/a.log']],
  ['?ay??/?.log', ['day10/a.log']],
  ['d??1/?/b.log', ['day1/x/b.log']],
  ['{day?,none}/**/b.log', ['day1/x/b.log']],
  ['day[?2]/a.log', ['day2/a.log']],
  ['day1?(0)/a.log', ['day1/a.log', 'day10/a.log']],
])('a question mark is a wildcard in a folder too: %s', async (glob, files) => {
  tree(['day1/a.log', 'day1/x/b.log', 'day2/a.log', 'day10/a.log', 'day/a.log', '.ay10/a.log'])
  expect(await chosen(glob)).toEqual(files)
})

describe('.gitignore', () => {
  test('counts up to the root of the repository, and not beyond', async () => {
    tree(['repo/.git/HEAD', 'repo/sub/a.log', 'repo/sub/b.txt'], { '.gitignore': '*.txt', 'repo/.gitignore': '*.log' })
    expect(await chosen('.')).toEqual(['repo/sub/b.txt'])
    process.chdir('repo/sub')
    expect(await chosen('*')).toEqual(['b.txt'])
  })

  test('counts from the working directory down where there is no repository, however it was saved', async () => {
    tree(['src/a.log', 'src/b.tmp', 'src/c.txt'], { '.gitignore': '\ufeff*.log\r\n*.tmp\r\n' })
    expect(await chosen('src')).toEqual(['src/c.txt'])
  })

  test.each([
    { '.gitignore': '*.log\ndist/*' },
    { '.gitignore': '/dist/**\n*.log' },
    { '.gitignore': '*.log\ndist\ndist/**/*' },
    { '.gitignore': '*.log\ndist/*\n!dist/.keep' },
    { '.gitignore': '*.log', 'dist/.gitignore': '*\n!.gitignore' },
  ])('does not empty a folder that is named outright: %j', async files => {
    tree(['dist/.keep', 'dist/a.js', 'dist/b.log', 'dist/sub/c.js', 'top.js'], files)
    expect(await chosen('dist')).toEqual(['dist/a.js', 'dist/sub/c.js'])
    expect(await chosen(['dist/sub', 'dist/*.js', '.'])).toEqual(['dist/sub/c.js', 'dist/a.js', 'top.js'])
  })

  test.each([
    ['*.js', 'dist'],
    ['*', '.'],
  ])('gets a warning where %s leaves nothing of %s', (pattern, folder) => {
    const box = tree(['dist/a.js'], { '.gitignore': pattern })
    const err = expect.stringMatching(/warning: .*the folder holds only .*--no-ignore/)
    expect(box.duh(['line => line', folder])).toEqual({ out: '', err, code: 0 })
  })

  test('leaves out exactly what git does', async () => {
    const folders = ['', 'a/', 'b/', 'a/a/', 'a/b/', 'a/b/c/']
    const box = tree(folders.flatMap(folder => ['x.js', 'y.log', '#z', 'X.JS'].map(name => folder + name)))
    box.sh('git init -q')
    const step = fc.constantFrom('a', 'b', 'c', '*', '**', '*.js', 'y.log', '[ax]*', '?', '\\#z', '#z')
    const pattern = fc
      .tuple(fc.constantFrom('', '', '!', '/', '!/'), fc.array(step, { minLength: 1, maxLength: 3 }), fc.boolean())
      .map(([start, steps, folder]) => start + steps.join('/') + (folder ? '/' : ''))
    const file = fc.array(pattern, { maxLength: 4 }).map(lines => lines.join('\n'))
    const property = fc.asyncProperty(file, file, file, async (top, middle, bottom) => {
      Object.entries({ '': top, 'a/': middle, 'a/b/': bottom }).forEach(([at, text]) =>
        box.write(at + '.gitignore', text),
      )
      const listed = box.sh('git ls-files --others --exclude-standard').out.split('\n')
      const kept = listed.filter(name => name && !name.endsWith('.gitignore')).sort()
      expect(await chosen('.')).toEqual(kept)
      expect((await chooseFiles(['**'], { purpose: 'read' })).files).toEqual(kept)
      const beneath = kept.filter(name => name.startsWith('a/b/'))
      if (beneath.length > 0) expect(await chosen('a/b')).toEqual(beneath)
    })
    await fc.assert(property)
  })
})
