import fc from 'fast-check'
import { sameData } from '../../../src/data/compare'
import { parseValue } from '../../../src/formats/json/item'
import { json } from '../../../src/formats/json/json'
import { ndjson } from '../../../src/formats/json/ndjson'
import { Patcher } from '../../../src/edit/patch'
import { anyBlank, damaged, looseSources, values } from './arbitraries'
import { edit, editAll, outcomes } from './drive'

function edited(text, mutate) {
  return edit(json, text, value => {
    mutate(value)
    return [value]
  })
}

const sorted = object => Object.fromEntries(Object.entries(object).sort())

describe('new text follows what is around it', () => {
  test.each([
    [
      'tabs',
      '{\n\t"a": 1\n}\n',
      x => (x.b = { c: [1] }),
      '{\n\t"a": 1,\n\t"b": {\n\t\t"c": [\n\t\t\t1\n\t\t]\n\t}\n}\n',
    ],
    ['CRLF, no final newline', '{\r\n "a": 1\r\n}', x => (x.b = [2]), '{\r\n "a": 1,\r\n "b": [\r\n  2\r\n ]\r\n}'],
    ['compact', '{"a":1}', x => (x.b = { c: [1, 2] }), '{"a":1,"b":{"c":[1,2]}}'],
    ['spaced', '{"a": 1}', x => (x.b = { c: [1, 2] }), '{"a": 1, "b": {"c": [1, 2]}}'],
    ['padded', '{ "a" : 1 }', x => (x.b = { c: 2 }), '{ "a" : 1, "b" : { "c" : 2 } }'],
    ['a one-line list', '{\n  "a": ["x"]\n}', x => x.a.push('y'), '{\n  "a": ["x", "y"]\n}'],
    ['a one-line sibling', '{\n  "a": ["x"]\n}', x => (x.b = ['y']), '{\n  "a": ["x"],\n  "b": ["y"]\n}'],
    ['one record a line', '[\n  { "a": 1 }\n]', x => x.unshift({ a: 0 }), '[\n  { "a": 0 },\n  { "a": 1 }\n]'],
    ['hugging brackets', '[{\n  "a": 1\n}]', x => x.push({ a: 2 }), '[{\n  "a": 1\n}, {\n  "a": 2\n}]'],
    ['an empty object', '{\n    "a": {}\n}', x => (x.a.b = 1), '{\n    "a": {\n        "b": 1\n    }\n}'],
    ['an empty file', '{}\n', x => (x.a = 1), '{\n  "a": 1\n}\n'],
    ['an emptied list', '{\n  "a": [\n    1\n  ]\n}', x => x.a.pop(), '{\n  "a": []\n}'],
    ['a trailing comma', '[\n  1,\n]', x => x.push(2), '[\n  1,\n  2,\n]'],
    ['commas first', '[ 1\n, 2\n]', x => x.push(x.shift(), 3), '[ 2\n, 1\n, 3\n]'],
    ['a wrapped list', '[1.0, 2,\n 3, 4]', x => x.reverse(), '[4, 3,\n 2, 1.0]'],
    ['integer-like keys', '{"b":1,"9":2,"1":3}', x => (x[9] = x[5] = 0), '{"b":1,"9":0,"1":3,"5":0}'],
    ['escapes', '{"\\u00e9":"\\/","n":1}', x => x.n++, '{"\\u00e9":"\\/","n":2}'],
  ])('%s', (_, before, change, after) => {
    expect(edited(before, change)).toBe(after)
  })
})

describe('comments stay with their entries', () => {
  const config =
    '// top\n{\n  // about b\n  "b": 1, // one\n\n  /* Section */\n\n  "c": 2, // two\n  "a": 3 // three\n}\n'

  test.each([
    ['adding', x => ({ ...x, d: 4 }), config.replace('3 // three', '3, // three\n  "d": 4')],
    ['deleting the last', x => ({ b: x.b, c: x.c }), config.replace('2, // two\n  "a": 3 // three', '2 // two')],
    ['deleting under a heading', x => ({ b: x.b, a: x.a }), config.replace('\n  "c": 2, // two', '')],
    ['renaming', x => ({ b: x.b, z: x.c, a: x.a }), config.replace('"c"', '"z"')],
    [
      'sorting',
      sorted,
      '// top\n{\n  "a": 3, // three\n  // about b\n  "b": 1, // one\n\n  /* Section */\n\n  "c": 2 // two\n}\n',
    ],
  ])('%s', (_, change, after) => {
    expect(edit(json, config, x => [change(x)])).toBe(after)
  })

  test('through a sort and an edit at once', () => {
    const before = '[\n  {"id": "b", "n": 1}, // bee\n  {"id": "a", "n": 5} // ay\n]'
    const after = '[\n  {"id": "a", "n": 6}, // ay\n  {"id": "b", "n": 2} // bee\n]'
    expect(edit(json, before, list => [list.map(x => ({ ...x, n: x.n + 1 })).reverse()])).toBe(after)
  })

  test('in an object that had nothing else', () => {
    expect(edited('{\n  // none yet\n}', x => (x.a = 1))).toBe('{\n  // none yet\n  "a": 1\n}')
  })

  test('or else there is a warning', () => {
    const warn = jest.fn()
    edit(json, '{"a": 1 /* why */}', () => [{ other: 2 }], { warn })
    expect(warn).toHaveBeenCalledWith('a comment here could not be kept', { file: 'f', line: 1, column: 1 })
  })
})

test.each([
  [x => (x.b = 5), '{"//":"p","b":5,"//":"q","c":2}'],
  [x => (x['//'] = 'r'), '{"//":"p","b":1,"//":"r","c":2}'],
  [x => delete x['//'], '{"b":1,"c":2}'],
  [x => (x.d = 0), '{"//":"p","b":1,"//":"q","c":2,"d":0}'],
])('a repeated key: %s', (change, after) => {
  expect(edited('{"//":"p","b":1,"//":"q","c":2}', change)).toBe(after)
})

