import fc from 'fast-check'
import { programImpurity } from '../../src/lambda/analyse/purity'
import { splitPart } from '../../src/lambda/compile/split-parts'
import { parseProgram } from '../../src/lambda/parse/source'
import { FieldSplitter } from '../../src/modes/fields/splitter'
import { inputNames } from '../../src/modes/modes'
import { printed, sandbox } from '../support/sandbox'

test('cutting out only the fields that are read gives the same fields', () => {
  const line = fc.string({ unit: fc.constantFrom('a', 'é', '😀', ' ', '\t', ':') })
  fc.assert(
    fc.property(
      line,
      fc.constantFrom(undefined, ':', ' ', '😀', ':+'),
      fc.array(fc.nat(5)),
      (text, separator, reads) => {
        const splitter = new FieldSplitter(separator, reads.map(String))
        const plain = separator
          ? text.split(separator === ':+' ? /:+/ : separator)
          : text.split(/[ \t]+/).filter(Boolean)
        expect(splitter.whole(text)).toEqual(plain)
        expect(reads.map(at => splitter.needed(`x${text}y`, 1, text.length + 1)[at])).toEqual(
          reads.map(at => plain[at]),
        )
      },
    ),
  )
})

test.each([
  'fields => fields.length',
  'fields => fields.at(-1)',
  'fields => fields[fields[0].length]',
  'fields => String(fields)',
  'fields => (fields[0], eval("fields[2]"))',
  'function (fields) { return fields[0] + arguments[0][2] }',
  '([a, ...rest]) => rest[1]',
  'fields => [fields[0], fields[1]]',
  'fields => fields[0] === "ab"',
])('%s sees all that it could see of a whole line', code => {
  const box = sandbox({ f: 'ab  c d\nab  c\n' })
  const plain = box.duh(['--mode', 'fields', `(...all) => (${code})(...all)`, 'f'])
  expect(plain.out).not.toBe('')
  expect(box.duh(['--mode', 'fields', code, 'f'])).toEqual(plain)
})

test.each(['row => ({ a: row.a, b: row.b })', 'row => ({ c: { ...row.c } })', 'row => row.c', 'row => row.a > 0'])(
  '%s keeps the same spellings in records that are only skimmed',
  code => {
    const number = fc.constantFrom('1', '-0', '4.50', '1e3', '0.0000001', '12.25', '12345678901234567890', '1e400')
    const lines = fc
      .sample(fc.tuple(number, number, number), 1500)
      .map(([a, b, c]) => `{"a":${a},"b":${b},"c":{"n":${c}}}\n`)
    const box = sandbox({ 'f.jsonl': lines.join('') })
    const plain = box.duh([`row => (${code})(row)`, 'f.jsonl'])
    expect(plain.out).toContain('4.50')
    expect(box.duh([code, 'f.jsonl'])).toEqual(plain)
  },
)

describe('purity', () => {
  const impurityOf = code => programImpurity(parseProgram({ steps: [{ kind: 'code', code }], inputNames }))

  test.each([
    'line.replace(/a/g, s => s.toUpperCase())',
    'row => row.n > 1 && { a: Math.round(row.a), when: new Date(row.t) }',
    'row => { row.user.total = Number(row.a); delete row.b }',
    'fields => { const seen = {}; for (const f of fields) seen[f] = 1; return Object.keys(seen).map(kebabCase) }',
  ])('%s is pure', code => expect(impurityOf(code)).toBeUndefined())

  test.each([
    'line => n++',
    'let n = 0; line => n++',
    'line => Math.random()',
    'line => Date.now()',
    'line => new Date()',
    'line => console.log(line)',
    'line => uniqueId()',
    'line => RegExp.$1',
    'line => (Math.n = 1)',
    'line => { const m = Math; m.n++ }',
    'line => (f => f.n++)(Number)',
    'line => line.trim.n++',
    'line => [].push.call(line.trim, 1)',
    'line => line.constructor.constructor("return Date.now()")()',
    'line => { const box = { f: line.trim }; box.f.n = 1 }',
    'function self(line) { return (self.n = line) }',
    'function (line) { return this.n }',
    'line => new Error().stack',
    'async line => line',
  ])('%s is not', code => expect(impurityOf(code)).toEqual(expect.any(String)))
})

