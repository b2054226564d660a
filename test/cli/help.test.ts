import fs from 'node:fs'
import path from 'node:path'
import { listedOptions } from '../../src/cli/help/listed-options'
import { subcommands } from '../../src/cli/help/topics'
import { printed, project, sandbox } from '../support/sandbox'

const box = sandbox()
const linesOf = text => text.trimEnd().split('\n')
const tooWide = text => linesOf(text).filter(line => line.length > 80)
const flagsIn = text => [...text.matchAll(/^ {2}(?:-., | {4})(--[a-z-]+)/gm)].map(([, flag]) => flag)

test('no arguments prints the usage on standard error, and exits 2', () => {
  expect(box.duh([])).toEqual({ out: '', err: expect.stringMatching(/^Usage:\n {2}duh \[options]/), code: 2 })
})

test('--help fits a screen, leads with examples, and says where the rest is', () => {
  const { out, err, code } = box.duh(['--help'])
  expect({ err, code }).toEqual({ err: '', code: 0 })
  expect(linesOf(out).length).toBeLessThanOrEqual(25)
  expect(tooWide(out)).toEqual([])
  expect(linesOf(out)[3]).toMatch(/^ {2}duh 'line =>/)
  expect(flagsIn(out)).toHaveLength(7)
  expect(out).toContain('duh --help all')
})

test.each(['transform', ...subcommands])('the help for %s lists exactly its options', command => {
  const { out, code } = box.duh(command === 'transform' ? ['--help', 'all'] : [command, '-h'])
  expect(code).toBe(0)
  expect(flagsIn(out)).toEqual(listedOptions(command).map(({ flag }) => flag))
  expect(tooWide(out)).toEqual([])
})

test('options are listed as they are typed, whatever the locale', () => {
  const { out } = box.duh(['--help', 'all'], { env: { LC_ALL: 'de_DE.UTF-8' } })
  for (const typed of ['-0, --null ', '--no-header ', '--export[=KIND] ', '-M, --module [NAME=]MODULE '])
    expect(out).toContain(typed)
})

test('--version', () => {
  const { version } = JSON.parse(fs.readFileSync(path.join(project, 'package.json'), 'utf8'))
  expect(box.duh(['--version'])).toEqual(printed(version + '\n'))
})

test('the man page has every option, and examples that a shell accepts', () => {
  const page = fs.readFileSync(path.join(project, 'dist/man/duh.1'), 'utf8')
  for (const { signature } of listedOptions()) expect(page).toContain(signature.replaceAll('-', '\\-') + '\\fR')
  expect(page).toContain('duh \\(aqrow => row.total > 100\\(aq sales.csv')
})
