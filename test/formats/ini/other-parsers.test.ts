import { spawnSync } from 'node:child_process'
import fc from 'fast-check'
import npmIni from 'ini'
import { ini } from '../../../src/formats/ini/ini'
import { testNeeding } from '../../support/needs'
import { awkward, named, set, textOf, unlessRefused } from '../pairs/support'

const git = named(ini, '.gitconfig')

/** The values that git finds in section `s`, or undefined if it refuses the text. */
function readByGit(input) {
  const { status, stdout } = spawnSync('git', ['config', '-z', '--list', '-f', '-'], { input, encoding: 'utf8' })
  const entries = stdout.split('\0').slice(0, -1)
  return status === 0 ? entries.map(entry => /^s\.([^\n]*)(?:\n([^]*))?/.exec(entry).slice(1)) : undefined
}

test('git reads any value that is written', () => {
  const values = fc.sample(awkward).map((value, index) => [`k${index}`, value])
  expect(readByGit(git.edit('[s]\n\tk0 = old ; c\n', set(['s'], Object.fromEntries(values))))).toEqual(values)
})

test('a value is read, or refused, as git does it', () =>
  fc.assert(
    fc.property(textOf([...'n "\\#;=é', '\\\n']), value => {
      const text = `[s]\nk =${value}\n`
      expect(unlessRefused(/invalid INI/, () => [['k', git.read(text).s.k]])?.[0]).toEqual(readByGit(text)?.[0])
    }),
  ))

test('npm reads any value that is written, and both read any other alike', () => {
  const npm = named(ini, '.npmrc')
  fc.assert(
    fc.property(awkward, textOf([...'a "\\#;=']), (value, source) => {
      expect({ ...npmIni.parse(npm.edit('@a:b=old\n', set(['@a:b'], value))) }).toEqual({ '@a:b': value })
      expect(npm.read(`k=${source}`).k).toBe(npmIni.parse(`k=${source}`).k)
    }),
  )
})

const CONFIG_PARSER = `
import configparser, json, sys
def read(text):
    parser = configparser.RawConfigParser(inline_comment_prefixes=';#')
    parser.read_string(text)
    return {name: dict(parser[name]) for name in parser.sections()}
json.dump([read(text) for text in json.load(sys.stdin)], sys.stdout)`

testNeeding('Python')('configparser reads setup.cfg as we do, before and after an edit', () => {
  const { read, edit } = named(ini, 'setup.cfg')
  const source = textOf([..."a =:\\'", ' ; c', ' # c', '\n  b', '\n\n\tb', '\n# c\n  b']).map(
    text => `[s]\nk =${text}\nz: 1\n`,
  )
  const texts = fc.sample(fc.tuple(source, awkward)).flatMap(([text, value]) => {
    const edited = unlessRefused(/cannot hold the text at \.s\.k/, () => edit(text, set(['s', 'k'], value), () => {}))
    return edited && !value.startsWith('#') ? [text, edited] : [text]
  })
  const { stdout } = spawnSync('python3', ['-X', 'utf8', '-c', CONFIG_PARSER], { input: JSON.stringify(texts) })
  expect(texts.map(read)).toEqual(JSON.parse(stdout))
})
