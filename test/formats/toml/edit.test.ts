import { toml } from '../../../src/formats/toml/toml'
import { driver } from '../../edit/drive'

const { edit } = driver(toml)
const set = fields => doc => ({ ...doc, ...fields })

test.each([
  ['spacing, comments and quotes stay', "a\t=\t'x'\t# c\nb=1\n", set({ a: 'y', b: 2 }), "a\t=\t'y'\t# c\nb=2\n"],
  ['a float stays a float, and a mask a mask', 'a = 1.5\nb = 0o755\n', set({ a: 2, b: 0o644 }), 'a = 2.0\nb = 0o644\n'],
  ['a big integer keeps its digits', 'a = 9007199254740993\n', doc => void doc.a++, 'a = 9007199254740994\n'],
  ['a string of many lines stays one', 'a = """\nx\ny\n"""\n', set({ a: 'x\nz\n' }), 'a = """\nx\nz\n"""\n'],
  [
    'a date takes the place of such a string',
    'a = """\nx"""\n',
    set({ a: new Date(0) }),
    'a = 1970-01-01T00:00:00.000Z\n',
  ],
  ['a date takes the text of a date', 'a = 2024-01-31\n', set({ a: '2025-02-02' }), 'a = 2025-02-02\n'],
  ['a date keeps its form when it is set', 'a = 2024-01-31\n', doc => void doc.a.setUTCDate(32), 'a = 2024-02-01\n'],
  [
    'a date that moves is still a date',
    'a = 07:32:00\n',
    doc => ({ ...doc, b: [doc.a] }),
    'a = 07:32:00\nb = [07:32:00]\n',
  ],
  [
    'a cloned date is unchanged',
    'a = 1979-05-27 07:32:00.123456\n',
    structuredClone,
    'a = 1979-05-27 07:32:00.123456\n',
  ],
  ['a new value goes before the tables', '# top\n\n# t\n[t]\n', set({ a: 1 }), '# top\n\na = 1\n\n# t\n[t]\n'],
  ['a new key joins its section', '[t]\n  a = 1\n\n[u]\n', doc => void (doc.t.b = 2), '[t]\n  a = 1\n  b = 2\n\n[u]\n'],
  ['a new key joins dotted keys', 'a.x = 1\nb = 2\n', doc => void (doc.a.y = 3), 'a.x = 1\na.y = 3\nb = 2\n'],
  ['dotted keys are reordered', 'a.x = 1\nb = 2\na.y = 3\n', set({ a: { y: 3, x: 1 } }), 'a.y = 3\nb = 2\na.x = 1\n'],
  ['a new key joins an inline table', 'a = {x=1}\n', doc => void (doc.a.y = [1]), 'a = {x=1, y=[1]}\n'],
  [
    'a new table follows its siblings',
    '[t.a]\n\n[u]\n',
    doc => void (doc.t.b = { x: 1 }),
    '[t.a]\n\n[t.b]\nx = 1\n\n[u]\n',
  ],
  [
    'a small table among values is inline',
    '[d]\na = "1"\n',
    doc => void (doc.d.b = { v: '2' }),
    '[d]\na = "1"\nb = { v = "2" }\n',
  ],
  ['a table gets a header when it needs one', '[t.a]\n', doc => void (doc.t.x = 1), '[t]\nx = 1\n\n[t.a]\n'],
  [
    'array items keep their comments',
    'a = [\n  2, # two\n  1 # one\n]\n',
    set({ a: [1, 2, 3] }),
    'a = [\n  1, # one\n  2, # two\n  3\n]\n',
  ],
  [
    'keys move with their comments',
    '[t]\n# b\nb = 1\na = 2 # a\n',
    set({ t: { a: 2, b: 1 } }),
    '[t]\na = 2 # a\n# b\nb = 1\n',
  ],
  [
    'tables in a list move with their comments and children',
    'z = 0\n\n# one\n[[a]]\nx = 1\n\n[[a]] # two\nx = 2\n\n[a.b]\n',
    doc => void doc.a.reverse(),
    'z = 0\n\n[[a]] # two\nx = 2\n\n[a.b]\n\n# one\n[[a]]\nx = 1\n',
  ],
  [
    'a renamed table renames every header',
    '[a] # c\nx = 1\n[a.b]\n',
    doc => ({ 'n n': doc.a }),
    '["n n"] # c\nx = 1\n["n n".b]\n',
  ],
  [
    'a table that moves keeps its comments',
    '[a.d]\nx = 1 # c\n[p]\n',
    doc => ({ p: { d: doc.a.d } }),
    '[p]\n[p.d]\nx = 1 # c\n',
  ],
  ['a deleted table takes its comments', 'z = 0\n\n# t\n[t]\nx = 1\n# y = 2\n', () => ({ z: 0 }), 'z = 0\n'],
  ['an emptied list of tables is []', '[[a]]\n', set({ a: [] }), 'a = []\n'],
  [
    'scattered tables stay scattered',
    '[a.x]\n[b]\n[a.y]\nk = 1\n',
    doc => void doc.a.y.k++,
    '[a.x]\n[b]\n[a.y]\nk = 2\n',
  ],
  [
    'number keys and __proto__ stay put',
    '2 = 1\n__proto__ = 1\n1 = 1\n',
    set({ 1: 5 }),
    '2 = 1\n__proto__ = 1\n1 = 5\n',
  ],
  ['no final newline is added', '[t]\na = 1', doc => void (doc.t.b = 2), '[t]\na = 1\nb = 2'],
])('%s', (_, before, change, after) => {
  expect(edit(before, change)).toBe(after)
  expect(edit(before.replaceAll('\n', '\r\n'), change)).toBe(after.replaceAll('\n', '\r\n'))
})
