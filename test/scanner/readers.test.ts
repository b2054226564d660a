// Each reader gives the same with the scanner as without it, wherever the text is cut.
import { isUtf8 } from 'node:buffer'
import fc from 'fast-check'
import { keyTreeOf } from '../../src/data/key-tree'
import { stringify } from '../../src/data/stringify'
import { csv, tsv } from '../../src/formats/csv/csv'
import { json } from '../../src/formats/json/json'
import { ndjson } from '../../src/formats/json/ndjson'
import { fields } from '../../src/modes/fields/fields'
import { LineReader } from '../../src/modes/shared/line-reader'
import { Sieve } from '../../src/run/read/sieve'
import { loadScanner } from '../../src/scanner/scanner'
import { damaged, sources } from '../formats/json/arbitraries'

const scanner = loadScanner()
const pieceSize = fc.oneof(fc.integer({ min: 1, max: 200 }), fc.constant(Infinity))
const textOf = (units, maxLength = 5) => fc.string({ unit: fc.constantFrom(...units), maxLength, size: 'max' })
const mostly = (usual, rare) => fc.oneof({ arbitrary: usual, weight: 12 }, rare)
// The low bytes of Ĭ, Ċ and Ģ are a comma, LF and a quote.
const LETTERS = ['a', 'b', 'é', 'ÿ', 'Ĭ', 'Ċ', 'Ģ', '語', '😀']

function pushAll(reader, text, size) {
  const items = []
  for (let at = 0; at < text.length; at += size)
    items.push(...reader.push(text.slice(at, at + size)), ...(reader.pause?.() ?? []))
  return [...items, ...reader.end()]
}

const faultOf = ({ fault }) => fault && [fault.message, fault.at, fault.details]

test('it decodes what is valid UTF-8, and nothing else', () => {
  const valid = fc.oneof(
    textOf(['a', 'b', 'é', '\x80', 'ÿ'], 90),
    textOf(['a', 'é', 'Ł', '\u07ff'], 90),
    textOf(LETTERS, 90),
    fc.string({ unit: 'binary' }),
  )
  const piece = mostly(
    valid.map(text => Buffer.from(text)),
    fc.constantFrom(0x80, 0xc0, 0xc2, 0xc3, 0xe9, 0xf0).map(byte => Buffer.of(byte)),
  )
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 3 }), pieces => {
      const bytes = Buffer.concat(pieces)
      expect(scanner.decode(bytes)).toBe(isUtf8(bytes) ? bytes.toString() : undefined)
    }),
  )
})

test('fields', async () => {
  const line = textOf([...LETTERS, ' ', ' ', '\t', ':', '\r', 'a long run of words'], 14)
  const lines = fc.array(fc.tuple(line, fc.constantFrom('\n', '\r\n')), { size: 'max', maxLength: 12 })
  const separator = fc.constantFrom(undefined, ':', ' ', '\\t', '\\r', 'é', 'ÿ', ':+')
  const reads = fc.option(fc.array(fc.nat(9).map(String)), { nil: undefined })
  let scanned = 0
  await fc.assert(
    fc.asyncProperty(lines, line, separator, reads, pieceSize, async (all, last, fieldSeparator, only, size) => {
      const driver = fields.driver({ fieldSeparator, eol: '\n' }, only)
      const [plain, fast] = [driver.reader('f'), driver.reader('f')]
      await fast.useScanner(scanner)
      function seen(item) {
        const argument = driver.argumentOf(item)
        if (item.fields) scanned++
        return [item.line, item.value, item.ending, only ? only.map(at => argument[at]) : argument]
      }
      const text = all.flat().join('') + last
      expect(pushAll(fast, text, size).map(seen)).toEqual(pushAll(plain, text, size).map(seen))
    }),
  )
  expect(scanned).toBeGreaterThan(50)
})

test('the sieve leaves out only lines that lack the text, and counts them', () => {
  const text = textOf(['a', 'b', 'é', '語', '\n', '\r\n', 'a long run of words, and then some'], 80)
  const wanted = fc.constantFrom('a', 'ab', 'é語', 'b\r', 'long run of words, and then someb')
  let leftOut = 0
  fc.assert(
    fc.property(fc.array(text, { maxLength: 4 }), wanted, (chunks, literal) => {
      const [plain, fast] = [new LineReader('f', '\n'), new LineReader('f', '\n')]
      const sieve = Sieve.for(literal, scanner, fast)
      const all = [...chunks.flatMap(chunk => plain.push(chunk)), ...plain.end()]
      const push = bytes => fast.push(bytes.toString())
      const some = [...chunks.flatMap(chunk => sieve.items(Buffer.from(chunk), push)), ...fast.end()]
      const found = items => items.filter(item => item.value.includes(literal)).map(item => [item.line, item.value])
      expect(found(some)).toEqual(found(all))
      expect(fast.checkpoint()).toEqual(plain.checkpoint())
      leftOut += all.length - some.length
    }),
  )
  expect(leftOut).toBeGreaterThan(100)
})

