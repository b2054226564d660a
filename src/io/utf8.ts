import { isAscii, isUtf8 } from 'node:buffer'
import type { Scanner } from '../scanner/scanner'
import { decodeWindows1252 } from './windows-1252'

// A run of well-formed multi-byte sequences (Unicode table 3-7), or else one stray byte, in bytes read as Latin-1.
// 0xdf is left out: among stray bytes it is the ß of „Spaß“ before a quote, not the start of a letter of N'Ko.
const NON_ASCII =
  /((?:[\xc2-\xde][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]|\xed[\x80-\x9f])[\x80-\xbf]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf]{2}){1,1000})|[\x80-\xff]/g

let scanner: Scanner | undefined

/** From now on, text beyond ASCII is decoded by the scanner, which is quicker. */
export function decodeWith(loaded: Scanner): void {
  scanner = loaded
}

/** Undefined unless every byte is valid UTF-8. */
export function decodeValidUtf8(bytes: Buffer): string | undefined {
  if (isAscii(bytes)) return bytes.toString('latin1')
  if (scanner && bytes.length <= scanner.capacity) return scanner.decode(bytes)
  return isUtf8(bytes) ? bytes.toString('utf8') : undefined
}

/** Reads what is valid as UTF-8, and each stray byte as Windows-1252. */
export function decodeMixed(bytes: Buffer): string {
  return bytes.toString('latin1').replace(NON_ASCII, (run: string, valid?: string) => {
    const source = Buffer.from(run, 'latin1')
    return valid ? source.toString('utf8') : decodeWindows1252(source)
  })
}

/** How many characters beyond ASCII are valid UTF-8, and how many are stray bytes. */
export function countNonAscii(bytes: Buffer): { valid: number; stray: number } {
  const counts = { valid: 0, stray: 0 }
  for (const [, valid] of bytes.toString('latin1').matchAll(NON_ASCII)) {
    if (valid) counts.valid += Buffer.from(valid, 'latin1').toString('utf8').length
    else counts.stray++
  }
  return counts
}

/** Where the last character starts if the bytes end in the middle of it, and else their length. */
export function completeLength(bytes: Uint8Array): number {
  for (let back = 1; back <= 3 && back <= bytes.length; back++) {
    const byte = bytes[bytes.length - back]
    if (byte < 0x80) break
    if (byte >= 0xc0) return back < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) ? bytes.length - back : bytes.length
  }
  return bytes.length
}
