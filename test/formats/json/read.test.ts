import fc from 'fast-check'
import { parse as parseJsonc } from 'jsonc-parser'
import { sameData } from '../../../src/data/compare'
import { json } from '../../../src/formats/json/json'
import { ndjson } from '../../../src/formats/json/ndjson'
import { parseExactly } from '../../../src/formats/json/parse-exactly'
import { compactSources, damaged, looseSources } from './arbitraries'
import { outcomes, read } from './drive'

const options = { file: 'f', unit: 'document', remember: false, warn() {} }
const valuesOf = items => items.map(item => item.value)

test.each([
  ['', []],
  [' // nothing\n', []],
  ['1 "a"[2]{"b":3}\nnull', [1, 'a', [2], { b: 3 }, null]],
  ['/* a */ {"b": [1,], // c\n}', [{ b: [1] }]],
  ['{"a":1}\n\ufeff{"a":2}\r\n', [{ a: 1 }, { a: 2 }]],
  ['[9007199254740991, -9007199254740993, 1e20]', [[2 ** 53 - 1, -(2n ** 53n) - 1n, 1e20]]],
])('reads %j', (text, values) => {
  for (const size of [1, Infinity]) expect(outcomes(json, text, { size })).toEqual(values)
})

test('by record, an array gives its elements and anything else is one record', () => {
  expect(outcomes(json, '[1, [2], /* c */ {"a":"]"},] {"b":[]} []', { unit: 'record' })).toEqual([
    1,
    [2],
    { a: ']' },
    { b: [] },
  ])
})

test('gives each value as soon as it is complete', () => {
  const reader = json.read({ ...options, unit: 'record' })
  const pieces = ['{"a":', '1}', '\n[{},', '2', '3,"x', '"']
  expect(pieces.map(piece => valuesOf(reader.push(piece)))).toEqual([[], [{ a: 1 }], [{}], [], [23], ['x']])
})

test.each([0, 1])('so it does long documents, with an indentation of %i', indent => {
  const long = Array(50_000).fill({ a: [1] })
  const text = JSON.stringify(long, null, indent)
  const reader = json.read(options)
  const pushAll = all => all.match(/[^]{1,9973}/g).flatMap(piece => reader.push(piece))
  const batches = [pushAll(`${text}\n${text}\n`), pushAll(`${text}\n`), [...pushAll(`${text} 1`), ...reader.end()]]
  const lineOf = count => 1 + count * text.split('\n').length
  expect(batches.map(items => items.map(item => item.line))).toEqual([
    [1, lineOf(1)],
    [lineOf(2)],
    [lineOf(3), lineOf(4) - 1],
  ])
  expect(sameData(valuesOf(batches.flat()), [long, long, long, long, 1])).toBe(true)
})

test.each([json, ndjson])('another reader can carry on from a checkpoint', format => {
  const reader = format.read(options)
  reader.push('{"a":1}\n\n{"a"')
  expect(reader.checkpoint()).toBeUndefined()
  reader.push(':2}\n')
  expect(read(format, '{}\n', { resume: reader.checkpoint() })[0].line).toBe(4)
})

test('JSON Lines may end at CR', () => {
  expect(outcomes(ndjson, '1\r[2]\r')).toEqual([1, [2]])
})