describe('tables', () => {
  const number = fc.oneof(
    textOf(['0', '1', '25', '.', '-', '000', '1234567']),
    fc.constantFrom(
      '4.50',
      '-0',
      '0.0000001',
      '1,5',
      '1,234',
      '1.234',
      '5e-05',
      '999999999999999',
      '0.1234567890123456',
    ),
  )
  const word = textOf([...LETTERS, ' ', '\\', '#', '\u00a0', '\u3000', 'sixteen letters.'])
  const quoted = fc.oneof(number, textOf([...LETTERS, ',', ';', '\t', '""', ' '])).map(text => `"${text}"`)
  const cell = mostly(fc.oneof(number, word, quoted), textOf(['"', '""', 'a', '\n', '\r', ' ', ',']))
  const row = mostly(fc.array(cell, { minLength: 3, maxLength: 3 }), fc.array(fc.oneof(cell, fc.constant(''))))
  const table = fc
    .tuple(
      fc.array(row, { maxLength: 15, size: 'max' }),
      fc.constantFrom(',', ';', '\t'),
      fc.constantFrom('\n', '\r\n'),
    )
    .map(([rows, separator, eol]) => ({
      format: separator === '\t' ? tsv : csv,
      text: [['a', 'b', 'c'], ['x', '1', '2'], ...rows].map(cells => cells.join(separator) + eol).join(''),
    }))
  const settings = fc.constantFrom({}, {}, { strings: true }, { header: false }, { decimal: ',' }, { numbers: true })
  const defaults = { file: 't', unit: 'record', remember: true, eol: '\n' }

  function outcome(use) {
    const warnings = []
    try {
      return { result: use(message => warnings.push(message)), warnings }
    } catch (error) {
      return { error: error.message }
    }
  }

  test('are read the same', () => {
    const only = fc.option(fc.subarray(['a', 'b', 'c', 'missing']), { nil: undefined })
    let scanned = 0
    fc.assert(
      fc.property(table, settings, only, pieceSize, ({ format, text }, options, only, size) => {
        function seen(item) {
          if (item.block) scanned++
          if (item.fault) return faultOf(item)
          const value = stringify(item.value)
          const whole = stringify(item.whole(), { layout: item.layout })
          return [item.line, item.number, item.source, item.sources, value, item.compactJson() ?? whole, whole]
        }
        const read = isScanned =>
          outcome(warn => {
            const reader = format.read({ ...defaults, ...options, only, warn })
            if (isScanned) reader.useScanner(scanner, undefined)
            return pushAll(reader, text, size).map(seen)
          })
        expect(read(true)).toEqual(read(false))
      }),
    )
    expect(scanned).toBeGreaterThan(100)
  })

  test('are edited the same', () => {
    const values = fc.array(fc.constantFrom(undefined, undefined, 4.5, 1, '', 'é', 'x,y', 'a"b', '=1', '\t'), {
      minLength: 1,
    })
    fc.assert(
      fc.property(table, settings, values, fc.boolean(), ({ format, text }, options, changes, addsColumn) => {
        const edit = isScanned =>
          outcome(warn => {
            let [edited, turn] = ['', 0]
            const editor = format.edit({ text: piece => (edited += piece) }, { ...defaults, ...options, warn })
            if (isScanned) editor.useScanner(scanner)
            const items = pushAll(editor, text, Infinity)
            // So that some rows are held back until the columns are known, and some come after.
            editor.rewriter.mostHeld = 4
            for (const item of items) {
              if (addsColumn && !item.fault) item.value.d = true
              for (const key in item.value) item.value[key] = changes[turn++ % changes.length] ?? item.value[key]
              if (item.fault) editor.keep(item)
              else editor.replace(item, [item.value])
            }
            editor.finish()
            return edited
          })
        expect(edit(true)).toEqual(edit(false))
      }),
    )
  })
})

