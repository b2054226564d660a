import { yaml } from '../../../src/formats/yaml/yaml'
import { driver } from '../../edit/drive'

const { edit } = driver(yaml)
const sorted = object => Object.fromEntries(Object.entries(object).sort(([a], [b]) => a.localeCompare(b)))
const set = fields => doc => ({ ...doc, ...fields })
const without = key => doc => void delete doc[key]

function cases(table) {
  test.each(table)('%s', (_, before, change, after) => {
    expect(edit(before, change)).toBe(after)
    expect(edit(before.replaceAll('\n', '\r\n'), change)).toBe(
      before.includes('\n') ? after.replaceAll('\n', '\r\n') : after,
    )
  })
}

describe('a changed scalar', () =>
  cases([
    ['keeps its spacing and comment', 'a:   x   # c\nb: 1.0\n', set({ a: 'z' }), 'a:   z   # c\nb: 1.0\n'],
    ['keeps its quotes', `a: 'x'\nb: "x"\n`, set({ a: "it's", b: 'z' }), `a: 'it''s'\nb: "z"\n`],
    ["is quoted in the file's way when it must be", "a: x\nb: '1'\n", set({ a: 'NO' }), "a: 'NO'\nb: '1'\n"],
    [
      'stays a YAML 1.1 date or boolean',
      'a: 2024-01-01\nb: yes\n',
      set({ a: '2025-02-02', b: 'no' }),
      'a: 2025-02-02\nb: no\n',
    ],
    ['fills an empty value', 'a: # c\nb:\n', set({ a: 1, b: 2 }), 'a: 1 # c\nb: 2\n'],
    ['keeps a no-break space', 'a: x\n', set({ a: '\u00a0x' }), 'a: \u00a0x\n'],
    ['becomes a block under its comment', 'a: 1 # c\n', set({ a: 'x\ny\n' }), 'a: | # c\n  x\n  y\n'],
    [
      'stays a literal block',
      'a: | # c\n     x\n     y\n\nb: 1\n',
      set({ a: 'x\nz\n' }),
      'a: | # c\n     x\n     z\n\nb: 1\n',
    ],
    [
      'stays folded at the same words',
      'a: >-\n  p q\n  r s\n  t\n',
      set({ a: 'p q r new s t' }),
      'a: >-\n  p q\n  r new s\n  t\n',
    ],
    ['is quoted where a block would swallow a comment', 'a: 1\n    # c\n', set({ a: 'x\ny' }), 'a: "x\\ny"\n    # c\n'],
    ['keeps its tag while it is text', 'a: !Ref x\nb: !Ref x\n', set({ a: 'z', b: 1 }), 'a: !Ref z\nb: 1\n'],
    ['adds no final newline', 'a: 1\nb: 2', set({ b: 3, c: 4 }), 'a: 1\nb: 3\nc: 4'],
    ['is found in a file of CRs', 'a: 1\rb: 2\r', set({ b: 3, c: 4 }), 'a: 1\rb: 3\rc: 4\r'],
  ]))

describe('a new entry', () =>
  cases([
    ['follows the indentation', 'a:\n    b: 1\n', set({ c: { d: [1] } }), 'a:\n    b: 1\nc:\n    d:\n        - 1\n'],
    ['follows flush dashes', 'a:\n- 1\n', set({ b: [2] }), 'a:\n- 1\nb:\n- 2\n'],
    ['follows wide dashes', '-   a\n', doc => [...doc, { b: 1, c: 2 }], '-   a\n-   b: 1\n    c: 2\n'],
    ['follows the quotes beside it', '- "a"\n- "b"\n', doc => [...doc, 'c'], '- "a"\n- "b"\n- "c"\n'],
    ['follows blank lines', '- a\n\n- b\n', () => ['a', 'x', 'b'], '- a\n\n- x\n\n- b\n'],
    ['goes first after a dash', '- b: 1 # c\n', ([item]) => [{ a: 0, ...item }], '- a: 0\n  b: 1 # c\n'],
    ['goes under the header comment', '# top\nb: 1\n', doc => ({ a: 0, ...doc }), '# top\na: 0\nb: 1\n'],
    ['joins a flow collection', '{a: [ 1,2 ]}\n', () => ({ a: [1, 2, 3], b: 'x,y' }), '{a: [ 1,2,3 ], b: "x,y"}\n'],
    [
      'joins a flow list of many lines',
      'a: [\n  1, # c\n  2 # d\n]\n',
      set({ a: [1, 2, 3] }),
      'a: [\n  1, # c\n  2, # d\n  3\n]\n',
    ],
    ['fills empty brackets', 'a: []\nb: {} # c\n', set({ a: [1], b: { x: 1 } }), 'a: [1]\nb: # c\n  x: 1\n'],
    ['leaves number keys in their order', '404: a\n200: b\n', set({ 300: 'c' }), '404: a\n200: b\n"300": c\n'],
    ['may be __proto__', 'a: 1\n', set({ ['__proto__']: 2 }), 'a: 1\n__proto__: 2\n'],
  ]))

