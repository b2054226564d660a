import { toml } from '../../src/formats/toml/toml'
import { yaml } from '../../src/formats/yaml/yaml'
import { commands, warns } from '../support/cases'
import { driver } from './drive'

function warnings(format, text, change) {
  const said = []
  driver(format).edit(text, change, message => said.push(message))
  return said
}

const moveAndChange = ({ a, b }) => ({ b: { ...b, inner: { ...a, y: 3 } } })

test.each([
  ['a YAML block that also changes', yaml, 'a:\n  x: 1 # c\n  y: 2\nb:\n  z: 1\n', moveAndChange],
  ['a TOML section that also changes', toml, '[a]\nx = 1 # c\ny = 2\n[b]\nz = 1\n', moveAndChange],
  ['a key to another table', toml, '# z\nz = 1\n# c\nx = 1\n[b]\n', ({ z, x }) => ({ z, b: { x } })],
])('moving %s warns of its comment', (_, format, text, change) => {
  expect(warnings(format, text, change)).toEqual(['a comment here could not be kept'])
})

test('deleting one entry and adding another does not', () => {
  expect(warnings(yaml, 'a:\n  x: 1 # c\nb:\n  z: 1\n', ({ b }) => ({ b: { ...b, w: 1 } }))).toEqual([])
})

commands(
  [
    [
      `duh -i 'json => ({ b: { ...json.b, inner: { ...json.a, y: 3 } } })' a.json`,
      '',
      warns(/a comment here could not be kept/),
    ],
  ],
  {
    'a.json': '{"a": {"x": 1, /* c */ "y": 2}, "b": {"z": 1}}',
  },
)

test('the comments of TOML sections that become an array go above it', () => {
  expect(driver(toml).edit('[[s]]\n# why\nn = 1 # one\n', doc => void doc.s.push(2))).toBe(
    '# why\n# one\ns = [{ n = 1 }, 2]\n',
  )
})

test('a TOML table that loses its last dotted key stays in its place', () => {
  expect(driver(toml).edit('lint.level = 1\nname = "x"\n', doc => void delete doc.lint.level)).toBe(
    'lint = {}\nname = "x"\n',
  )
})
