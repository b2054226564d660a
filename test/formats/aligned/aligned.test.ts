import { printed, sandbox } from '../../support/sandbox'

const show = (format, value) => sandbox().duh(['--to', format], { input: JSON.stringify(value) })
const lines = (...texts) => printed(texts.map(text => `${text}\n`).join(''))

test('a table lines up by display width, with numbers to the right', () => {
  const rows = [{ name: '東京', n: 1200 }, { name: 'Cafe\u0301', n: 3 }, { name: '😀' }]
  expect(show('table', rows)).toEqual(lines('name     n', '----  ----', '東京  1200', 'Cafe\u0301     3', '😀'))
})

test('numbers keep their digits', () => {
  expect(sandbox({ 't.csv': 'a;n\nx;1,50\n' }).duh(['--to', 'table', 't.csv'])).toEqual(
    lines('a     n', '-  ----', 'x  1.50'),
  )
})

test('control characters are shown, not sent to the terminal', () => {
  expect(show('table', [['a\nb', '\x1b[2J']])).toEqual(lines('a\\nb  \\x1b[2J'))
})

test('text in a Markdown table stays text', () => {
  expect(show('markdown', [{ a_b: '*x*|<b>\n_y_', n: 1 }])).toEqual(
    lines('| a_b                  |   n |', '| -------------------- | --: |', '| \\*x\\*\\|\\<b><br>\\_y\\_ |   1 |'),
  )
})

test('arrays get the empty header that Markdown needs', () => {
  expect(show('markdown', [['x', 'y']])).toEqual(lines('|     |     |', '| --- | --- |', '| x   | y   |'))
})
