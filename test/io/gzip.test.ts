import { gunzipSync, gzipSync } from 'node:zlib'
import fc from 'fast-check'
import { gunzip, gunzipWhole } from '../../src/io/gzip'
import { readAll } from '../../src/io/input'
import { printed, sandbox } from '../support/sandbox'

const padded = (...texts) => Buffer.concat(texts.flatMap(text => [gzipSync(text), Buffer.alloc(512)]))

test('every member is read, whatever padding lies between and however the bytes arrive', async () => {
  const members = fc.array(fc.tuple(fc.string(), fc.nat(3)), { minLength: 1, maxLength: 4 })
  const property = fc.asyncProperty(members, fc.integer({ min: 1, max: 60 }), async (parts, size) => {
    const packed = Buffer.concat(parts.flatMap(([text, zeros]) => [gzipSync(text), Buffer.alloc(zeros)]))
    let offset = 0
    const read = () => (offset < packed.length ? packed.subarray(offset, (offset += size)) : undefined)
    const whole = parts.map(([text]) => text).join('')
    expect(String(await readAll(gunzip('f', { live: false, read, close() {} })))).toBe(whole)
    expect(String(gunzipWhole(packed, 1000))).toBe(whole)
  })
  await fc.assert(property)
})

test('--diff and -i reach the members after padding', () => {
  const box = sandbox({ 'f.gz': padded('a\n', 'b\n') })
  expect(box.duh(['--diff', 'line => line + 1', 'f.gz']).out).toContain('-a\n-b\n+a1\n+b1\n')
  expect(box.duh(['-i', 'line => line + 1', 'f.gz'])).toEqual(printed(''))
  expect(String(gunzipSync(box.bytes('f.gz')))).toBe('a1\nb1\n')
})

test.each([
  ['text', Buffer.from('appended\n')],
  ['half a member', gzipSync('b\n').subarray(0, 14)],
  ['one byte', Buffer.of(0x1f)],
])('%s after padding is an error, and -i keeps the file', (_, rest) => {
  const bytes = Buffer.concat([padded('a\n'), rest])
  const box = sandbox({ 'f.gz': bytes })
  expect(box.duh(['-i', 'line => line + 1', 'f.gz'])).toMatchObject({
    err: expect.stringContaining('damaged'),
    code: 1,
  })
  expect(box.bytes('f.gz')).toEqual(bytes)
})
