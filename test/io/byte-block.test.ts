import fc from 'fast-check'
import { ByteBlock, Label } from '../../src/io/byte-block'

const block = new ByteBlock(1000)
const written = end => block.bytes.subarray(5, end)
const text = fc.string({
  unit: fc.constantFrom('a', ' ', '"', '\\', '\n', '\x7f', 'é', 'Ł', '語', '😀', '\ud800'),
  maxLength: 80,
})

test('text is written as Buffer and JSON.stringify write it', () => {
  fc.assert(
    fc.property(text, text => {
      expect(written(block.text(5, text))).toEqual(Buffer.from(text))
      expect(written(block.label(5, new Label(text)))).toEqual(Buffer.from(text))
      expect(written(block.quoted(5, text))).toEqual(Buffer.from(JSON.stringify(text)))
    }),
  )
})

test('numbers are written as String writes them', () => {
  const digits = fc.oneof(fc.integer({ min: -2000, max: 2000 }), fc.integer(), fc.maxSafeInteger())
  const decimal = fc.tuple(digits, fc.nat(9)).map(([digits, places]) => Number(`${digits}e-${places}`))
  fc.assert(
    fc.property(fc.array(fc.oneof(decimal, fc.double(), fc.constantFrom(-0, 0.1 + 0.2, 1e-6, 1e-7))), numbers => {
      expect(numbers.map(number => written(block.number(5, number)).toString())).toEqual(numbers.map(String))
    }),
  )
})

test('what may not fit is refused, and so is all that follows it', () => {
  for (const at of [995, -1]) {
    const label = new Label('abcdef')
    const ends = [block.text(at, '語語'), block.quoted(at, '語語'), block.number(at, 123456), block.label(at, label)]
    expect(ends).toEqual([-1, -1, -1, -1])
  }
})
