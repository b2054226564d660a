import fc from 'fast-check'
import { align } from '../../src/data/align'

const ann = { name: 'Ann', age: 30, team: 'x' }
const bob = { name: 'Bob', age: 31, team: 'x' }
const cy = { name: 'Cy', age: 32, team: 'x' }
const older = person => ({ ...person, age: person.age + 1 })

test.each([
  ['nothing changed', [1, 2, 3], [1, 2, 3], [0, 1, 2]],
  ['an insertion', [1, 3], [1, 2, 3], [0, -1, 1]],
  ['a deletion', [1, 2, 3], [1, 3], [0, 2]],
  ['a replaced scalar', ['a', 'b', 'c'], ['a', 'x', 'c'], [0, 1, 2]],
  ['a sort, with twins in their order', [2, 3, 2, 1], [1, 2, 2, 3], [3, 0, 2, 1]],
  ['edits among twins', [0, 0, 1, 0, 0], [7, 0, 1, 0, 7], [0, 1, 2, 3, 4]],
  ['an edit of every record', [ann, bob, cy], [ann, bob, cy].map(older), [0, 1, 2]],
  ['numbers that all grew alike', [1, 2, 3], [2, 3, 4], [0, 1, 2]],
  ['records that were renumbered', [{ a: 1 }, { a: 2 }], [{ a: 2 }, { a: 3 }], [0, 1]],
  ['one number dropped and another added', [80, 443], [443, 8080], [1, -1]],
  ['a sort and an edit', [cy, ann, bob], [ann, bob, cy].map(older), [1, 2, 0]],
  ['a deletion beside an edit', [ann, bob, cy], [{ ...bob, team: 'y' }, cy], [1, 2]],
  ['a sort and an edit of strings', ['web:1', 'db:1'], ['DB:2', 'WEB:2'], [1, 0]],
  ['a deep edit after a move', [{ a: ann }, { a: cy }], [{ a: { ...cy, b: 1 } }, { a: { ...ann, b: 1 } }], [1, 0]],
])('%s', (_, before, after, sources) => {
  expect(align(before, after)).toEqual(sources)
})

test('no index is used twice, and every element that survives is found', () => {
  const list = fc.array(fc.oneof(fc.nat(5), fc.record({ a: fc.nat(2), b: fc.nat(2) })))
  fc.assert(
    fc.property(list, list, (before, added) => {
      const after = [...added, ...structuredClone(before).reverse()]
      const sources = align(before, after)
      expect(sources.filter(from => from !== -1).sort((a, b) => a - b)).toEqual([...before.keys()])
      for (const [to, from] of sources.entries()) if (from !== -1) expect(after[to]).toEqual(before[from])
    }),
  )
})

test.each([
  ['a key of their own', id => ({ id })],
  ['no such key', id => ({ deep: { id } })],
])('follows 20,000 records with %s through a reversal and an edit', (_, identity) => {
  const before = Array.from({ length: 20_000 }, (_, id) => ({ kind: id % 3, seen: false, ...identity(id) }))
  const after = before.map(record => ({ ...record, seen: true })).reverse()
  expect(align(before, after)).toEqual([...before.keys()].reverse())
})
