import { gzipSync } from 'node:zlib'
import iconv from 'iconv-lite'
import { looksBinary } from '../../src/io/binary'

const bytes = text => Buffer.from(text, 'latin1')

test.each([
  ['nothing', bytes('')],
  ['UTF-8 cut inside a character', Buffer.from('naïve €').subarray(0, -1)],
  ['a log with colours and a bell', bytes('\x1b[31mred\x1b[0m\x07\b\f\r\n')],
  ['fields split by control characters', bytes('a\x01b\x02c\x03d\x1fe\x1e')],
  ['Windows-1252 with a DOS end mark', bytes('caf\xe9 \x80\r\n\x1a')],
  ['Shift JIS', iconv.encode('日本語のテキスト\n', 'shift_jis')],
  ['UTF-16 with a mark', iconv.encode('name,city\n', 'utf-16le', { addBOM: true })],
  ['UTF-16LE without one', iconv.encode('name,city\n', 'utf-16le')],
  ['UTF-16BE without one', iconv.encode('name,city\n', 'utf-16be')],
  ['gzip', gzipSync('text\n')],
])('%s is not binary', (_, head) => expect(looksBinary(head)).toBe(false))

test.each([
  ['a PNG', bytes('\x89PNG\r\n\x1a\n\0\0\0\rIHDR')],
  ['a program', bytes('\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0')],
  ['a PDF', bytes('%PDF-1.7\n1 0 obj\n')],
  ['a few bytes with a NUL', bytes('old\0\x89\xff')],
  ['every byte but NUL', Buffer.from(Array.from({ length: 255 }, (_, index) => index + 1))],
])('%s is binary', (_, head) => expect(looksBinary(head)).toBe(true))
