import fs from 'node:fs'
import { printed, sandbox } from '../support/sandbox'

const input = '{"a":1}'

describe.each(['commonjs', 'module'])('in a package of type %s', type => {
  test.each([
    ['tidy', 'tidy.js'],
    ['tidy.v2', 'tidy.v2.js'],
    ['tidy.mjs', 'tidy.mjs'],
    ['tidy.ts', 'tidy.ts'],
  ])('duh new %s writes %s, which is the identity', (name, file) => {
    const box = sandbox({ 'package.json': JSON.stringify({ type }) })
    expect(box.duh(['new', name])).toEqual(printed(''))
    expect(box.sh(`./${file} -c`, { input })).toEqual(printed(input + '\n'))
  })
})

test('it never overwrites, nor writes through a link', () => {
  const box = sandbox({ 'tidy.js': 'mine' })
  fs.symlinkSync('elsewhere', box.path('link.js'))
  for (const name of ['tidy', 'link'])
    expect(box.duh(['new', name])).toMatchObject({
      err: expect.stringContaining(`${name}.js: file already exists`),
      code: 1,
    })
  expect(box.read('tidy.js')).toBe('mine')
  expect(fs.existsSync(box.path('elsewhere'))).toBe(false)
})

test.each([[[]], [['']], [['.']], [['folder/']], [['a', 'b']]])('%j is not the name of one file', names => {
  expect(sandbox().duh(['new', ...names])).toMatchObject({ err: expect.stringContaining('duh new tidy'), code: 2 })
})