describe('comments', () =>
  cases([
    ['go with a deleted entry', 'a: 1\n# b\nb: 2 # b\n  # b\n# c\nc: 3\n', without('b'), 'a: 1\n# c\nc: 3\n'],
    ['stay at the top', '# top\na: 1\n\nb: 2\n', without('a'), '# top\n\nb: 2\n'],
    ['stay if they stand apart', 'a: 1\n\n# part\n\nb: 2\nc: 3\n', without('b'), 'a: 1\n\n# part\n\nc: 3\n'],
    ['move with keys', '# b\nb: 1 # bb\n# a\na: 2\n', sorted, '# a\na: 2\n# b\nb: 1 # bb\n'],
    ['move with items', 'l:\n  # x\n  - x\n  - z # z\n', set({ l: ['z', 'x'] }), 'l:\n  - z # z\n  # x\n  - x\n'],
    [
      'stay on a renamed key',
      'z: 0\n# a\na: # c\n  x: 1.0\n',
      doc => ({ z: 0, b: doc.a }),
      'z: 0\n# a\nb: # c\n  x: 1.0\n',
    ],
    [
      'follow a block to a new depth',
      '# top\na: 1 # a\n# b\nb: 0x1\n',
      doc => ({ x: doc }),
      '# top\nx:\n  a: 1 # a\n  # b\n  b: 0x1\n',
    ],
    ['stay on a key that is emptied', 'a: # c\n  - 1\nb: 1\n', set({ a: [] }), 'a: [] # c\nb: 1\n'],
  ]))

describe('with anchors', () => {
  const merged = 'a: &a\n  x: 1\n  z: 2\nb:\n  <<: *a\n'
  const aliased = 'a: &a {x: 1, z: 2}\nb: *a # c\n'
  cases([
    ['a merged key is overridden', merged, doc => void (doc.b.x = 5), `${merged}  x: 5\n`],
    [
      'a merger keeps the old value',
      merged,
      doc => void (doc.a.x = 5),
      'a: &a\n  x: 5\n  z: 2\nb:\n  <<: *a\n  x: 1\n',
    ],
    [
      'the same edit everywhere changes one line',
      merged,
      doc => void (doc.a.x = doc.b.x = 5),
      merged.replace('1', '5'),
    ],
    [
      'a merge is written out when a key goes',
      merged,
      doc => void delete doc.b.x,
      'a: &a\n  x: 1\n  z: 2\nb:\n  z: 2\n',
    ],
    [
      'an edited alias becomes a merge',
      aliased,
      doc => void (doc.b.x = 5),
      'a: &a {x: 1, z: 2}\nb: # c\n  <<: *a\n  x: 5\n',
    ],
    ['an alias outlives its anchor', 'a: &a !Ref x\nb: *a\n', without('a'), 'b: !Ref x\n'],
    ['an alias that moves ahead is written out', 'b: &b 1\na: *b\n', sorted, 'a: 1\nb: &b 1\n'],
  ])
})

test('a comment that cannot be kept is reported with its line', () => {
  const warnings = []
  const result = edit('z: 0\na:\n  x: 1 # c\n', set({ a: ['x'] }), (message, at) => warnings.push([message, at.line]))
  expect([result, warnings]).toEqual(['z: 0\na:\n  - x\n', [['a comment here could not be kept', 2]]])
})

test('where a splice does not read back, only the enclosing entry is rewritten', () => {
  const before = 'z: 0x1 # kept\nm:\n  b: 1\n\n  a: |+\n    x\n\nend: 1\n'
  expect(edit(before, doc => void (doc.m = sorted(doc.m)))).toBe('z: 0x1 # kept\nm:\n  a: "x\\n\\n"\n  b: 1\nend: 1\n')
})
