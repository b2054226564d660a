import fc from 'fast-check'
import { env } from '../../../src/formats/env/env'
import { ini } from '../../../src/formats/ini/ini'
import { properties } from '../../../src/formats/properties/properties'
import { awkward, named, textOf, unlessRefused } from './support'

const pairLines = ['a=1', 'b = "x y" # c', 'c=', 'a = 2', '# c', '', '\td = x', 'e = 1\\\n2=3']
const iniLines = [...pairLines, '[s]', '[t] ; c', '[s "u"]', 'flag']
const files = [
  ...['a.ini', 'setup.cfg', '.gitconfig', '.npmrc', '.editorconfig', 'a.service'].map(file => [file, ini, iniLines]),
  ['.env', env, pairLines],
  ['a.properties', properties, pairLines],
]

const changes = {
  set: (part, key, value) => void (part[key] = value),
  remove: (part, key) => void delete part[key],
  reverse(part) {
    for (const [key, value] of Object.entries(part).reverse()) {
      delete part[key]
      part[key] = Array.isArray(value) ? value.reverse() : value
    }
  },
}

describe.each(files)('%s', (file, format, lines) => {
  const { read, edit } = named(format, file)

  test('any text is read or refused with a place, and is kept as it is', () =>
    fc.assert(
      fc.property(textOf([...'ab =:;#[]"\'\\\t\r\n\0\u2028\u00a0', '\n[s]\n', '\nk='], 20), text => {
        if (unlessRefused(/^invalid/, () => read(text)))
          expect(
            edit(
              text,
              () => {},
              () => {},
            ),
          ).toBe(text)
      }),
    ))

  test('an edit reads back, or is refused with the path', () => {
    const source = fc.tuple(fc.array(fc.constantFrom(...lines)), fc.constantFrom('\n', '\r\n'))
    const step = fc.tuple(
      fc.constantFrom(...Object.values(changes)),
      fc.constantFrom('s', 't', ''),
      fc.constantFrom(...'abcden'),
      awkward,
    )
    fc.assert(
      fc.property(source, fc.array(step, { maxLength: 3 }), ([chosen, eol], steps) => {
        const text = chosen.join('\n').replaceAll('\n', eol)
        const data = unlessRefused(/^invalid/, () => read(text))
        fc.pre(data !== undefined)
        for (const [change, section, key, value] of steps) change(data[section] ?? data, key, value)
        const edited = unlessRefused(/cannot hold .* at \./, () =>
          edit(
            text,
            () => data,
            () => {},
          ),
        )
        if (edited !== undefined) expect(read(edited)).toEqual(data)
      }),
    )
  })
})
