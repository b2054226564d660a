import { Comments } from '../../src/edit/comments'
import { arrangeLines } from '../../src/edit/lines'
import { wholeFileFormat } from '../../src/formats/whole-file'
import { driver } from './drive'

/** A whole format: `key=value` lines with `;` comments, where values are text and a repeated key is an array. */
const format = wholeFileFormat({
  name: 'toy',
  comments: new Comments({ line: [';'] }),
  accept: data => mapValues(data, value => unwrapped([value].flat().map(String))),
  parse(passage) {
    const pairs = Array.from(passage.text.matchAll(/^(\w+)=(\w*)/gm), ({ 0: all, 1: key, 2: value, index: start }) => {
      return { key, value, start, end: start + all.length }
    })
    const valuesOf = key => pairs.filter(pair => pair.key === key).map(pair => pair.value)
    const entries = pairs.map(({ key, value, start, end }, index) => ({
      key,
      index,
      spans: () => [],
      replace: ({ data }) => [{ start: end - value.length, end, text: data }],
      rename: ([name]) => [{ start, end: start + key.length, text: name }],
    }))
    return {
      passage,
      value: () => Object.fromEntries(pairs.map(({ key }) => [key, unwrapped(valuesOf(key))])),
      root: edit => ({
        spans: () => [],
        replace: () => undefined,
        open: () => ({
          entries,
          repeatsAreArrays: true,
          add: ({ data }, key) => [{ text: `${key}=${data}` }],
          arrange: items => ({ splices: arrangeLines(edit, pairs, items, { floor: 0 }) }),
        }),
      }),
    }
  },
})

const mapValues = (object, map) => Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value)]))
const unwrapped = list => (list.length === 1 ? list[0] : list)
const { edit } = driver(format)
const source = '; x\na=x ; beside\nb=1\n; y\na=y'

test.each([
  ['a number is written as text', doc => void (doc.b = 2), '; x\na=x ; beside\nb=2\n; y\na=y'],
  ['the same text changes nothing', doc => void (doc.b = 1), source],
  ['a value becomes an array', doc => void (doc.b = [1, 2]), '; x\na=x ; beside\nb=1\nb=2\n; y\na=y'],
  ['an array grows', doc => void doc.a.push('z'), `${source}\na=z`],
  ['an array shrinks to one value', doc => void doc.a.pop(), '; x\na=x ; beside\nb=1'],
  ['elements trade places, with their comments', doc => void doc.a.reverse(), '; y\na=y\nb=1\n; x\na=x ; beside'],
  ['a renamed key is renamed each time', ({ a, b }) => ({ c: a, b }), '; x\nc=x ; beside\nb=1\n; y\nc=y'],
  ['keys are reordered', ({ a, b }) => ({ b, a }), 'b=1\n; x\na=x ; beside\n; y\na=y'],
])('%s', (_, change, after) => {
  for (const eol of ['\n', '\r\n', '\r']) {
    expect(edit(source.replaceAll('\n', eol), change)).toBe(after.replaceAll('\n', eol))
  }
})

test('text that would not read back is refused', () => {
  expect(() => edit(source, doc => void (doc.b = '1\nc=2'))).toThrow(
    'cannot be written as toy that reads back the same',
  )
})
