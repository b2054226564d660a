import { toml } from '../../src/formats/toml/toml'
import { yaml } from '../../src/formats/yaml/yaml'
import { driver } from './drive'

const replacing = (from, to) => doc => ({ ...doc, a: doc.a.replace(from, to) })

describe.each([
  [
    'YAML',
    yaml,
    [
      'a: p q\n  r old\n  s # c\nz: 1\n',
      'a:\n  p old\n\n  q\n',
      "a: 'p it''s\n  old q'\n",
      'a: "p\\tq \\u00e9\n  old\\n\\\n  \\ r"\n',
      'a: "https://old/\\\n  path/\\\n  file"\n',
      'a: "https://host/\\\n  old/\\\n  file"\n',
      'a: !T &x >- # c\n    p q\n    r\n      old\n    s\n    t\n',
      'a: |+\n  old\n  p\n\n\nz: 1\n',
      'a: |2\n     p\n  old\n',
      'a: >2\n     p\n  old\n  q\n',
      '{a: p old\n  q, z: 1}\n',
    ],
  ],
  [
    'TOML',
    toml,
    [
      'a = """p "q"\nold"""\n',
      'a = """old"""\n',
      "a = '''p\\\n  old\n'''\n",
      'a = """\\\n  p old \\\n  q\\u00e9\\t\\\n  """ # c\n',
      'a = """\np\\n\\\n  old \\\\n\n"""\n',
    ],
  ],
])('a string of several lines in %s changes only in the changed words', (_, format, texts) =>
  test.each(texts)('%j', text => {
    for (const source of [text, text.replaceAll('\n', '\r\n')])
      for (const word of text.includes('https') ? ['newer'] : ['new', 'two words'])
        expect(driver(format).edit(source, replacing('old', word))).toBe(source.replace('old', word))
  }),
)

test.each([
  ['plain text gets quotes around the same lines', yaml, 'a: p old\n  q\n', 'x: y', 'a: "p x: y\n  q"\n'],
  ['a folded block gets a new paragraph', yaml, 'a: >\n  p old\n  q\n', 'x\ny', 'a: >\n  p x\n\n  y\n  q\n'],
  ['a block that must escape is quoted', yaml, 'a: |\n  old\n  q\n', '\x1b', 'a: "\\u001b\\nq\\n"\n'],
  [
    'a literal string that must escape keeps its first line',
    toml,
    "a = '''old\nq'''\n",
    '\x1b',
    'a = """\\u001b\nq"""\n',
  ],
])('%s', (_, format, before, word, after) => {
  expect(driver(format).edit(before, replacing('old', word))).toBe(after)
})

test('a tag stays as it is written when its value changes', () => {
  const text = '%TAG !e! tag:e.org,2000:\n---\na: !e!x old\n'
  expect(driver(yaml).edit(text, replacing('old', 'new'))).toBe(text.replace('old', 'new'))
})

test('a comment stays above its entry when that moves up to the bracket', () => {
  expect(driver(yaml).edit('[ a\n# about b\n, b\n, c ]\n', list => list.slice(1))).toBe('# about b\n[ b\n, c ]\n')
})
