import { LiveCommand } from '../../../src/cli/live/command'
import { LineEditor } from '../../../src/cli/live/line-editor'
import { cutAtRecord } from '../../../src/cli/live/worker/cut'
import { formats } from '../../../src/formats/formats'
import { parseArguments } from '../../../src/options/parse'

// The tests run in the project's folder, so `src` and `docs` are paths.
test.each([
  ['--live src', 'x.a', 'x.a src'],
  ['src --live -i', 'x.a', 'x.a src -i'],
  ['--live -i line src docs', 'x.a', '-i x.a src docs'],
  ['--live --arg a=line line src', 'x.a', '--arg a=line x.a src'],
  ['--live -e line -e line src', 'x.a', '-e line -e x.a src'],
  ['--live --pipe=line src', 'x.a', '--pipe=x.a src'],
  ['--live -f a.js src', 'x.a', '-f a.js -e x.a src'],
  ['mv --live -y src', '"$&"', 'mv -y "$&" src'],
  ['mv --live src', 'docs', 'mv --eval=docs src'],
  ['--live *.csv', 'x.a', 'x.a *.csv'],
  ['--live src', 'pick', '--eval=pick src'],
  ['--live line -- --live', '-y', '--eval=-y -- --live'],
])('duh %s with the function %s becomes duh %s', (typed, code, expected) => {
  expect(new LiveCommand(parseArguments(typed.split(' '))).argvWith(code)).toEqual(expected.split(' '))
})

test.each([
  ['ctrl-w', 'row => |'],
  ['alt-backspace', 'row => row.|'],
  ['alt-b alt-b ctrl-k ctrl-a ctrl-y', 'row.name|row => '],
  ['home ctrl-right delete', 'row|=> row.name'],
  ['ctrl-u ctrl-_ left', 'row => row.nam|e'],
])('%s edits the function', (pressed, expected) => {
  const editor = new LineEditor('row => row.name')
  for (const key of pressed.split(' ')) editor.press(key)
  expect(editor.text.slice(0, editor.cursor) + '|' + editor.text.slice(editor.cursor)).toBe(expected)
})

test('Backspace takes a whole character', () => {
  const editor = new LineEditor('"👩‍🚀')
  editor.press('backspace')
  expect(editor.text).toBe('"')
})

test.each([
  ['lines', undefined, 'é\nb\nhal', 'é\nb\n'],
  ['a cell that holds a line break', 'csv', 'a,b\n1,"x\ny"\n3,4\n5,"x\ny\nz', 'a,b\n1,"x\ny"\n'],
  ['JSON Lines', 'ndjson', '{"a":1}\n{"a":2}\n{"a":3}\n{"a', '{"a":1}\n{"a":2}\n'],
  ['a list', 'json', '[{"a":"],"},{"a":[1,2]},{"a":[3,4', '[{"a":"],"},{"a":[1,2]}\n]\n'],
  ['a list in a document', 'json', '{\n"n":1,\n"all":[\n{"a":1},\n{"a":2,\n"b', '{\n"n":1,\n"all":[\n{"a":1}\n]}\n'],
  [
    'a large object',
    'json',
    '{"n":1,"by":{"a":{"x":1},"b":{"x":2},"c":{"x":3,"y',
    '{"n":1,"by":{"a":{"x":1},"b":{"x":2}\n}}\n',
  ],
  ['documents', 'yaml', 'a: 1\n---\n# two\na: 2\n---\na: 3\nb: 3\n', 'a: 1\n'],
  ['one document', 'yaml', 'all:\n  - a: 1\n    b: 2\n  - a: 3\n    b: 4\n', 'all:\n  - a: 1\n    b: 2\n'],
  ['sections', 'toml', '[[p]]\na = 1\nb = 222\n[[p]]\na = 3\nb', '[[p]]\na = 1\nb = 222\n'],
  ['one long value', 'json', '{"a":"bcd', undefined],
])('a sample of %s ends at a whole record', async (_, format, start, expected) => {
  expect((await cutAtRecord(Buffer.from(start), formats[format], { file: 'a' }))?.toString()).toBe(expected)
})