describe('faults', () => {
  test.each([
    ['{\n"a": 1,\n"b": oops\n}', '3:6 expected a value but found "oops"'],
    ['{"a": 1\n  "b": 2}', '2:3 expected "," or "}" but found a string'],
    ['{"a": [1,\n', '1:10 unexpected end of input, expected a value'],
    ['["a', '1:4 unexpected end of input inside a string'],
    ['["C:\\dir"]', '1:5 unknown escape in a string'],
    ['["a\tb"]', '1:4 a string holds the character U+0009'],
    ['[01]', '1:2 expected a value but found "01"'],
    ['[1,\u00a02]', '1:4 expected a value but found the character U+00A0'],
    ['/* open', '1:1 unexpected end of input inside this comment'],
    ['['.repeat(1001) + ']'.repeat(1001), '1:1001 the data is nested more than 1,000 deep, which is the limit'],
  ])('%#', (text, fault) => {
    expect(outcomes(json, text)).toEqual([fault])
  })

  test.each([json, ndjson])('a bad line costs only itself', format => {
    const text = '{"a":1}\n{"a":\n{"a":3}\n404 not found\n{"a":"cut\n{"a":6,\n{"a":7}\n'
    for (const size of [1, Infinity]) {
      const items = read(format, text, { size })
      expect(items.map(item => item.fault?.at.line ?? item.value)).toEqual([{ a: 1 }, 2, { a: 3 }, 4, 5, 6, { a: 7 }])
    }
  })

  test('a bad value of several lines costs only itself', () => {
    const bad = '{\n  "a": "cut,\n  "b": [\n    {}\n  ]\n}'
    expect(outcomes(json, `${bad}\n{"c":1}`).slice(1)).toEqual([{ c: 1 }])
    const array = `[\n${bad},\n{"c":1}\n`.replaceAll('\n', '\n  ').trimEnd() + '\n]'
    expect(outcomes(json, array, { unit: 'record' }).slice(1)).toEqual([{ c: 1 }])
  })

  test('an array that is cut short gives its records, then says so', () => {
    expect(outcomes(json, '[1,2', { unit: 'record' })).toEqual([1, 2, '1:5 unexpected end of input, expected "]"'])
  })

  test.each([
    ['# c\na:\n  b: 1\n', '--from yaml'],
    ['---\n- 1\n', '--from yaml'],
    ['"name","age"\n"a",1\n', '--from csv'],
    ['1,2\n3,4\n', '--from csv'],
    ['a\tb\n1\t2\n', '--from tsv'],
    ['[package]\nname = "x"\n', '--from toml'],
    ['json = {};\njson.a = 1;\n', '--from gron'],
    ["{a: 'b'}", 'double quotes'],
    ['Hello, world\n', 'line => ...'],
    ['[INFO] started\n', 'line => ...'],
    ['{"a": undefined}', 'Write null'],
    ['{"a": True}', 'Python'],
    ['```json\n{}\n```', 'Markdown'],
    ['{"a": oops}', '--skip-bad'],
  ])('%j gets a hint with %s', (text, hint) => {
    expect(read(json, text, { guessed: true })[0].fault.hint).toContain(hint)
  })
})

describe('for any text', () => {
  const blurred = value => JSON.stringify(value, (_, part) => (typeof part === 'bigint' ? Number(part) : part))

  test('it is accepted, and read, as jsonc-parser does', () => {
    // That parser assigns `__proto__`, and takes NUL for the end of a comment.
    const texts = damaged(looseSources.value).filter(text => !/proto|\0/.test(text))
    fc.assert(
      fc.property(texts, text => {
        const errors = []
        const expected = parseJsonc(text, errors, { allowTrailingComma: true })
        const items = read(json, text)
        const accepted = items.length === 1 && !items[0].fault
        expect(accepted && blurred(items[0].value)).toBe(errors.length === 0 && blurred(expected))
      }),
    )
  })

  test('the quick paths give the value and layout that the exact parser gives', () => {
    fc.assert(
      fc.property(fc.oneof(compactSources.value, looseSources.value), fc.boolean(), (text, remember) => {
        const [{ value, layout }] = read(json, `${text}\n`, { remember })
        expect({ value, layout }).toEqual(parseExactly(text, false))
      }),
    )
  })

  test('how it is cut into pieces changes neither the values nor the first fault', () => {
    const texts = damaged(fc.array(looseSources.array, { maxLength: 3 }).map(parts => parts.join('\n')))
    const upToFault = items => {
      const faultAt = items.findIndex(item => item.fault)
      const values = valuesOf(items.slice(0, faultAt === -1 ? undefined : faultAt)).filter(
        value => typeof value === 'object',
      )
      return [blurred(values), items[faultAt]?.fault.at]
    }
    fc.assert(
      fc.property(texts, fc.integer({ min: 1, max: 9 }), fc.constantFrom('document', 'record'), (text, size, unit) => {
        expect(upToFault(read(json, text, { size, unit }))).toEqual(upToFault(read(json, text, { unit })))
      }),
    )
  })
})
