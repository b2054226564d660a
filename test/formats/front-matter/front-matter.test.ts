import fc from 'fast-check'
import matter from 'gray-matter'
import { frontMatter } from '../../../src/formats/front-matter/front-matter'
import { commands, fails, warns } from '../../support/cases'
import { awkward, edits, named, set, textOf, unlessRefused } from '../pairs/support'

const { read, edit, items } = named(frontMatter, 'a.md')

edits({ edit }, [
  ['YAML', '---\na: 1 # c\n---\nb: 2\n---', set(['a'], 2), '---\na: 2 # c\n---\nb: 2\n---'],
  ['TOML', '+++\na = 1.0\n+++ \nx\n', set(['b'], [1]), '+++\na = 1.0\nb = [1]\n+++ \nx\n'],
  ["Pandoc's closing fence", '---\na: 1\n...', set(['a'], 2), '---\na: 2\n...'],
  ['it is added', '# A\n', set(['a'], 1), '---\na: 1\n---\n# A\n'],
  ['it is added above a rule', '---\nText\n', set(['a'], 1), '---\na: 1\n---\n---\nText\n'],
  ['nothing is added for no keys', '# A\n', () => ({}), '# A\n'],
  ['only comments', '---\n# c\n---\n', set(['a'], 1), '---\n# c\na: 1\n---\n'],
  ['the last key goes', '---\na: 1\n---\nx', () => ({}), '---\n---\nx'],
])

test('gray-matter reads what is written, and the body is never touched', () => {
  const text = fc.oneof(awkward, textOf(['---', '...', '\n', 'a']))
  fc.assert(
    fc.property(
      fc.constantFrom('---\nz: 1\n---\n', '---\n---\n', '# A\n'),
      text,
      text,
      text,
      (head, body, key, value) => {
        const before = matter(head + body)
        const after = matter(edit(head + body, set([key], value)))
        expect(items(head + body)[0].context({}).body).toBe(before.content)
        expect([after.data, after.content]).toEqual([{ ...before.data, [key]: value }, before.content])
      },
    ),
  )
})

test('any text is read or refused, and an edit of it reads back', () =>
  fc.assert(
    fc.property(textOf(['---\n', '+++\n', '...\n', 'a: 1\n', 'b = 1\n', '# c', '- ', '\n', '\r\n', ' ']), text => {
      const data = unlessRefused(/^invalid|never closed/, () => read(text))
      if (data) expect(read(edit(text, set(['n'], 1), () => {}))).toEqual({ ...data, n: 1 })
    }),
  ))

const page = '---\ntitle: A\n---\nText\n'
commands(
  [
    [`duh . a.md`, page],
    [`duh -c '(page, i, { body }) => [page, body]' a.md b.mdx`, '[{"title":"A"},"Text\\n"]\n[{},"# B"]\n'],
    [`duh 'page => { page.k = 1 }' a.md -o a.md; cat a.md`, '---\ntitle: A\nk: 1\n---\nText\n'],
    [`duh 'page => ({ t: page.title })' a.md -o t.md; cat t.md`, '| t   |\n| --- |\n| A   |\n'],
    [`duh 'page => ({ t: page.title })' a.md --to front-matter`, '---\nt: A\n---\nText\n'],
    [`printf 'a,b\\n1,2\\n' | tee t.md > t.markdown; duh 'row => row.b' t.md t.markdown`, '2\n2\n'],
    [`duh -n --load a=a.md --load b:front-matter=a.md -c '[a.length, b]'`, '[22,{"title":"A"}]\n'],
    [`printf -- '---\\na: 1\\nb: [\\n---\\n' > c.md; duh . c.md`, '', fails(/c\.md:3:\d+: invalid YAML/)],
    [`printf -- '---\\na: 1\\n' > c.md; duh . c.md`, '', fails(/c\.md:1:1: the front matter is never closed/)],
    [`printf -- '---\\nText\\n---\\n' > c.md; duh .a c.md`, '', warns(/has no keys/)],
    [`(echo; cat a.md) > c.md; duh --to json c.md`, '{}\n', warns(/c\.md:2:1: front matter must start the file/)],
    [`duh --from md -r .title < a.md`, 'A\n'],
    [`duh -i '(page, i, context) => { context.body = "" }' a.md`, '', fails(/body cannot be changed/)],
    [`printf '| a |\\n|---|\\n' > c.md; duh --to json c.md`, '{}\n', warns(/this table is part of the body/)],
    [`duh --split 'page => page.title + "1.md"' '.k = 1' a.md; cat A1.md`, '---\ntitle: A\nk: 1\n---\nText\n'],
    [`duh --split 'page => "one.md"' a.md b.mdx`, '', fails(/names one\.md twice/)],
    [`duh -i 'page => [page]' a.md`, '', fails(/the result is no object/)],
  ],
  { 'a.md': page, 'b.mdx': '# B' },
)
