import { JsonEditor } from '../../src/formats/json/editor'
import { toml } from '../../src/formats/toml/toml'
import { yaml } from '../../src/formats/yaml/yaml'
import { driver } from './drive'

const json = { edit: (output, options) => new JsonEditor(output, options, 'json') }

function edited(format, text, change) {
  const lines = []
  const result = driver(format).edit(text, change, (message, at) => lines.push(`${at.line}: ${message}`))
  return [result, ...lines]
}

const lostAt = line => `${line}: a comment here could not be kept`
const commented = {
  json: [json, '{\n  "old": {\n    // above\n    "x": 1.50 // unit\n  },\n  "to": {\n    "z": 0\n  }\n}\n'],
  yaml: [yaml, 'z: 0\nold:\n  # above\n  x: 1.50 # unit\nto:\n  z: 0\n'],
  toml: [toml, 'z = 0\n[old]\n# above\nx = 1.50 # unit\n\n[to]\nz = 0\n'],
}

function move(doc) {
  doc.to.inner = doc.old
  delete doc.old
}

test.each([
  ['json', '{\n  "to": {\n    "z": 0,\n    "inner": {\n      // above\n      "x": 1.50 // unit\n    }\n  }\n}\n'],
  ['yaml', 'z: 0\nto:\n  z: 0\n  inner:\n    # above\n    x: 1.50 # unit\n'],
  ['toml', 'z = 0\n[to]\nz = 0\n\n[to.inner]\n# above\nx = 1.50 # unit\n'],
])('a block that moves keeps its comments in %s', (name, after) => {
  const [format, before] = commented[name]
  expect(edited(format, before, move)).toEqual([after])
  expect(edited(format, before.replaceAll('\n', '\r\n'), move)).toEqual([after.replaceAll('\n', '\r\n')])
})

describe.each(Object.keys(commented))('in %s', name => {
  const warnings = change => edited(...commented[name], change).slice(1)

  test.each([[{ y: 'new' }], [5], [['a']]])('replacing a commented object by %j warns', value => {
    expect(warnings(doc => void (doc.old = value))).toEqual([lostAt(2)])
  })

  test.each([
    ['deleting it', doc => void delete doc.old],
    ['emptying it', doc => void (doc.old = {})],
    ['wrapping it', doc => void (doc.old = { inner: doc.old })],
    ['replacing another', doc => void (doc.to = 1)],
  ])('%s does not warn', (_, change) => {
    expect(warnings(change)).toEqual([])
  })
})

test.each([
  [json, '{"a": {"url": "http://x"}} // c'],
  [yaml, 'a:\n  url: "x # y"\n'],
  [toml, '[a]\nurl = """\n# y"""\n'],
])('a comment mark inside a string is no comment: %#', (format, text) => {
  expect(edited(format, text, () => ({ a: 1 }))).toHaveLength(1)
})

test('a block that moves where its comments cannot follow warns', () => {
  expect(edited(yaml, 'old:\n  x: 1 # c\nto: {z: 0}\n', move)).toEqual(['to: {z: 0, inner: {x: 1}}\n', lostAt(2)])
  expect(edited(toml, 'to = { z = 0 }\n[old]\nx = 1 # c\n', move)).toEqual([
    'to = { z = 0, inner = { x = 1 } }\n',
    lostAt(2),
  ])
})

test('TOML carries a commented array, and the tables of a list and under a table', () => {
  expect(edited(toml, 'old = [\n  1, # c\n]\n[to]\n', move)).toEqual(['[to]\ninner = [\n  1, # c\n]\n'])
  expect(edited(toml, '[to]\n\n# one\n[[old]]\nx = 1 # x\n\n[old.sub]\ny = 2 # y\n', move)).toEqual([
    '[to]\n\n# one\n[[to.inner]]\nx = 1 # x\n\n[to.inner.sub]\ny = 2 # y\n',
  ])
})

test('a TOML document that is wrapped keeps its comments', () => {
  expect(edited(toml, '# top\na = 1 # a\n\n# t\n[t]\nb = 2\n', doc => ({ all: doc }))).toEqual([
    '# top\n\n[all]\na = 1 # a\n\n# t\n[all.t]\nb = 2\n',
  ])
})

test('a block that moves does not get the comments of its twin', () => {
  expect(edited(yaml, 'old:\n  x: 1 # mine\nto:\n  x: 1 # other\n', move)).toEqual([
    'to:\n  x: 1 # other\n  inner:\n    x: 1\n',
    lostAt(2),
  ])
})

test('tags and spellings move with a list', () => {
  expect(edited(yaml, 'old: [!Ref A, 0755]\nto:\n  z: 0\n', move)).toEqual([
    'to:\n  z: 0\n  inner:\n    - !Ref A\n    - 0755\n',
  ])
  expect(edited(toml, 'old = [0o755, 2.0]\n[to]\n', move)).toEqual(['[to]\ninner = [0o755, 2.0]\n'])
})
