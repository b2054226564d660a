import { Readable } from 'node:stream'
import { crc32, createInflateRaw, inflateRawSync } from 'node:zlib'
import { errorCode } from '../../../base/errors'
import type { Seekable } from '../../../io/byte-source'
import { passwordProtected, tooLarge } from '../errors'

const MAX_UNPACKED = 1_000_000_000
const END_OF_DIRECTORY = Buffer.from('PK\x05\x06', 'latin1')
/** The end record, its comment, and the zip64 record that points past it. */
const LONGEST_END = 22 + 0xffff + 20
const DIRECTORY_ENTRY = 0x02014b50
const IN_ZIP64_FIELD = 0xffffffff
const CHUNK = 1 << 16
/** Each block wakes another thread, so they are large. Chunks are small, since large strings are costly to collect. */
const INFLATED_BLOCK = 1 << 19

export interface ZipEntry {
  name: string
  /** Its record in the directory, up to the end of its name. */
  record: Buffer
  deflated: boolean
  checksum: number
  size: number
  packedSize: number
  offset: number
}

/** No entry may grow past the size that the directory gives it, so the total is known before anything is unpacked. */
export class Archive {
  readonly entries: ZipEntry[]

  constructor(
    private readonly bytes: Seekable,
    file: string,
  ) {
    this.entries = readDirectory(bytes)
    if (this.entries.some(({ record }) => record[8] & 1)) throw passwordProtected(file)
    if (this.entries.reduce((total, entry) => total + entry.size, 0) > MAX_UNPACKED) throw tooLarge(file)
  }

  *packed({ name, offset, packedSize }: ZipEntry): Iterable<Buffer> {
    const header = this.bytes.readAt(offset, 30)
    const start = offset + 30 + header.readUInt16LE(26) + header.readUInt16LE(28)
    if (start + packedSize > this.bytes.size) throw new Error(`${name} is cut short`)
    for (let done = 0; done < packedSize; done += CHUNK)
      yield this.bytes.readAt(start + done, Math.min(CHUNK, packedSize - done))
  }

  unpack(entry: ZipEntry): Buffer {
    let content = Buffer.concat([...this.packed(entry)])
    try {
      if (entry.deflated && content.length > 0) content = inflateRawSync(content, { maxOutputLength: entry.size + 1 })
    } catch (error) {
      throw errorCode(error) === 'ERR_BUFFER_TOO_LARGE' ? overlong(entry) : error
    }
    checkContent(entry, content.length, crc32(content))
    return content
  }

  async *chunks(entry: ZipEntry): AsyncIterable<Buffer> {
    if (entry.size <= CHUNK) return yield this.unpack(entry)
    let [size, checksum] = [0, 0]
    for await (const chunk of entry.deflated ? inflated(this.packed(entry)) : this.packed(entry)) {
      if ((size += chunk.length) > entry.size) throw overlong(entry)
      checksum = crc32(chunk, checksum)
      for (let at = 0; at < chunk.length; at += CHUNK) yield chunk.subarray(at, at + CHUNK)
    }
    checkContent(entry, size, checksum)
  }
}

function inflated(packed: Iterable<Buffer>): AsyncIterable<Buffer> {
  const inflater = createInflateRaw({ chunkSize: INFLATED_BLOCK })
  return Readable.from(packed, { objectMode: false })
    .on('error', error => inflater.destroy(error))
    .pipe(inflater)
}

function checkContent(entry: ZipEntry, size: number, checksum: number): void {
  // Some writers leave the checksum 0.
  if (size !== entry.size || (entry.checksum !== 0 && checksum !== entry.checksum))
    throw new Error(`${entry.name} is corrupt`)
}

function overlong({ name }: ZipEntry): Error {
  return new Error(`${name} unpacks to more than it declares, so the limit of 1 GB cannot be kept`)
}

function readDirectory(bytes: Seekable): ZipEntry[] {
  const tail = bytes.readAt(Math.max(bytes.size - LONGEST_END, 0), LONGEST_END)
  const end = tail.lastIndexOf(END_OF_DIRECTORY)
  if (end === -1) throw new Error('its end is missing')
  let start = tail.readUInt32LE(end + 16)
  if (start === IN_ZIP64_FIELD) start = readUInt64(bytes.readAt(readUInt64(tail, end - 12), 56), 48)
  const directory = bytes.readAt(start, bytes.size - start)
  const entries: ZipEntry[] = []
  for (let at = 0; directory.readUInt32LE(at) === DIRECTORY_ENTRY;) {
    const extraStart = at + 46 + directory.readUInt16LE(at + 28)
    const extraEnd = extraStart + directory.readUInt16LE(at + 30)
    const record = directory.subarray(at, extraStart)
    const large = zip64Numbers(directory.subarray(extraStart, extraEnd))
    const [size, packedSize, offset] = [24, 20, 42]
      .map(field => record.readUInt32LE(field))
      .map(number => (number === IN_ZIP64_FIELD ? (large.shift() ?? number) : number))
    const name = record.toString('utf8', 46).replaceAll('\\', '/')
    const [deflated, checksum] = [record.readUInt16LE(10) !== 0, record.readUInt32LE(16)]
    entries.push({ name, record, deflated, checksum, size, packedSize, offset })
    at = extraEnd + record.readUInt16LE(32)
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

export function isZip(bytes: Seekable): boolean {
  return bytes.readAt(0, 2).toString('latin1') === 'PK'
}
