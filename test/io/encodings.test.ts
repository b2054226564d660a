import fc from 'fast-check'
import iconv from 'iconv-lite'
import { createDecoder } from '../../src/io/decoder'
import { LineReader } from '../../src/modes/shared/line-reader'
import { commands, fails, warns } from '../support/cases'
import { printed, sandbox } from '../support/sandbox'

const cutsOf = whole =>
  fc.array(fc.nat(whole.length)).map(cuts => {
    const ends = [...cuts.sort((a, b) => a - b), whole.length]
    return ends.map((end, at) => whole.slice(ends[at - 1] ?? 0, end))
  })

test.each(['utf-8', 'utf-16le', 'utf-16be', 'utf-32le'])('%s decodes alike however it is cut', async encoding => {
  const samples = fc
    .string({ unit: 'binary' })
    .chain(text => fc.tuple(fc.constant(text), cutsOf(iconv.encode(text, encoding))))
  await fc.assert(
    fc.asyncProperty(samples, async ([text, chunks]) => {
      const decoder = await createDecoder(encoding, () => {})
      expect(chunks.map(chunk => decoder.write(chunk)).join('') + decoder.end()).toBe(text)
    }),
  )
})

test('lines are the same however the text is cut, and lose nothing', () => {
  const texts = fc.string({ unit: fc.constantFrom('a', 'é', '\n', '\r') })
  fc.assert(
    fc.property(
      texts.chain(text => fc.tuple(fc.constant(text), cutsOf(text))),
      ([text, chunks]) => {
        const reader = new LineReader('-', '\n')
        const lines = [...chunks.flatMap(chunk => reader.push(chunk)), ...reader.end()]
        const expected = text.split(text.includes('\n') ? /\r?\n/ : '\r')
        expect(lines.map(line => line.value)).toEqual(expected.at(-1) === '' ? expected.slice(0, -1) : expected)
        expect(lines.map(line => line.value + line.ending).join('')).toBe(text)
      },
    ),
  )
})

