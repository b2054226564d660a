import fs from 'node:fs'
import { loadDefaults } from '../../src/config/defaults'
import { project, sandbox } from '../support/sandbox'

let warnings

/** The defaults as seen from the folder `a/b`. */
function defaultsIn(box, configFile) {
  warnings = []
  fs.mkdirSync(box.path('a/b'), { recursive: true })
  process.chdir(box.path('a/b'))
  jest.replaceProperty(process, 'env', { ...process.env, HOME: box.home })
  return loadDefaults(configFile, message => warnings.push(message))
}

afterEach(() => {
  jest.restoreAllMocks()
  process.chdir(project)
})

test.each([
  ['.lambduhrc', '{"indent": 4}'],
  ['.lambduhrc', '# wide\r\nindent: 4\r\n'],
  ['.lambduhrc.json', '\ufeff{"indent": 4}'],
  ['.lambduhrc.yaml', Buffer.from('\ufeffindent: 4', 'utf16le')],
  ['a/.lambduhrc.yml', 'indent: 4'],
  ['package.json', '\ufeff{"name": "x", "lambduh": {"indent": 4}}'],
  ['../home/.lambduhrc', 'indent: 4'],
])('reads %s', async (name, content) => {
  expect(await defaultsIn(sandbox({ [name]: content }))).toEqual({ indent: 4 })
  expect(warnings).toEqual([])
})

test('only the nearest config counts, and --config beats it', async () => {
  const box = sandbox({ '../home/.lambduhrc': 'raw: true', '.lambduhrc': 'compact: true', 'a/.lambduhrc': 'eol: crlf' })
  box.write('other.conf', 'color: false')
  expect(await defaultsIn(box)).toEqual({ eol: 'crlf' })
  expect(await defaultsIn(box, '../../other.conf')).toEqual({ color: false })
})

test('a package.json that is broken, or only depends on lambduh, is passed over', async () => {
  const files = { 'a/b/package.json': '{"lambduh": ', 'a/package.json': '{"dependencies": {"lambduh": "1"}}' }
  expect(await defaultsIn(sandbox({ ...files, '.lambduhrc': 'raw: true' }))).toEqual({ raw: true })
  expect(warnings).toEqual([])
})

test('other keys and wrong values are ignored with a warning', async () => {
  const box = sandbox({ '.lambduhrc': '{ inPlace: true, colour: true, indent: -1, module: [1], raw: true }' })
  expect(await defaultsIn(box)).toEqual({ raw: true })
  expect(warnings).toEqual([
    '"inPlace" is ignored: a config sets only indent, color, eol, raw, compact, module',
    '"colour" is ignored: did you mean "color"?',
    '"indent" is ignored: it must be a whole number from 0 up',
    '"module" is ignored: it must be a module or a list of them',
  ])
})

test("paths of modules start from the config's folder", async () => {
  const box = sandbox({ '.lambduhrc': 'module: [./x.js, y=lib/y, z=~/z.js, R=ramda, lodash/fp]', 'lib/y.ts': '' })
  expect(await defaultsIn(box)).toEqual({
    module: [box.path('x.js'), `y=${box.path('lib/y')}`, `z=${box.home}/z.js`, 'R=ramda', 'lodash/fp'],
  })
})

test('a config that everyone may write is skipped', async () => {
  const box = sandbox({ 'a/.lambduhrc': 'raw: true', '.lambduhrc': 'indent: 1' })
  fs.chmodSync(box.path('a/.lambduhrc'), 0o666)
  expect(await defaultsIn(box)).toEqual({ indent: 1 })
  expect(warnings).toEqual([expect.stringContaining('everyone may write')])
  expect(await defaultsIn(box, '../.lambduhrc')).toEqual({})
})

test('nothing is run as code', async () => {
  const code = 'require("fs").writeFileSync("ran", "")'
  const box = sandbox({ 'a/b/.lambduhrc': '$import: code.js', 'a/b/code.js': code, 'a/b/.config/config.js': code })
  expect(await defaultsIn(box)).toEqual({})
  await expect(defaultsIn(box, 'code.js')).rejects.toThrow('never run as code')
  expect(fs.existsSync('ran')).toBe(false)
})

test.each([
  ['.lambduhrc', 'raw: true\nraw: false\n', /: duplicated mapping key$/],
  ['.lambduhrc.json', '{"raw": true,\n}', /: Expected double-quoted property name$/],
])('a broken %s is an error that names the line', async (name, content, reason) => {
  const box = sandbox({ [name]: content })
  await expect(defaultsIn(box)).rejects.toMatchObject({
    message: expect.stringMatching(reason),
    at: { file: box.path(name), line: 2 },
    hint: expect.stringContaining('--no-rc'),
  })
})

test('a missing --config file is an error', async () => {
  await expect(defaultsIn(sandbox(), 'gone.json')).rejects.toThrow('no such file or directory')
})
