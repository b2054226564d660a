import { UsageError } from '../base/errors'
import { completeLength, decodeMixed, decodeValidUtf8 } from './utf8'
import { decodeWindows1252 } from './windows-1252'

/** Takes bytes cut anywhere, and gives text cut between characters. */
export interface Decoder {
  write(bytes: Buffer): string
  end(): string
}

type Iconv = typeof import('iconv-lite')

const NOTHING: Buffer = Buffer.alloc(0)

export async function loadIconv(encoding: string): Promise<Iconv> {
  const { default: iconv } = await import('iconv-lite')
  const name: string = encoding
  if (iconv.encodingExists(encoding)) return iconv
  throw new UsageError(`--encoding ${name} is not an encoding that duh knows`, {
    hint: 'Use a name such as utf8, utf16le, latin1, windows-1251, shift_jis or gbk.',
  })
}

/** `warn` is called at most once, when bytes turn up that the encoding does not allow. */
export async function createDecoder(encoding: string, warn: (message: string) => void): Promise<Decoder> {
  let warned = false
  const complain = (message: string): void => {
    if (!warned) warn(`${message}; if that is wrong, name the encoding with --encoding`)
    warned = true
  }
  if (encoding === 'utf-8') return chunkedDecoder(completeLength, bytes => decodeUtf8(bytes, complain))
  if (encoding === 'utf-16le' || encoding === 'utf-16be') return utf16Decoder(encoding === 'utf-16be', complain)
  if (encoding === 'windows-1252') return { write: decodeWindows1252, end: () => '' }
  const decoder = (await loadIconv(encoding)).getDecoder(encoding, { stripBOM: false })
  const checked = (text = ''): string => {
    if (text.includes('\ufffd')) complain(`some bytes are not valid ${encoding} and were read as U+FFFD`)
    return text
  }
  return { write: bytes => checked(decoder.write(bytes)), end: () => checked(decoder.end()) }
}

function decodeUtf8(bytes: Buffer, complain: (message: string) => void): string {
  const text = decodeValidUtf8(bytes)
  if (text !== undefined) return text
  complain('some bytes are not valid UTF-8 and were read as Windows-1252')
  return decodeMixed(bytes)
}

function utf16Decoder(bigEndian: boolean, complain: (message: string) => void): Decoder {
  function wholeCharacters(bytes: Buffer): number {
    const even = bytes.length & ~1
    const endsInLeadSurrogate = (bytes[even - (bigEndian ? 2 : 1)] & 0xfc) === 0xd8
    return endsInLeadSurrogate ? even - 2 : even
  }
  return chunkedDecoder(wholeCharacters, bytes => {
    const even = bytes.subarray(0, bytes.length & ~1)
    const text = (bigEndian ? Buffer.from(even).swap16() : even).toString('utf16le')
    if (even.length === bytes.length) return text
    complain('the last byte is only half a UTF-16 character and was read as U+FFFD')
    return text + '\ufffd'
  })
}

/** Holds back the bytes of a character that a chunk cuts in two. */
function chunkedDecoder(lengthToDecode: (bytes: Buffer) => number, decode: (bytes: Buffer) => string): Decoder {
  let carried = NOTHING
  return {
    write(chunk) {
      const bytes = carried.length > 0 ? Buffer.concat([carried, chunk]) : chunk
      const length = lengthToDecode(bytes)
      carried = length < bytes.length ? Buffer.from(bytes.subarray(length)) : NOTHING
      return decode(length < bytes.length ? bytes.subarray(0, length) : bytes)
    },
    end: () => (carried.length > 0 ? decode(carried) : ''),
  }
}
