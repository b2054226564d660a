import { printed, sandbox } from '../../support/sandbox'

const records = Array.from({ length: 1000 }, (_, id) => `{"id":${id}, "user":{"n":1.50}, "note":"a, b"}`)

test('values survive a run', () => {
  const input = '{"z":1.0,"404":[4.50,1e400],"200":9007199254740993,"__proto__":{"a":-0}}\n'
  expect(sandbox().duh(['-c', '.'], { input })).toEqual(printed(input))
})

test.each([
  ['a.jsonl', records.join('\n')],
  ['lines.json', records.join('\n')],
  ['array.json', `[${records}]`],
])('a filter and a reshape of many records in %s', (name, content) => {
  const box = sandbox({ [name]: content })
  expect(box.duh(['row => row.id % 999 === 0', name])).toEqual(
    printed('{"id":0,"user":{"n":1.50},"note":"a, b"}\n{"id":999,"user":{"n":1.50},"note":"a, b"}\n'),
  )
  expect(box.duh(['row => row.id > 998 && [row.user, row.missing]', name])).toEqual(printed('[{"n":1.50},null]\n'))
})

test('an array on one line streams through a heap smaller than itself, also under -i', () => {
  const record = `{"text":"${'x'.repeat(1000)}"},`
  const box = sandbox({ 'big.json': `[${record.repeat(60_000)}{"last":1}]` })
  const env = { NODE_OPTIONS: '--max-old-space-size=40' }
  expect(box.duh(['row => row.last', 'big.json'], { env })).toEqual(printed('1\n'))
  expect(box.duh(['-i', '--no-undo', 'row => "last" in row', 'big.json'], { env })).toEqual(printed(''))
  expect(box.read('big.json')).toBe('[{"last":1}]')
})

test('a version bump changes one line', () => {
  const before = '\ufeff{\r\n\t// why\r\n\t"n": [1.0,  2],\r\n\t"version": "1",\r\n}'
  const box = sandbox({ 'p.json': before })
  expect(box.duh(['-i', 'json => ({ ...json, version: "2" })', 'p.json'])).toEqual(printed(''))
  expect(box.read('p.json')).toBe(before.replace('"1"', '"2"'))
})

test('a fault is shown where it is', () => {
  const { err, code } = sandbox({ 'bad.json': '{\n"b": oops\n}' }).duh(['.', 'bad.json'])
  expect(err).toContain('bad.json:2:6: invalid JSON: expected a value but found "oops"\n  "b": oops\n       ^\n')
  expect(code).toBe(1)
})

test('gron, grep and back', () => {
  const box = sandbox({ 'a.yaml': 'list: [p, q]\nother: 1\n' })
  expect(box.sh('duh --to gron a.yaml | grep q | duh --from gron --to json -c')).toEqual(
    printed('{"list":[null,"q"]}\n'),
  )
})
