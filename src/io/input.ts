import { isGzip } from './binary'
import { bytesSource, type ByteSource, type Seekable } from './byte-source'

const LONGEST_SIGNATURE = 8

/** A source, unpacked if it was gzip, whose first bytes can be looked at before it is read. */
export interface Input extends ByteSource {
  file: string
  head: Buffer
  gzip: boolean
}

export async function openInput(file: string, source: ByteSource): Promise<Input> {
  const input = await withHead(file, source, false)
  if (!isGzip(input.head)) return input
  const { gunzip } = await import('./gzip')
  return withHead(file, gunzip(file, input), true)
}

async function withHead(file: string, source: ByteSource, gzip: boolean): Promise<Input> {
  let head: Buffer
  let ended = false
  try {
    head = (await source.read()) ?? Buffer.alloc(0)
    ended = head.length === 0
    while (!ended && mayBeCutSignature(head)) {
      const start = Buffer.from(head)
      const more = await source.read()
      ended = more === undefined
      head = more ? Buffer.concat([start, more]) : start
    }
  } catch (error) {
    source.close()
    throw error
  }
  let headUnread = head.length > 0
  function read(space?: Buffer): ReturnType<ByteSource['read']> {
    if (!headUnread) return ended ? undefined : source.read(space)
    headUnread = false
    return head
  }
  return { ...source, file, head, gzip, read }
}

/** A pipe may deliver a signature byte by byte, but a short first line must not wait for more. */
function mayBeCutSignature(head: Buffer): boolean {
  const first = head[0]
  return head.length < LONGEST_SIGNATURE && !head.includes(10) && (first >= 0x80 || first < 0x20 || first === 0x50)
}

/** Everything that is left of a source; `onProgress` may throw to refuse a length. */
export async function readAll(source: ByteSource, onProgress?: (length: number) => void): Promise<Buffer> {
  const chunks: Buffer[] = []
  let length = 0
  for (let chunk = await source.read(); chunk; chunk = await source.read()) {
    onProgress?.((length += chunk.length))
    chunks.push(Buffer.from(chunk))
  }
  return Buffer.concat(chunks)
}

/** A file stays on the disk. A pipe is read into memory, as by `readAll`. */
export async function seekable(source: ByteSource, onProgress?: (length: number) => void): Promise<Seekable> {
  const { size, readAt } = source
  return readAt && size ? { size, readAt } : bytesSource(await readAll(source, onProgress))
}
