import { isUtf8 } from 'node:buffer'
import { loadIconv } from './decoder'
import type { Input } from './input'
import { completeLength, countNonAscii, decodeMixed } from './utf8'
import { decodeWindows1252, encodeWindows1252 } from './windows-1252'

/** How to write text so that it matches the file that it came from. */
export interface FileCodec {
  name: string
  /** It may use `space` for the bytes. */
  encode(text: string, space?: Buffer): Buffer
  /** Whether `encode` lost nothing of the text. */
  holds(text: string, encoded: Buffer): boolean
  /** For lines that would not encode back to the bytes they had: the bytes of each occurrence, last first. */
  oddLines?: Map<string, Buffer[]>
}

/** Opens the file again from its start. */
type Reopen = () => Promise<Input>

export const utf8: FileCodec = {
  name: 'UTF-8',
  encode: (text, space) =>
    space && 3 * text.length <= space.length ? space.subarray(0, space.write(text)) : Buffer.from(text),
  // Half of a pair is encoded as U+FFFD, which is quicker to look for.
  holds: (text, encoded) => !encoded.includes('\ufffd') || !/\p{Surrogate}/u.test(text),
}

const windows1252: FileCodec = {
  name: 'Windows-1252',
  encode: encodeWindows1252,
  holds: (text, encoded) => decodeWindows1252(encoded) === text,
}

const utf16: Record<string, FileCodec> = {
  'utf-16le': { name: 'UTF-16', encode: text => Buffer.from(text, 'utf16le'), holds: () => true },
  'utf-16be': { name: 'UTF-16', encode: text => Buffer.from(text, 'utf16le').swap16(), holds: () => true },
}

/** Reads the file ahead of the rewrite, since a byte near its end can decide how its first line is written. */
export async function codecFor(encoding: string, markLength: number, reopen: Reopen): Promise<FileCodec> {
  if (Object.hasOwn(utf16, encoding)) return utf16[encoding]
  if (encoding === 'utf-8') return codecForUtf8(markLength, reopen)
  if (encoding === 'windows-1252') return windows1252
  const iconv = await loadIconv(encoding)
  const decode = (bytes: Buffer): string => iconv.decode(bytes, encoding, { stripBOM: false })
  const encode = (text: string): Buffer => iconv.encode(text, encoding, { addBOM: false })
  const codec: FileCodec = { name: encoding, encode, holds: (text, encoded) => decode(encoded) === text }
  if (encode('\n').length > 1) return codec
  const exact = await withOddLines(codec, decode, markLength, reopen)
  if (![...(exact.oddLines?.keys() ?? [])].some(line => line.includes('\ufffd'))) return exact
  // U+FFFD stands for bytes that were not valid. In a changed line it would be written as other bytes.
  return { ...exact, holds: (text, encoded) => !text.includes('\ufffd') && codec.holds(text, encoded) }
}

async function codecForUtf8(markLength: number, reopen: Reopen): Promise<FileCodec> {
  let valid = true
  await eachPiece(reopen, 0, completeLength, piece => (valid &&= isUtf8(piece)))
  if (valid) return utf8
  const total = { valid: 0, stray: 0 }
  await eachPiece(reopen, 0, completeLength, piece => {
    const counts = countNonAscii(piece)
    total.valid += counts.valid
    total.stray += counts.stray
  })
  if (total.valid === 0) return windows1252
  return withOddLines(
    markLength > 0 || total.valid >= total.stray ? utf8 : windows1252,
    decodeMixed,
    markLength,
    reopen,
  )
}

async function withOddLines(
  codec: FileCodec,
  decode: (bytes: Buffer) => string,
  markLength: number,
  reopen: Reopen,
): Promise<FileCodec> {
  const oddLines = new Map<string, Buffer[]>()
  await eachLine(reopen, markLength, line => {
    const text = decode(line)
    if (!codec.encode(text).equals(line)) oddLines.set(text, [])
  })
  if (oddLines.size === 0) return codec
  // The same text may also occur in its ordinary bytes, so every occurrence is listed.
  await eachLine(reopen, markLength, line => oddLines.get(decode(line))?.push(Buffer.from(line)))
  for (const occurrences of oddLines.values()) occurrences.reverse()
  return { ...codec, oddLines }
}

function eachLine(reopen: Reopen, skip: number, visit: (line: Buffer) => void): Promise<void> {
  const isBreak = (byte: number): boolean => byte === 10 || byte === 13 || byte === 0
  const wholeLines = (bytes: Buffer): number => bytes.findLastIndex(isBreak) + 1
  return eachPiece(reopen, skip, wholeLines, piece => {
    let start = 0
    for (let at = 0; at <= piece.length; at++) {
      if (at < piece.length && !isBreak(piece[at])) continue
      if (at > start) visit(piece.subarray(start, at))
      start = at + 1
    }
  })
}

/** Visits the whole file in pieces, each of which ends where `cut` says. */
async function eachPiece(
  reopen: Reopen,
  skip: number,
  cut: (bytes: Buffer) => number,
  visit: (piece: Buffer) => void,
): Promise<void> {
  const input = await reopen()
  try {
    let carried: Buffer[] = []
    for (let chunk = (await input.read())?.subarray(skip); chunk; chunk = await input.read()) {
      const length = cut(chunk)
      if (length > 0) {
        const end = chunk.subarray(0, length)
        visit(carried.length > 0 ? Buffer.concat([...carried, end]) : end)
        carried = []
      }
      if (length < chunk.length) carried.push(Buffer.from(chunk.subarray(length)))
    }
    if (carried.length > 0) visit(Buffer.concat(carried))
  } finally {
    input.close()
  }
}
