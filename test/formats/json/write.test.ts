import fc from 'fast-check'
import { sameData } from '../../../src/data/compare'
import { json } from '../../../src/formats/json/json'
import { ndjson } from '../../../src/formats/json/ndjson'
import { stringify } from '../../../src/data/stringify'
import { compactSources, values } from './arbitraries'
import { outcomes, read, write } from './drive'

const items = (...all) => all.map(value => ({ value }))

test.each([
  [json, { unit: 'document' }, '{\n  "a": 1\n}\n"b"\n'],
  [json, { unit: 'document', eol: '\r\n', indent: 1 }, '{\r\n "a": 1\r\n}\r\n"b"\r\n'],
  [json, { unit: 'document', eol: '\0', raw: true }, '{\n  "a": 1\n}\0b\0'],
  [json, { unit: 'record' }, '{"a":1}\n"b"\n'],
  [json, { unit: 'record', wholeFile: true }, '[\n  {"a":1},\n  "b"\n]\n'],
  [json, { unit: 'record', wholeFile: true, compact: true }, '[{"a":1},"b"]\n'],
  [json, { unit: 'document', wholeFile: true }, '[\n  {\n    "a": 1\n  },\n  "b"\n]\n'],
  [ndjson, { unit: 'document' }, '{"a":1}\n"b"\n'],
])('two values, case %#', (format, options, text) => {
  expect(write(format, items({ a: 1 }, 'b'), options)).toBe(text)
})

test('a file of records is always an array, and one document stands alone', () => {
  expect(write(json, [], { unit: 'record', wholeFile: true })).toBe('[]\n')
  expect(write(json, items(1), { unit: 'record', wholeFile: true })).toBe('[\n  1\n]\n')
  expect(write(json, items(1), { unit: 'document', wholeFile: true })).toBe('1\n')
})

test('raw prints whatever stands for a string without quotes', () => {
  const all = items(new URL('file:///a'), new Date(0), new Set(['b']).values())
  expect(write(json, all, { unit: 'record', raw: true })).toBe('file:///a\n1970-01-01T00:00:00.000Z\n["b"]\n')
})

test('JSON Lines takes an array document apart', () => {
  expect(write(ndjson, read(json, '[1.0, [2]]'))).toBe('1.0\n[2]\n')
})

test('Map, Set, Date and BigInt are written at any depth', () => {
  const value = {
    a: [
      new Map([
        [2, new Set([1n])],
        [1, new Date(0)],
      ]),
    ],
    gone: () => 1,
    n: [NaN, undefined],
  }
  expect(stringify(value)).toBe('{"a":[{"2":[1],"1":"1970-01-01T00:00:00.000Z"}],"n":[null,null]}')
})

test('a cycle and deep nesting are errors that name the path', () => {
  const value = { list: [1] }
  value.list.push({ up: value })
  expect(() => stringify(value)).toThrow('circular reference: .list[1].up leads back to the whole value')
  expect(() => stringify({ a: JSON.parse('['.repeat(1000) + ']'.repeat(1000)) })).toThrow(/1,000 deep.*\.a\[0\]/)
})

test('spellings and key order follow an object wherever it goes, and no other', () => {
  const [{ value, layout }] = read(json, '[{"2":1.0,"1":4.50},{"1":4.5,"2":1}]')
  expect(stringify({ moved: value[0] })).toBe('{"moved":{"2":1.0,"1":4.50}}')
  expect(stringify([{ ...value[0], 2: 7 }], { layout })).toBe('[{"2":7,"1":4.50}]')
  expect(stringify(value.reverse(), { layout })).toBe('[{"1":4.5,"2":1},{"2":1.0,"1":4.50}]')
})

test('colour', () => {
  const shown = stringify({ a: ['b', 1, null] }, { color: true }).replaceAll('\x1b', '')
  expect(shown).toBe('{[34m"a"[39m:[[32m"b"[39m,[36m1[39m,[35mnull[39m]}')
})

test('any value is read back as it was written', () => {
  fc.assert(
    fc.property(values, fc.constantFrom(json, ndjson), (value, format) => {
      expect(sameData(outcomes(format, write(format, items(value), { unit: 'record' })), [value])).toBe(true)
    }),
  )
})

test('any compact text is written back as it was read', () => {
  fc.assert(
    fc.property(compactSources.value, fc.boolean(), (text, remember) => {
      expect(write(json, read(json, text, { remember }), { compact: true })).toBe(`${text}\n`)
    }),
  )
})

test('our own printer agrees with JSON.stringify', () => {
  fc.assert(
    fc.property(fc.jsonValue(), fc.nat(4), (value, indent) => {
      expect(stringify(value, { indent, layout: { children: new Map() } })).toBe(JSON.stringify(value, null, indent))
    }),
  )
})
