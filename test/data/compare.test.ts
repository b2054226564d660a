import { sameData, toData } from '../../src/data/compare'

const nested = depth => Array.from({ length: depth }).reduce(inner => [inner], 1)

function cycle() {
  const value = { a: { list: [] } }
  value.a.list.push(value.a)
  return value
}

test.each([
  [NaN, NaN, true],
  [5n, 5, true],
  [2n ** 53n + 1n, 2 ** 53, false],
  ['1', 1, false],
  [{ a: 1, b: undefined }, { a: 1 }, true],
  [{ a: null }, {}, false],
  [{ a: 1, b: 2 }, { b: 2, a: 1 }, false],
  [[undefined], [null], true],
  [[], {}, false],
  [new Map([['a', new Set([new Date(0)])]]), { a: ['1970-01-01T00:00:00.000Z'] }, true],
])('sameData(%p, %p) is %p', (a, b, equal) => {
  expect([sameData(a, b), sameData(b, a)]).toEqual([equal, equal])
})

test('toData makes a plain copy, with __proto__ as a key', () => {
  const copy = toData({ ['__proto__']: new Set([1]), gone: undefined, list: [() => 1] })
  expect(JSON.stringify(copy)).toBe('{"__proto__":[1],"list":[null]}')
})

test('a cycle and deep nesting are errors that name the path', () => {
  expect(() => toData(cycle())).toThrow('circular reference: .a.list[0] leads back to .a')
  expect(() => sameData(cycle(), cycle())).toThrow('.a.list[0]')
  expect(sameData(toData(nested(1000)), nested(1000))).toBe(true)
  expect(() => toData({ a: nested(1000) })).toThrow(/1,000 deep.*\.a\[0\]/)
})
