import vm from 'node:vm'
import fc from 'fast-check'
import { sameData } from '../../../src/data/compare'
import { gronFormat } from '../../../src/formats/gron/format'
import { gron } from '../../../src/formats/gron/gron'
import { ungron } from '../../../src/formats/gron/ungron'
import { json } from '../../../src/formats/json/json'
import { stringify } from '../../../src/data/stringify'
import { compactSources, damaged, values } from '../json/arbitraries'
import { outcomes, read, write } from '../json/drive'

const lines = (value, options) => gron(value, { want: 'array', ...options })

describe('gron', () => {
  test('quotes the keys that are not names', () => {
    expect(lines({ é: 1, class: 2, 'x-y': '\u2028', 7: [] })).toEqual([
      'json = {};',
      'json["7"] = [];',
      'json.é = 1;',
      'json["class"] = 2;',
      'json["x-y"] = "\\u2028";',
    ])
  })

  test('dotted quotes the keys that could be misread', () => {
    expect(gron({ 404: { 'a.b': [1] }, 'x-y': 2 }, { dotted: true })).toBe(
      '"404" = {}\n"404"."a.b" = []\n"404"."a.b".0 = 1\nx-y = 2',
    )
    expect(gron(1, { dotted: true })).toBe('. = 1')
  })

  test.each([
    [{ want: 'object' }, { json: {}, 'json.a': [], 'json.a[0]': 1, 'json.b': [] }],
    [{ want: 'array', stubArray: false }, ['json = {};', 'json.a[0] = 1;', 'json.b = [];']],
    [{ want: 'array', stubObject: false }, ['json.a = [];', 'json.a[0] = 1;', 'json.b = [];']],
    [{ dotted: true, formatPath: keys => keys.join('/'), formatData: n => `<${n}>` }, 'a = []\na/0 = <1>\nb = []'],
  ])('with %o', (options, expected) => {
    expect(gron({ a: [1], b: [] }, options)).toEqual(expected)
  })

  test('knows the built-in types, takes others, and marks a cycle', () => {
    class Point {}
    const value = { d: new Date(0), b: Buffer.from('hi'), m: new Map([['k', new Set([1])]]), r: /a/g, f: Math.abs }
    Object.assign(value, { p: new (class extends Point {})(), self: value })
    expect(lines(value, { dotted: true, stubArray: false, stubObject: false, types: { Point: () => [7] } })).toEqual([
      'd = "1970-01-01T00:00:00.000Z"',
      'b = "aGk="',
      'm.k.0 = 1',
      'r = "/a/g"',
      'f = "[Function: abs]"',
      'p.0 = 7',
      'self = "[Circular]"',
    ])
  })

  test('gives JavaScript that builds the value', () => {
    fc.assert(
      fc.property(values, value => {
        expect(vm.runInThisContext(`(json => { ${gron(value)} return JSON.stringify(json) })()`)).toBe(
          JSON.stringify(JSON.parse(stringify(value))),
        )
      }),
      { examples: [[JSON.parse('{"__proto__":{"__proto__":1}}')]] },
    )
  })
})

describe('ungron', () => {
  test.each([
    ['json.a[2] = 1;\n--\n\n  json.b=2\r\n', { a: [null, null, 1], b: 2 }],
    ['json.a.b = 1;\njson.a = {};\njson = {};', { a: { b: 1 } }],
    ['json.a = {"b": [1]};\njson.a.b[1] = 2;', { a: { b: [1, 2] } }],
    ['a.1.b = "c"', { a: [null, { b: 'c' }] }],
    ['json = 1;\njson = 2;', [1, 2]],
    ['', undefined],
  ])('%j', (text, value) => {
    expect(ungron(text)).toEqual(value)
  })

  test('pollutes no prototype', () => {
    const value = ungron('json.__proto__.bad = 1;\njson.constructor.prototype.bad = 2;')
    expect(JSON.stringify(value)).toBe('{"__proto__":{"bad":1},"constructor":{"prototype":{"bad":2}}}')
    expect({}.bad).toBeUndefined()
  })

  test.each([
    ['json.a = process.exit();', '1:10 expected a value but found "process.exit()"'],
    ['json.a = 1; json.b = 2;', '1:10 expected a value but found "1;"'],
    ['json.a', '1:7 unexpected end of line, expected "="'],
    ['json[10000001] = 1;', '1:6 the array index is over 10,000,000, which is the limit'],
    [`json${'.a'.repeat(1001)} = 1;`, '1:2005 the data is nested more than 1,000 deep, which is the limit'],
    ['json.a = 1;\njson.a.b = 2;', '2:1 .a is neither an object nor an array'],
    ['json = [];\njson.length = 2;', '2:1 . is an array, so it has no keys'],
  ])('fault %#', (text, fault) => {
    expect(outcomes(gronFormat, text)[0]).toBe(fault)
  })

  test('takes the lines of any value in any order', () => {
    const sortKeys = (_, part) =>
      part?.constructor === Object
        ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)))
        : part
    const unordered = value => JSON.stringify(JSON.parse(stringify(value)), sortKeys)
    fc.assert(
      fc.property(values, fc.boolean(), (value, dotted) => {
        expect(sameData(ungron(gron(value, { dotted })), value)).toBe(true)
        expect(unordered(ungron(lines(value, { dotted }).reverse()))).toBe(unordered(value))
      }),
    )
  })

  test('gives a value or a located fault for any text', () => {
    fc.assert(
      fc.property(damaged(fc.tuple(values, fc.boolean()).map(([value, dotted]) => gron(value, { dotted }))), text => {
        for (const { value, fault } of read(gronFormat, text)) expect(fault ? fault.at.column : value).toBeDefined()
      }),
    )
  })
})

test('documents and records keep their spellings and key order on the way through gron', () => {
  const units = fc.constantFrom('document', 'record')
  fc.assert(
    fc.property(fc.array(compactSources.value, { maxLength: 3 }), units, fc.boolean(), (texts, unit, dotted) => {
      const source = texts.map(text => `${text}\n`).join('')
      const flat = write(gronFormat, read(json, source), { unit, dotted })
      expect(write(json, read(gronFormat, flat, { unit, dotted }), { compact: true })).toBe(source)
    }),
  )
})

test('every entry of a Map gets a path of its own', () => {
  const loop = new Map()
  loop.set(loop, 0)
  const keys = [{ a: 1 }, { a: 2 }, { a: 1 }, 1, '1', new Date(0), loop]
  const flat = gron(new Map(keys.map((key, index) => [key, index])), { want: 'array' })
  expect(ungron(flat)).toEqual({
    '{"a":1}': 0,
    '{"a":2}': 1,
    '{"a":1}_2': 2,
    '1_2': 3,
    1: 4,
    '1970-01-01T00:00:00.000Z': 5,
    '[Circular]': 6,
  })
})

test('an unknown option is refused, but not the index that map passes', () => {
  expect(() => gron({}, { stubArrays: false })).toThrow('gron has no option "stubArrays"')
  expect([1].map(gron)).toEqual(['json = 1;'])
})
