import { Readable } from 'node:stream'
import { crc32, createDeflateRaw } from 'node:zlib'
import type { Archive, ZipEntry } from './archive'

const LOCAL_HEADER = 0x04034b50
const END_OF_DIRECTORY = 0x06054b50
const UTF8_NAME = 0x800
const [PLAIN_ZIP, DEFLATE] = [20, 8]
const BLOCK = 1 << 18

/** An entry's new content, as text in pieces, or null to leave the entry out. */
export type Replacements = Map<ZipEntry, Iterable<string> | null>

interface Packed extends Pick<ZipEntry, 'deflated' | 'checksum' | 'size'> {
  data: Buffer
}

/**
 * The archive again, in its order, with every other entry's packed bytes as they are. The headers are always those of
 * plain zip, with the sizes in front: Excel is particular about zip64, and 1 GB never needs it.
 */
export async function repack(archive: Archive, replacements: Replacements): Promise<Buffer> {
  const [body, directory]: Buffer[][] = [[], []]
  let offset = 0
  for (const entry of archive.entries) {
    const texts = replacements.get(entry)
    if (texts === null) continue
    const packed = texts ? await deflate(texts) : { ...entry, data: Buffer.concat([...archive.packed(entry)]) }
    const record = directoryRecord(entry.record, packed, offset)
    // A local header repeats the middle of the directory's record.
    const header = Buffer.concat([Buffer.alloc(4), record.subarray(6, 32), record.subarray(46)])
    header.writeUInt32LE(LOCAL_HEADER)
    body.push(header, packed.data)
    directory.push(record)
    offset += header.length + packed.data.length
  }
  const records = Buffer.concat(directory)
  const end = Buffer.alloc(22)
  end.writeUInt32LE(END_OF_DIRECTORY)
  for (const field of [8, 10]) end.writeUInt16LE(directory.length, field)
  end.writeUInt32LE(records.length, 12)
  end.writeUInt32LE(offset, 16)
  return Buffer.concat([...body, records, end])
}

function directoryRecord(old: Buffer, { deflated, checksum, size, data }: Packed, offset: number): Buffer {
  const record = Buffer.from(old)
  record.writeUInt16LE(PLAIN_ZIP, 6)
  record.writeUInt16LE(old.readUInt16LE(8) & UTF8_NAME, 8)
  record.writeUInt16LE(deflated ? DEFLATE : 0, 10)
  record.writeUInt32LE(checksum, 16)
  record.writeUInt32LE(data.length, 20)
  record.writeUInt32LE(size, 24)
  // No extra field, no comment, and the first disk.
  record.fill(0, 30, 36)
  record.writeUInt32LE(offset, 42)
  return record
}

async function deflate(texts: Iterable<string>): Promise<Packed> {
  let [checksum, size] = [0, 0]
  function* blocks(): Iterable<Buffer> {
    for (const text of joined(texts)) {
      const block = Buffer.from(text)
      checksum = crc32(block, checksum)
      size += block.length
      yield block
    }
  }
  const data = Buffer.concat(await Readable.from(blocks()).compose(createDeflateRaw()).toArray())
  return { deflated: true, checksum, size, data }
}

function* joined(texts: Iterable<string>): Iterable<string> {
  let block = ''
  for (const text of texts) {
    if ((block += text).length < BLOCK) continue
    yield block
    block = ''
  }
  if (block !== '') yield block
}
