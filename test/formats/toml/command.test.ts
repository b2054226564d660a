import { printed, sandbox } from '../../support/sandbox'

const run = (text, ...args) => sandbox({ 'f.toml': text }).duh([...args, 'f.toml'])
const failed = message => ({ out: '', err: expect.stringMatching(message), code: 1 })

test.each([
  ['cargo', 'doc.package.version = "0.2.0"', 's/0.1.0/0.2.0/'],
  ['pyproject', 'doc.tool.ruff.lint.select.push("I")', "s/'F'/'F', 'I'/"],
])('an edit of %s.toml changes what sed would', (name, code, script) => {
  const file = `"$PROJECT/fixtures/toml/${name}.toml"`
  expect(
    sandbox().sh(`cp ${file} f.toml; duh -i 'doc => { ${code} }' f.toml; sed "${script}" ${file} | diff - f.toml`),
  ).toEqual(printed(''))
})

test('every kind of value is read', () => {
  const text = String.raw`s = ["\u00e9\U0001F600\t", 'C:\x', """
a \
   b""""", '''it's''']
n = [+1_000, 0xff, 0b11, 1.0, 5e+2, 9223372036854775807]
t = { a.b = true,
}
2 = 0
__proto__.x = 1
`
  expect(run(text, '-c', '--to', 'json').out).toBe(
    String.raw`{"s":["é😀\t","C:\\x","a b\"\"","it's"],"n":[1000,255,3,1.0,5e+2,9223372036854775807],"t":{"a":{"b":true}},"2":0,"__proto__":{"x":1}}` +
      '\n',
  )
})

test('dates stay dates in TOML, and are the same text in every time zone', () => {
  const text = 'a = 1979-05-27 07:32:00.123456-08:00\nb = 1979-05-27T07:32:00\nc = 1979-05-27\nd = 07:32:00\n'
  const box = sandbox({ 'f.toml': text })
  for (const TZ of ['Pacific/Auckland', 'America/Los_Angeles']) {
    expect(box.duh(['doc => cloneDeep(doc)', 'f.toml'], { env: { TZ } })).toEqual(printed(text))
    expect(box.duh(['-c', 'doc => Object.values(doc)', 'f.toml'], { env: { TZ } })).toEqual(
      printed('["1979-05-27T07:32:00.123456-08:00","1979-05-27T07:32:00","1979-05-27","07:32:00"]\n'),
    )
  }
})

test('values come before tables, and lists of objects are lists of tables', () => {
  const input = '{"t":{"u":{"a b":1.0}},"l":[{"x":1},{}],"v":[1,{"y":"2024-01-01"}]}'
  expect(sandbox().duh(['--to', 'toml'], { input })).toEqual(
    printed('v = [1, { y = "2024-01-01" }]\n\n[t.u]\n"a b" = 1.0\n\n[[l]]\nx = 1\n\n[[l]]\n'),
  )
})

test('a result that is no table is JSON, unless TOML was asked for', () => {
  expect(run('a = "x"', '.a')).toEqual(printed('"x"\n'))
  expect(run('a = [1]', '--to', 'toml', '.a')).toEqual(failed(/TOML cannot hold an array/))
})

test('null and a cycle are errors that name their path', () => {
  const box = sandbox({ 'f.toml': 'a = [1]\n' })
  expect(box.duh(['-i', 'doc => { doc.a.push(null) }', 'f.toml'])).toEqual(failed(/TOML cannot hold null at \.a\[1\]/))
  expect(box.duh(['-i', 'doc => { doc.b = { c: doc } }', 'f.toml'])).toEqual(failed(/\.b\.c/))
  expect(box.read('f.toml')).toBe('a = [1]\n')
})

test.each([
  ['a = 1\nb = two\n', /f\.toml:2:5: invalid TOML: two is not a number[^]*quotes/],
  ['a = "x\n', /f\.toml:1:5: invalid TOML: this string is not closed/],
  ['a = "C:\\dir"\n', /f\.toml:1:8: invalid TOML: unknown escape/],
  ['a =\u00a01\n', /f\.toml:1:4: [^]*no-break space/],
  ['a = 2024-02-30\n', /f\.toml:1:5: invalid TOML/],
  ['a = 1 b = 2\n', /f\.toml:1:7: invalid TOML: expected the end of the line/],
  ['[a]\n[a]\n', /f\.toml:2:2: invalid TOML: "a" is already defined/],
  ['a = {}\n[a.b]\n', /f\.toml:2:2: invalid TOML: "a" is already defined/],
])('%j is refused', (text, message) => {
  expect(run(text)).toEqual(failed(message))
})

test('nesting has a limit, by brackets or by dots', () => {
  for (const text of [`a = ${'['.repeat(100_000)}`, `${'a.'.repeat(100_000)}b = 1`]) {
    expect(run(text)).toEqual(failed(/nested more than 1,000 deep/))
  }
})

test('--to toml refuses a second document, while each of several TOML files is printed', () => {
  const box = sandbox({ 'a.jsonl': '{"a":1}\n{"a":2}\n', 'a.toml': 'a = 1\n', 'b.toml': 'a = 2\n' })
  expect(box.duh(['--to', 'toml', 'a.jsonl'])).toEqual({ ...failed(/one document/), out: 'a = 1\n' })
  expect(box.duh(['a.toml', 'b.toml'])).toEqual(printed('a = 1\n\na = 2\n'))
})