describe('threads give what one thread gives', () => {
  const word = fc.string({ unit: fc.constantFrom('a', 'b', 'é', '語', '😀', ' '), maxLength: 6 })
  const cell = fc.oneof({ arbitrary: word, weight: 30 }, fc.constantFrom('"q, ""x""\nnext"', '1.50', '007'))
  const lines = (arbitrary, ending = '\n') => fc.sample(arbitrary, 3000).map((text, n) => text.replace('#', n) + ending)
  const log = lines(
    fc.tuple(word, word).map(([a, b]) => `# ${a} ${b}`),
    '\r\n',
  )
  const records = lines(word.map(a => `{"n":#,"a":"${a}","p":1.0}`))
  const files = {
    'app.log': log.join('') + 'last',
    'latin.log': Buffer.concat([Buffer.from(log.join('')), Buffer.from([0xe9, 10]), Buffer.from(log.join(''))]),
    'a.jsonl': records.join(''),
    'bad.jsonl': records.with(2000, '{oops\n').join(''),
    'array.json': `[\n${records.join(',')}]`,
    't.csv':
      'n,a,b\n' +
      lines(fc.tuple(cell, cell).map(([a, b]) => `#,${a},${b}`))
        .join('')
        .repeat(5),
  }
  const box = sandbox(files)

  test.each([
    [`'line => line.toUpperCase()' app.log app.log`, true],
    [`--arg k=é 'fields => fields[1] === k ? [fields[0], k] : null' app.log`, true],
    [`'line => !line.startsWith("2500 ") && line' app.log`, true],
    [`'line => line.startsWith("2500 ") ? line.a.b : line' app.log`, true],
    [`'line => line' latin.log`, true],
    [`'row => row.n % 3 === 0' a.jsonl`, true],
    [`'row => { row.a = kebabCase(row.a) }' < a.jsonl`, true],
    [`.a bad.jsonl`, true],
    [`--skip-bad 'row => row.n' bad.jsonl`, true],
    [`--assert 'row.n < 2900' a.jsonl`, true],
    [`'row => row.n % 7 > 0 && { b: row.b, n: row.n }' t.csv`, true],
    [`--to ndjson 'row => row' t.csv`, true],
    [`'row => row.n' array.json`, false],
    [`-B 'n = 0' 'line => n++' app.log`, false],
    [`'(line, i) => i' app.log`, false],
  ])('duh %s', (args, shared) => {
    const [one, several] = [1, 3].map(threads => box.sh(`duh -j ${threads} ${args}`))
    expect(one.out).not.toBe('')
    expect(several).toEqual({ ...one, err: one.err.replace('Try: duh -j 1', 'Try: duh -j 3') })
    expect(/other threads did [1-9]/.test(box.sh(`duh --debug -j 2 ${args}`).err)).toBe(shared)
  })

  test.each([
    ['global.unused = 1', 'a-b', true],
    ['global.kebabCase = text => text', 'A b', false],
    ['String.prototype.trim = () => "x"', 'x', false],
  ])('with an rc file that says %s', (code, result, shared) => {
    const box = sandbox({ f: ' A b\n'.repeat(5000), '.lambduh.js': code })
    expect(box.sh(`duh --debug -j 2 'kebabCase(line.trim())' f`)).toEqual({
      out: `${result}\n`.repeat(5000),
      err: shared ? expect.stringMatching(/other threads did [1-9]/) : '',
      code: 0,
    })
  })

  test('-j does not start them anew for each of many small files', () => {
    const files = Object.fromEntries(Array.from({ length: 30 }, (_, n) => [`${n + 10}.txt`, `${n}\n`]))
    const { out, err } = sandbox(files).sh(`duh --debug -j 4 'line => line' *.txt`)
    expect(out).toBe(Object.values(files).join(''))
    expect(err.match(/other threads did/g).length).toBeLessThan(5)
  })

  test('from a pipe', () => {
    const expected = records.map(record => JSON.parse(record).a + '\n').join('')
    const through = options => box.sh(`for i in $(seq 40); do cat a.jsonl; done | duh ${options} -r 'row => row.a'`)
    expect(through('-j 1')).toEqual(printed(expected.repeat(40)))
    expect(through('-j 2 --debug')).toEqual({
      out: expected.repeat(40),
      err: expect.stringMatching(/other threads did [1-9]/),
      code: 0,
    })
  })
})

test('cutting out one part gives what splitting does', () => {
  const text = fc.string({ unit: fc.constantFrom('a', ' ', '😀') })
  fc.assert(
    fc.property(text, fc.constantFrom(' ', 'aa', '😀', '\ud83d'), fc.nat(4), (line, separator, position) => {
      expect(splitPart(line, separator, position, true)).toBe(line.split(separator)[position])
    }),
  )
})

test.each([
  'line => line.split(" ")[1]',
  'line.split(" ")[1] + line.split("b")[0]',
  'line => ({ a: line.split(" ")[0].toUpperCase(), b: `${line.split("  ")[1]}` })',
  'line => { const a = 1\nline.split(" ")[0]\nreturn line.split(" ")[a] }',
  'line => { line = { split: () => [7] }; return line.split(" ")[0] }',
  'line => { line = 7; return 1 + line.split(" ")[0] }',
  'line => { line.split(" ")[0] = 1; return delete line.split(" ")[0] }',
  'line => { [line.split(" ")[0]] = [1]; return line }',
  'line => line.split(" ")[9].trim()',
  'line => line.split(" ")[0].trim().nothing()',
  'line => line?.split(" ")[0]',
])('%s does the same as with a whole split', code => {
  const box = sandbox({ f: 'ab c d\nab c\n' })
  const run = (code: string) => {
    const { out, err, code: exit } = box.duh([code, 'f'])
    return { out, exit, message: err.split('\n')[0] }
  }
  expect(run(code)).toEqual(run(code.replaceAll('.split(', '.split (')))
})
