import { crc32, inflateRawSync } from 'node:zlib'
import { errorCode } from '../../base/errors'
import { passwordProtected, tooLarge } from './errors'

const MAX_UNPACKED = 1_000_000_000
const END_OF_DIRECTORY = Buffer.from('PK\x05\x06', 'latin1')
const DIRECTORY_ENTRY = 0x02014b50
const IN_ZIP64_FIELD = 0xffffffff

interface Entry {
  name: string
  encrypted: boolean
  deflated: boolean
  checksum: number
  size: number
  packedSize: number
  offset: number
}

/**
 * The files in a zip archive. SheetJS would unpack them with no limit and no checksum. Here no file may grow past the
 * size that the directory gives it, so the total is known before anything is unpacked.
 */
export function unzip(bytes: Buffer, file: string): Map<string, Buffer> {
  const entries = readDirectory(bytes)
  if (entries.some(entry => entry.encrypted)) throw passwordProtected(file)
  if (entries.reduce((total, entry) => total + entry.size, 0) > MAX_UNPACKED) throw tooLarge(file)
  return new Map(entries.map(entry => [entry.name, unpack(bytes, entry)]))
}

function readDirectory(bytes: Buffer): Entry[] {
  const end = bytes.lastIndexOf(END_OF_DIRECTORY)
  if (end === -1) throw new Error('its end is missing')
  let at = bytes.readUInt32LE(end + 16)
  if (at === IN_ZIP64_FIELD) at = readUInt64(bytes, readUInt64(bytes, end - 12) + 48)
  const entries: Entry[] = []
  while (bytes.readUInt32LE(at) === DIRECTORY_ENTRY) {
    const extraStart = at + 46 + bytes.readUInt16LE(at + 28)
    const extraEnd = extraStart + bytes.readUInt16LE(at + 30)
    const large = zip64Numbers(bytes.subarray(extraStart, extraEnd))
    const [size, packedSize, offset] = [24, 20, 42]
      .map(field => bytes.readUInt32LE(at + field))
      .map(number => (number === IN_ZIP64_FIELD ? (large.shift() ?? number) : number))
    entries.push({
      name: bytes.toString('utf8', at + 46, extraStart).replaceAll('\\', '/'),
      encrypted: (bytes.readUInt16LE(at + 8) & 1) === 1,
      deflated: bytes.readUInt16LE(at + 10) !== 0,
      checksum: bytes.readUInt32LE(at + 16),
      size,
      packedSize,
      offset,
    })
    at = extraEnd + bytes.readUInt16LE(at + 32)
  }
  return entries
}

function zip64Numbers(extra: Buffer): number[] {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) !== 1) continue
    return Array.from({ length: extra.readUInt16LE(at + 2) >> 3 }, (_, index) => readUInt64(extra, at + 4 + index * 8))
  }
  return []
}

function readUInt64(bytes: Buffer, at: number): number {
  return Number(bytes.readBigUInt64LE(at))
}

function unpack(bytes: Buffer, { name, deflated, checksum, size, packedSize, offset }: Entry): Buffer {
  const start = offset + 30 + bytes.readUInt16LE(offset + 26) + bytes.readUInt16LE(offset + 28)
  const packed = bytes.subarray(start, start + packedSize)
  let content: Buffer
  try {
    content = deflated && packedSize > 0 ? inflateRawSync(packed, { maxOutputLength: size + 1 }) : packed
  } catch (error) {
    if (errorCode(error) !== 'ERR_BUFFER_TOO_LARGE') throw error
    throw new Error(`${name} unpacks to more than it declares, so the limit of 1 GB cannot be kept`, { cause: error })
  }
  // Some writers, SheetJS among them, leave the checksum 0.
  if (content.length !== size || (checksum !== 0 && crc32(content) !== checksum)) throw new Error(`${name} is corrupt`)
  return content
}