test('NaN is refused, naming its path', () => {
  expect(() => edited('{"a":[{}]}', x => x.a[0].n++)).toThrow('JSON cannot hold NaN, at .a[0].n')
})

test('the deepest document that is allowed can be edited', () => {
  const nested = inner => '{"a":'.repeat(1000) + inner + '}'.repeat(1000)
  expect(edit(json, nested(1), () => [JSON.parse(nested(2))])).toBe(nested(2))
})

describe('records', () => {
  const odd = n => (n % 2 === 1 ? [n] : [])

  test.each([
    [json, '[\n  1, // one\n  2, // two\n  3,\n  4\n]\n', odd, '[\n  1, // one\n  3\n]\n'],
    [json, '[2, 4]\n', odd, '[]\n'],
    [json, '[1,2]', n => [n, n], '[1,1,2,2]'],
    [json, '[1, oops, 2, 3]', odd, '[1, oops, 3]'],
    [json, '{}{}', () => [1], '1\n1'],
    [ndjson, '2\r\n1\r\n\r\n3\r\n4', odd, '1\r\n\r\n3'],
    [ndjson, '2\n{"cut":\n4\n1\n', odd, '{"cut":\n1\n'],
    [ndjson, '{}\n', () => [{ a: [1] }, 2], '{"a":[1]}\n2\n'],
  ])('one at a time: %#', (format, before, change, after) => {
    for (const size of [1, Infinity]) expect(edit(format, before, change, { unit: 'record', size })).toBe(after)
  })

  test.each([
    [json, '[\n  2.0, // two\n  1 // one\n]\n', rows => rows.sort(), '[\n  1, // one\n  2.0 // two\n]\n'],
    [json, '[]\n', () => [1], '[\n  1\n]\n'],
    [json, '[3,2]\n[1]\n', rows => [...rows.sort(), 4], '[1,2]\n[3,4]\n'],
    [ndjson, '{"n": 2.0}\nbad\n{"n":1}', rows => [...rows.reverse(), { n: 0 }], 'bad\n{"n":1}\n{"n": 2.0}\n{"n":0}'],
    [ndjson, '', () => [[1]], '[1]\n'],
  ])('all at once: %#', (format, before, change, after) => {
    expect(editAll(format, before, change)).toBe(after)
  })
})

describe('for any source', () => {
  const sizes = fc.constantFrom(1, 7, Infinity)
  const dice = fc.infiniteStream(fc.nat(11))
  const streams = fc
    .array(fc.tuple(anyBlank, looseSources.value, fc.constantFrom(' ', '\n')), { maxLength: 4 })
    .map(parts => parts.flat().join(''))

  /** Changes, drops, adds and reorders entries at any depth, as the dice say. */
  function shuffle(value, rolls, extra) {
    const roll = () => rolls.next().value
    if (typeof value !== 'object' || value === null) return roll() < 2 || value === Infinity ? extra : value
    const entries = Object.entries(value).flatMap(([key, child]) =>
      roll() < 2 ? [] : [[key, shuffle(child, rolls, extra)]],
    )
    if (roll() < 4) entries.splice(roll() % (entries.length + 1), 0, [['new', '2', 'a'][roll() % 3], extra])
    if (roll() < 3) entries.reverse()
    return Array.isArray(value) ? entries.map(([, child]) => child) : Object.fromEntries(entries)
  }

  test('an edit that changes nothing changes no byte, even of malformed records', () => {
    const units = fc.constantFrom('document', 'record')
    fc.assert(
      fc.property(damaged(streams), fc.constantFrom(json, ndjson), sizes, units, (text, format, size, unit) => {
        expect(edit(format, text, value => [structuredClone(value)], { size, unit })).toBe(text)
        expect(editAll(format, text, rows => rows)).toBe(text)
      }),
    )
  })

  test('the first splice reads as the edited value', () => {
    const attempts = jest.spyOn(Patcher.prototype, 'changeReadsBack')
    fc.assert(
      fc.property(looseSources.value, dice, values, (text, rolls, extra) => {
        const after = shuffle(parseValue(text), rolls, extra)
        attempts.mockClear()
        const patched = edit(json, text, () => [after])
        expect(attempts.mock.calls.length).toBeLessThan(2)
        expect(sameData(parseValue(patched), after)).toBe(true)
      }),
    )
  })

  test('records that are dropped, repeated or reordered read back as they were given', () => {
    const files = fc.oneof(
      fc.tuple(looseSources.array, fc.constant('record')),
      fc.tuple(streams, fc.constant('document')),
    )
    fc.assert(
      fc.property(files, dice, values, sizes, ([text, unit], rolls, extra, size) => {
        const given = []
        const change = value => {
          const results = [[], [], [value], [extra, value]][rolls.next().value % 4]
          given.push(...results)
          return results
        }
        expect(sameData(outcomes(json, edit(json, text, change, { unit, size }), { unit }), given)).toBe(true)
        const all = shuffle(outcomes(json, text, { unit }), rolls, extra)
        expect(
          sameData(
            outcomes(
              json,
              editAll(json, text, () => all, { unit }),
              { unit },
            ),
            all,
          ),
        ).toBe(true)
      }),
    )
  })

  test('reordering loses no comment', () => {
    const comments = text => text.match(/\/\* c|\/\/ "d|\/\/ e/g)?.sort()
    fc.assert(
      fc.property(looseSources.array, text => {
        expect(comments(edited(text, list => list.reverse()))).toEqual(comments(text))
      }),
    )
  })
})