describe('each way to save a text', () => {
  const encode = (encoding, addBOM) => text => iconv.encode(text, encoding, { addBOM })
  test.each([
    ['UTF-8 with a mark', encode('utf8', true)],
    ['UTF-16LE', encode('utf16le', true)],
    ['UTF-16BE', encode('utf16be', true)],
    ['UTF-16LE with no mark', encode('utf16le', false)],
    ['UTF-32', encode('utf32le', true)],
    ['CRLF', text => Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['CR', text => Buffer.from(text.replaceAll('\n', '\r'))],
    ['no final newline', text => Buffer.from(text.trimEnd())],
  ])('%s reads alike and is kept by -i', (_, save) => {
    const box = sandbox({ f: save('café €\nsecond\n') })
    expect(box.duh(['line => `<${line}>`', 'f'])).toEqual(printed('<café €>\n<second>\n'))
    expect(box.duh(['-i', 'line => line === "second" ? ["ü", "a\\nb"] : line', 'f'])).toEqual(printed(''))
    expect(box.bytes('f')).toEqual(save('café €\nü\na\nb\n'))
    expect(box.duh(['-i', 'lines => lines.reverse()', 'f'])).toEqual(printed(''))
    expect(box.bytes('f')).toEqual(save('b\na\nü\ncafé €\n'))
  })
})

test('an identity rewrite keeps any bytes, and an edit keeps those of the other lines', () => {
  const line = fc.array(fc.constantFrom(0x61, 0x20, 0x0d, 0x81, 0x93, 0xa9, 0xc3, 0xe2, 0x82, 0xac, 0xdf, 0xe9), {
    maxLength: 8,
  })
  const bodies = fc.sample(fc.array(line, { maxLength: 8 }), 150).map(lines => lines.flatMap(bytes => [...bytes, 10]))
  const content = (first, body) => Buffer.from([...Buffer.from(first), ...body])
  const box = sandbox(Object.fromEntries(bodies.map((body, at) => [`f${at}`, content('old\n', body)])))
  for (const identity of ['line => line', 'lines => lines', 'text => text', 'fields => fields'])
    expect(box.sh(`duh --check '${identity}' f*`)).toMatchObject({ out: '', code: 0 })
  expect(box.sh(`duh -i 'line => line.replace("old", "new")' f*`).code).toBe(0)
  bodies.forEach((body, at) => expect(box.bytes(`f${at}`)).toEqual(content('new\n', body)))
})

const hex = 'od -An -tx1 f | tr -d " \\n"'

describe('legacy encodings and line endings', () => {
  commands([
    [String.raw`printf '\x93a\x94 \xc3\xa9\n\xe9\n' | duh 'line => line'`, '“a” é\né\n', warns(/^[^\n]*--encoding\n$/)],
    [String.raw`printf '\x84Spa\xdf\x93\n' | duh 'line => line'`, '„Spaß“\n', warns(/--encoding/)],
    [String.raw`printf '\x82\xa0\n' | duh --encoding shift_jis 'line => line'`, 'あ\n'],
    [String.raw`printf '\x82\xa0\n' > f; duh -i --encoding sjis 'line + "い"' f; ${hex}`, '82a082a20a'],
    [String.raw`printf '\xe9\n' > f; duh -i 'line + "→"' f; ${hex}`, 'e90a', warns(/Windows-1252, cannot hold "→"/)],
    [
      String.raw`{ echo a; seq 30000; printf '\xe9\n'; } > f; duh -i 'line.replace("a", "ü")' f; head -c 1 f | od -An -tx1`,
      ' fc\n',
      warns(/--encoding/),
    ],
    [String.raw`printf 'a\x81\x80\x9d\n' > f; duh -i --encoding CP1252 'line + 1' f; ${hex}`, '6181809d310a'],
    [
      String.raw`printf '\x81\na\n' > f; duh -i --encoding cp1250 'line.replace("a", "b")' f; ${hex}`,
      '810a620a',
      warns(/not valid/),
    ],
    [
      String.raw`printf 'a\x81\n' > f; duh -i --encoding cp1250 'line + 1' f; ${hex}`,
      '61810a',
      warns(/cannot hold.*latin1/s),
    ],
    [`echo 😀 > f; duh -i 'line[0]' f`, '', fails(/half of a character/)],
    [String.raw`printf 'a\r\nb\nc\r\n' > f; duh -i 'line + 1' f; cat f`, 'a1\r\nb1\nc1\r\n'],
    [String.raw`printf 'a\r\nb' > f; duh -i --eol lf 'line => line' f; cat f`, 'a\nb'],
    [String.raw`printf '{\r\n"a": 1\r\n}' > f; duh -i --eol lf . f; cat f`, '{\n"a": 1\n}'],
    [String.raw`printf 'a\r\n' > f; duh -i 'text => "b\n"' f; cat f`, 'b\n'],
    [String.raw`printf 'a\0b\0' > f; duh -i -0 'line + 1' f; cat f`, 'a1\0b1\0'],
    [`echo '[1]' | duh --eol crlf`, '[\r\n  1\r\n]\r\n'],
  ])
})

describe('gzip', () => {
  commands([
    [`seq 300000 | gzip > f.gz; duh -i 'line => +line + 1' f.gz; gzip -dc f.gz | cmp - <(seq 2 300001)`, ''],
    [`seq 9 | gzip -1 > f.gz; cp f.gz g; duh -i 'line => line' -E '"ran"' f.gz; cmp f.gz g`, 'ran\n'],
    [`{ echo a | gzip; echo b | gzip; } | duh 'line => line'`, 'a\nb\n'],
    [`seq 9999 | gzip | head -c 900 > f.gz; duh -q 'line => line' f.gz`, '', fails(/f\.gz: .*cut short/s)],
    [`echo a | gzip > f; { head -c 1 f; sleep 0.3; tail -c +2 f; } | duh 'line => line'`, 'a\n'],
  ])
})
