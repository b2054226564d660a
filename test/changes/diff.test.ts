import fc from 'fast-check'
import { matchLines } from '../../src/changes/diff/match-lines'
import { unifiedDiff } from '../../src/changes/diff/unified'
import { printed, sandbox } from '../support/sandbox'

const patchOf = (name, before, after) =>
  Buffer.from([...unifiedDiff(name, before, after)].map(({ text }) => text + '\n').join(''), 'latin1')

const anyText = fc
  .array(fc.constantFrom('a\n', 'b\n', 'c\n', 'a\n', '\n', 'a\r\n', '\r', '\xe9', '\0', '-- x\n', '\\ y\n'), {
    maxLength: 40,
    size: 'max',
  })
  .map(pieces => Buffer.from(pieces.join(''), 'latin1'))

const oddNames = ['a b', 'é', 'tab\there', 'new\nline', 'quo"te', 'back\\slash', 'ends ', 'd/-x', 'ü "x"']

test.each(['patch -s -p1 <', 'git apply --whitespace=nowarn'])('%s turns any bytes into any others', tool => {
  const cases = fc.sample(fc.tuple(anyText, anyText)).map((pair, index) => [oddNames[index] ?? `f${index}`, ...pair])
  const box = sandbox(Object.fromEntries(cases.map(([name, before]) => [name, before])))
  box.write('../patch', Buffer.concat(cases.map(([name, before, after]) => patchOf(name, before, after))))
  expect(box.sh(`${tool} ../patch`)).toEqual(printed(''))
  for (const [name, , after] of cases) expect(box.bytes(name)).toEqual(after)
})

test('changes that lie apart get a hunk each, with three lines around them', () => {
  const before = 'abcdefghijkl'.replace(/./g, '$&\n')
  const after = before.replace('a', 'A').replace('l\n', 'l')
  expect(String(patchOf('f', Buffer.from(before), Buffer.from(after)))).toBe(
    '--- a/f\n+++ b/f\n@@ -1,4 +1,4 @@\n-a\n+A\n b\n c\n d\n@@ -9,4 +9,4 @@\n i\n j\n k\n-l\n+l\n\\ No newline at end of file\n',
  )
})

describe('in 50,000 lines', () => {
  const numbers = Array.from({ length: 50_000 }, (_, index) => index)
  const few = numbers.map(index => index % 7)
  test.each([
    ['all replaced', numbers, numbers.map(number => `${number}!`), 0],
    ['reversed', numbers, numbers.toReversed(), 1],
    ['neighbours swapped', numbers, numbers.map(number => number ^ 1), 25_000],
    ['repeats dropped', few, few.filter((_, index) => index % 10), 45_000],
    ['repeats changed to each other', few, few.map((value, index) => (index % 10 ? value : (value + 1) % 7)), 45_000],
  ])('%s keeps what it can', (_, before, after, kept) => {
    const pairs = [...matchLines(before.map(String), after.map(String)).entries()].filter(([, j]) => j !== -1)
    expect(pairs).toHaveLength(kept)
    expect(pairs.every(([i, j], at) => before[i] === after[j] && (at === 0 || j > pairs[at - 1][1]))).toBe(true)
  })
})
