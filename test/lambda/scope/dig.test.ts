import { bury, dig } from '../../../src/lambda/scope/dig'

describe('dig', () => {
  const data = { foo: { 'bar 1': 1, 'bar 2': 2 }, Food: 3, zoo: 4, 'a/b': 5, list: [{ name: 6 }], '#0': 7, realist: 8 }

  test.each([
    ['foo/ar 1', 1],
    ['FOO/bar 2', 2],
    ['food', 3],
    ['Z', 4],
    ['a\\/b', 5],
    ['/lis/#0/n', 6],
    ['#0', 7],
    ['list/#1/name', undefined],
    ['zoo/deeper', undefined],
    ['constructor', undefined],
    ['__proto__', undefined],
    ['', data],
  ])('%j', (path, value) => expect(dig(data, path)).toBe(value))

  test('two matches are an error that lists them', () => {
    expect(() => dig(data, 'foo/bar')).toThrow('dig: "bar" matches more than one key: "bar 1", "bar 2"')
  })
})

describe('bury', () => {
  test('matches exactly, creates what is missing and returns the value', () => {
    const data = { made: { kept: 1 }, empty: null }
    expect(bury(data, 'made/list/#2/a\\/b', 3)).toBe(data)
    bury(bury(data, 'ma', 4), 'empty/a', 5)
    expect(data).toEqual({ made: { kept: 1, list: [null, null, { 'a/b': 3 }] }, empty: { a: 5 }, ma: 4 })
  })

  test('treats the names of built-in properties as plain keys', () => {
    const data = bury(bury({}, '__proto__/polluted', 1), 'constructor/prototype/polluted', 2)
    expect(JSON.stringify(data)).toBe('{"__proto__":{"polluted":1},"constructor":{"prototype":{"polluted":2}}}')
    expect({}.polluted).toBeUndefined()
  })

  test.each([
    ['n/deeper', '"n" is not an object or an array'],
    ['list/name', '"list" is an array'],
    ['list/#99999999999', 'limit'],
    ['', 'at least one key'],
  ])('refuses %j', (path, message) => expect(() => bury({ n: 0, list: [] }, path, 1)).toThrow(message))
})
