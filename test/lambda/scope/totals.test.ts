import { curriedTotals, max, maxBy, mean, meanBy, min, minBy, sum, sumBy } from '../../../src/lambda/scope/totals'

const rows = [
  { n: 1.5, deep: { n: 1 }, 'a.b': 2, ok: true },
  { n: '', deep: { n: 2 }, 'a.b': 3 },
  { n: '0.25', ok: true },
]

test('empty cells are skipped, and do not count towards a mean', () => {
  expect(sum([1, '', null, undefined, ' ', 2])).toBe(3)
  expect(mean([1, '', 2])).toBe(1.5)
  expect(meanBy(rows, 'n')).toBe(0.875)
  expect([sum([]), mean([''])]).toEqual([0, NaN])
})

test('the least and the greatest skip empty cells, and are otherwise as in lodash', () => {
  expect([min([3, '', null, NaN, 2]), max([-3, ' ', -2]), min(['b', 'a']), min([]), max(undefined)]).toEqual([
    2,
    -2,
    'a',
    undefined,
    undefined,
  ])
  expect([minBy(rows, 'n'), maxBy(rows, 'deep.n'), curriedTotals.maxBy(row => row.n)(rows)]).toEqual([
    rows[2],
    rows[1],
    rows[0],
  ])
})

test('decimal text is added, not joined', () => {
  expect(sum(new Set(['1', '-2.5', '.25']))).toBe(-1.25)
})

test.each(['n/a', '1,234', '007', '+44', '1e5', '0x10', '2024-01-01'])('%j is refused', text => {
  expect(() => sumBy([{ n: 1 }, { n: text }], 'n')).toThrow(`sumBy: "${text}" in item 2 is not a number`)
})

test('what is not a list of numbers is refused', () => {
  expect(() => sum(rows)).toThrow('sum: an object in item 1 is not a number')
  expect(() => mean('12')).toThrow('mean takes an array, not "12"')
})

test('big integers keep their digits', () => {
  expect(String(sum([9007199254740993n, 1, '9007199254740993']))).toBe('18014398509481987')
  expect(sum([9007199254740993n, -9007199254740990n])).toBe(3)
  expect(sum([1n, 0.5])).toBe(1.5)
  expect(mean([1n, 2n])).toBe(1.5)
})

test.each([
  ['n', 1.75],
  ['deep.n', 3],
  ['a.b', 5],
  [row => row.deep?.n, 3],
  [{ ok: true }, 2],
  [['ok', true], 2],
])('sumBy takes the shorthand %p', (by, total) => expect(sumBy(rows, by)).toBe(total))

test('the curried forms take the data last', () => {
  expect(curriedTotals.sumBy('n')(rows)).toBe(1.75)
  expect(curriedTotals.meanBy('n', rows)).toBe(0.875)
  expect([[1, ''], [2]].map(curriedTotals.sum)).toEqual([1, 2])
})
