import { createHash } from 'node:crypto'
import { Readable } from 'node:stream'
import { constants, crc32, createGunzip, deflateRawSync, gunzipSync, type Gunzip } from 'node:zlib'
import { CHUNK_SIZE, streamSource, type ByteSource } from './byte-source'
import type { ByteSink } from './sink'

const BLOCK = 1 << 20
// RFC 1952: deflate, no name, no time, unknown system.
const HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 255)

export function gunzip(file: string, packed: ByteSource): ByteSource {
  packed.stopBlocking?.()
  const stream = Readable.from(unpackMembers(packed))
  const unpacked = streamSource(file, stream, 'The gzip data is damaged or cut short; gzip -t checks it.')
  return {
    live: packed.live,
    read: unpacked.read,
    close() {
      unpacked.close()
      packed.close()
    },
  }
}

/** zlib goes from one member to the next, but takes a NUL after one for the end, though more may follow the padding. */
async function* unpackMembers(packed: ByteSource): AsyncGenerator<Buffer> {
  let chunk = await packed.read()

  /** Stops where zlib does, with the rest in `chunk`. */
  async function feed(unpacker: Gunzip): Promise<void> {
    for (; chunk && !unpacker.destroyed; chunk = await packed.read()) {
      const start = unpacker.bytesWritten
      await new Promise(resolve => unpacker.write(chunk, resolve))
      chunk = chunk.subarray(unpacker.bytesWritten - start)
      if (chunk.length > 0) return
    }
    unpacker.end()
  }

  while (chunk) {
    chunk = withoutPadding(chunk)
    if (chunk.length === 0) {
      chunk = await packed.read()
      continue
    }
    const unpacker = createGunzip({ chunkSize: CHUNK_SIZE })
    const feeding = feed(unpacker).catch((error: Error) => unpacker.destroy(error))
    yield* unpacker
    await feeding
  }
}

/** The same for bytes in memory. It throws a RangeError if the result is longer than `limit`. */
export function gunzipWhole(packed: Buffer, limit: number): Buffer {
  const parts: Buffer[] = []
  for (let rest = packed, room = limit; rest.length > 0;) {
    const result = gunzipSync(rest, { info: true, maxOutputLength: room })
    const { buffer, engine } = result as unknown as { buffer: Buffer; engine: Gunzip }
    parts.push(buffer)
    room -= buffer.length
    rest = withoutPadding(rest.subarray(engine.bytesWritten))
  }
  return Buffer.concat(parts)
}

function withoutPadding(bytes: Buffer): Buffer {
  const start = bytes.findIndex(byte => byte !== 0)
  return bytes.subarray(start === -1 ? bytes.length : start)
}

/** Packs what `rewrite` makes of an unpacked source. False if that is what it was, though its packing may differ. */
export async function repack<Source extends ByteSource>(
  source: Source,
  sink: ByteSink,
  rewrite: (source: Source, sink: ByteSink) => Promise<void>,
): Promise<boolean> {
  const [before, after] = [createHash('sha256'), createHash('sha256')]
  const packer = new GzipSink(sink)
  let ended = false
  async function read(): Promise<Buffer | undefined> {
    const chunk = await source.read()
    if (chunk) before.update(chunk)
    else ended = true
    return chunk
  }
  function write(bytes: Uint8Array): void {
    after.update(bytes)
    packer.write(bytes)
  }
  await rewrite({ ...source, read }, { write })
  packer.end()
  return !ended || !before.digest().equals(after.digest())
}

/** Packs one gzip member block by block. Node's own gzip stream is asynchronous, and a sink cannot wait. */
export class GzipSink implements ByteSink {
  private waiting: Buffer[] = []
  private waitingLength = 0
  private checksum = 0
  private length = 0

  constructor(private readonly sink: ByteSink) {
    sink.write(HEADER)
  }

  write(bytes: Uint8Array): void {
    this.waiting.push(Buffer.from(bytes))
    this.waitingLength += bytes.length
    if (this.waitingLength >= BLOCK) this.pack(constants.Z_SYNC_FLUSH)
  }

  end(): void {
    this.pack(constants.Z_FINISH)
    const trailer = Buffer.alloc(8)
    trailer.writeUInt32LE(this.checksum)
    trailer.writeUInt32LE(this.length % 2 ** 32, 4)
    this.sink.write(trailer)
  }

  private pack(finishFlush: number): void {
    const block = Buffer.concat(this.waiting.splice(0))
    this.waitingLength = 0
    // zlib takes an empty buffer as a request for the initial checksum.
    if (block.length > 0) this.checksum = crc32(block, this.checksum)
    this.length += block.length
    this.sink.write(deflateRawSync(block, { finishFlush }))
  }
}