test('JSON records', async () => {
  const paths = [['a'], ['c', 'a'], ['c', '語', 'b'], ['é'], ['missing'], ['x.y']]
  const part = fc.oneof(
    sources(fc.constant('')).value,
    textOf(LETTERS, 20).map(JSON.stringify),
    fc.constantFrom('4.50', '-0', '1e3', '12.0'),
  )
  const key = mostly(fc.constantFrom('a', 'b', 'c', 'é', '語', '誤', 'x.y', '7'), fc.constant('\\u0061'))
  const space = fc.constantFrom('', '', '', ' ', '\t')
  const objectOf = value =>
    fc
      .tuple(
        mostly(
          fc.uniqueArray(fc.tuple(key, value), { selector: ([name]) => name, maxLength: 5 }),
          fc.array(fc.tuple(key, value)),
        ),
        space,
      )
      .map(([entries, gap]) => `{${entries.map(([name, text]) => `"${name}":${gap}${text}`).join(`,${gap}`)}}`)
  const record = objectOf(fc.oneof(part, objectOf(fc.oneof(part, objectOf(part)))))
  const records = fc.array(fc.oneof({ arbitrary: record, weight: 4 }, damaged(record)), { maxLength: 8, size: 'max' })
  const shape = fc.constantFrom(
    [ndjson, '', '\n'],
    [ndjson, '', '\r\n'],
    [json, '', '\n'],
    [json, '[', ','],
    [json, '[\n', ',\r\n  '],
  )
  let scanned = 0

  function seen(item) {
    if (item.isPartial) scanned++
    if (item.fault) return faultOf(item)
    const read = paths.map(path => {
      const layout = path.reduce((outer, name) => outer?.children?.get(name), item.layout)
      return stringify(
        path.reduce((outer, name) => outer?.[name], item.value),
        { layout },
      )
    })
    const hasDottedKey = 'x.y' in Object(item.value)
    const whole = stringify(item.whole?.() ?? item.value, { layout: item.layout })
    return [item.line, item.offset, item.inList, read, hasDottedKey, item.compactJson?.() ?? whole, whole]
  }

  await fc.assert(
    fc.asyncProperty(records, shape, pieceSize, async (texts, [format, opener, separator], size) => {
      const options = { file: 'f', unit: 'record', remember: true, warn() {} }
      const [plain, fast] = [format.read(options), format.read(options)]
      await fast.useScanner(scanner, keyTreeOf(paths))
      // Printing this first record has the scanner look for repeated keys in the rest.
      const read = reader =>
        [`${opener}{}${separator}`, texts.join(separator) + '\n'].flatMap((text, at) =>
          (at === 0 ? reader.push(text) : pushAll(reader, text, size)).map(seen),
        )
      expect(read(fast)).toEqual(read(plain))
    }),
  )
  expect(scanned).toBeGreaterThan(200)
})

test('quotes are read the same wherever they fall in a long row', () => {
  const cells = ['"a,b"', '"a""b"', '""', '""""', '"a"b', 'a"b', '"a']
  const rows = cells.flatMap(cell => Array.from({ length: 140 }, (_, gap) => `y${'x'.repeat(gap)},${cell},"z"\n`))
  const read = isScanned => {
    const reader = csv.read({ file: 't', unit: 'record', warn() {} })
    if (isScanned) reader.useScanner(scanner, undefined)
    return pushAll(reader, ['a,b,c\n', ...rows].join(''), Infinity)
  }
  const seen = item => faultOf(item) ?? [item.line, item.value]
  expect(read(true).map(seen)).toEqual(read(false).map(seen))
  expect(read(true).filter(item => item.block)).toHaveLength(4 * 140)
})

// Last, since it uses up the numbers for words.
test('more different words than the scanner numbers are all told apart', () => {
  const words = Array.from({ length: 3 * scanner.wasm.WORD_LIMIT.value }, (_, n) => `${'wĬ,語'[n % 4]}${n >> 2}x`)
  const reader = tsv.read({ file: 't', unit: 'record', warn() {} })
  reader.useScanner(scanner, undefined)
  const items = pushAll(reader, ['a\tb', ...words.map(word => `${word}\t${word}`), ''].join('\n'), 5000)
  expect(items.map(item => item.value)).toEqual(words.map(word => ({ a: word, b: word })))
  expect(items.filter(item => item.block).length).toBeGreaterThan(words.length / 2)
})
