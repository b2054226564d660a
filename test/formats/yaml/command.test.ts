import { printed, sandbox } from '../../support/sandbox'

const run = (text, ...args) => sandbox({ 'f.yml': text }).duh([...args, 'f.yml'])

function rewrite(text, code, ...options) {
  const box = sandbox({ 'f.yml': text })
  expect(box.duh(['-i', ...options, code, 'f.yml'])).toEqual(printed(''))
  return box.read('f.yml')
}

test.each([
  ['workflow', 'doc.jobs.test.steps[0].uses = "actions/checkout@v4"', 's/checkout@v3/checkout@v4/'],
  ['compose', 'doc.services.web.ports[0] = "8080:80"', 's/80:80/8080:80/'],
  ['stack', 'doc.Resources.Bucket.Properties.Owners[0] = "Root"', 's/Admin/Root/'],
])('an edit of %s.yml changes what sed would', (name, code, script) => {
  const file = `"$PROJECT/fixtures/yaml/${name}.yml"`
  expect(
    sandbox().sh(`cp ${file} f.yml; duh -i 'doc => { ${code} }' f.yml; sed '${script}' ${file} | diff - f.yml`),
  ).toEqual(printed(''))
})

test('values survive as JSON', () => {
  const text = 'z: 1.0\n404: [1e3, 0x10, NO, ~]\n3.10: 9007199254740993\n__proto__: 2024-01-01\n? [a, b]\n: !!str 1\n'
  expect(run(text, '-c', '--to', 'json')).toEqual(
    printed(
      '{"z":1.0,"404":[1e3,16,"NO",null],"3.10":9007199254740993,"__proto__":"2024-01-01","[\\"a\\",\\"b\\"]":"1"}\n',
    ),
  )
})

test('tags and spellings survive in a part that is printed', () => {
  const text = 'name: !Ref x\npart:\n  on: yes\n  mode: 0755\n  l: [!Ref a, !If [b]]\nother: {name: z}\n'
  expect(run(text, 'doc => { doc.part.l.unshift("new"); return doc.part }')).toEqual(
    printed('on: yes\nmode: 0755\nl:\n  - new\n  - !Ref a\n  - !If\n    - b\n'),
  )
  expect(run(text, 'doc => cloneDeep(pick(doc.part, "l"))')).toEqual(printed('l:\n  - !Ref a\n  - !If\n    - b\n'))
  expect(run(text, 'doc => doc.other')).toEqual(printed('name: z\n'))
})

test('own keys win over merged ones, and earlier merges over later', () => {
  const text = 'a: &a {x: 1, z: 1}\nb: &b {z: 2, w: 2}\nc: {x: 3, <<: [*a, *b]}\n'
  expect(run(text, '-c', '--to', 'json', '.c')).toEqual(printed('{"x":3,"z":1,"w":2}\n'))
})

test('documents are parted by ---, and raw scalars are not', () => {
  const text = '---\na: "on"\n---\n# nothing\n---\na: x\n---\n'
  expect(run(text, '.a')).toEqual(printed('"on"\n---\nx\n'))
  expect(run(text, '-r', '.a')).toEqual(printed('on\nx\n'))
})

test('indent, line ending and colour are honoured, and long lines are not folded', () => {
  const long = 'word '.repeat(40).trim()
  expect(run(`a: {b: ${long}}`, '--indent', '4', '--eol', 'crlf')).toEqual(printed(`a:\r\n    b: ${long}\r\n`))
  expect(run('a: 1', '--color').out).toBe('\x1b[34ma\x1b[39m: \x1b[36m1\x1b[39m\n')
})

test('documents are dropped, added and reordered in place', () => {
  const text = 'n: 2 # two\n---\n# one\nn: 1\n'
  expect(rewrite(text, 'row => row.n === 2')).toBe('n: 2 # two\n')
  expect(rewrite(text, 'rows => [...rows.reverse(), { k: [] }]')).toBe(
    '---\n# one\nn: 1\n---\nn: 2 # two\n---\nk: []\n',
  )
})

test('--skip-bad leaves a malformed document in the file', () => {
  const box = sandbox({ 'f.yml': 'a: [\n---\na: 1\n' })
  expect(box.duh(['-i', '--skip-bad', 'doc => { doc.a = 2 }', 'f.yml']).err).toContain('invalid YAML')
  expect(box.read('f.yml')).toBe('a: [\n---\na: 2\n')
})

test('hundreds of aliases and nesting at the limit are read', () => {
  expect(run(`a: &a {x: 1, z: some text}\nl:\n${'- <<: *a\n'.repeat(900)}`, '.l.length')).toEqual(printed('900\n'))
  expect(run(`${'- '.repeat(1000)}a\n`)).toEqual(printed(`${'- '.repeat(1000)}a\n`))
})

const laughs = Array.from({ length: 30 }, (_, n) => `a${n}: &a${n} [${n ? `*a${n - 1}, *a${n - 1}` : 'x'}]\n`).join('')

test.each([
  ['a tab', 'a: 1\n---\nb:\n\tc: 1\n', /f\.yml:4:1: invalid YAML: tabs[^]*Indent with spaces/],
  ['a repeated key', 'a: 1\n"a": 2\n', /f\.yml:2:1: invalid YAML: the key "a" is repeated/],
  ['an unknown alias', 'a: *b\n', /f\.yml:1:4: invalid YAML: the alias \*b has no anchor/],
  ['a cycle', 'a: &a [*a]\n', /f\.yml:1:8: the alias \*a is inside its own anchor/],
  ['a merged scalar', '<<: 1\n', /f\.yml:1:1: invalid YAML: << merges only/],
  ['an entry that the library would skip', '? a\n- b\n', /f\.yml:2:1: invalid YAML/],
  ['a no-break space', 'a:\u00a01\nb: 2\n', /no-break space/],
  ['a template', 'a:\n{{- if .X }}\n  b: 1\n', /looks like a template/],
  ['aliases that multiply', laughs, /aliases expand past 100 times the input/],
  ['deep nesting', '['.repeat(100_000), /nested more than 1,000 deep/],
  ['deep nesting in rare syntax', `? a\n: ${'['.repeat(100_000)}`, /nested more than 1,000 deep/],
])('%s is refused', (_, text, message) => {
  expect(run(text, '-q', '.')).toEqual({ out: '', err: expect.stringMatching(message), code: 1 })
})

test('a spelling from JSON is kept only if YAML 1.1 reads it as a number', () => {
  expect(sandbox().duh(['--to', 'yaml'], { input: '[1e3, 1.5E3, 1e-7, 1.5e+3, 4.50]' })).toEqual(
    printed('- 1000\n- 1500\n- 1.0e-7\n- 1.5e+3\n- 4.50\n'),
  )
  expect(run('a: 1e3\n')).toEqual(printed('a: 1e3\n'))
})

test('the later lines of a quoted string need no indentation', () => {
  const text = 'k:\n  cmd: "a\n  b"\n  n: 1\n'
  expect(run(text, '-r', '.k.cmd')).toEqual(printed('a b\n'))
  expect(rewrite(text, 'j => { j.k.n++ }')).toBe(text.replace('1', '2'))
})

test('rows mode can fill a file with no document', () => {
  expect(rewrite('# none\n', 'rows => rows.length ? rows : [{ a: 1 }]')).toBe('# none\na: 1\n')
})
