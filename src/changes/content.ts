import fs from 'node:fs'

/** Bytes that can be read more than once, without all being in memory. */
export interface Content {
  size: number
  chunks(): Iterable<Buffer>
}

export const CHUNK = 1 << 20

export function contentOf(...pieces: Buffer[]): Content {
  return { size: pieces.reduce((size, piece) => size + piece.length, 0), chunks: () => pieces }
}

/** A stretch of a file, which is opened each time it is read. */
export function fileContent(file: fs.PathLike, size: number, offset = 0): Content {
  return {
    size,
    *chunks() {
      const descriptor = fs.openSync(file, 'r')
      try {
        yield* readRange(descriptor, offset, size)
      } finally {
        fs.closeSync(descriptor)
      }
    },
  }
}

/** Stops early if the file has become shorter. */
export function* readRange(descriptor: number, offset: number, size: number): Iterable<Buffer> {
  for (let done = 0; done < size;) {
    const chunk = Buffer.allocUnsafe(Math.min(CHUNK, size - done))
    const length = fs.readSync(descriptor, chunk, 0, chunk.length, offset + done)
    if (length === 0) return
    done += length
    yield length === chunk.length ? chunk : chunk.subarray(0, length)
  }
}

export function bytesOf(content: Content): Buffer {
  const chunks = [...content.chunks()]
  return chunks.length === 1 ? chunks[0] : Buffer.concat(chunks)
}

export function sameBytes(a: Content, b: Content): boolean {
  if (a.size !== b.size) return false
  const others = b.chunks()[Symbol.iterator]()
  let other: Buffer = Buffer.alloc(0)
  let compared = 0
  try {
    for (let chunk of a.chunks())
      while (chunk.length > 0) {
        if (other.length === 0) {
          const next = others.next()
          if (next.done) return false
          other = next.value
        }
        const length = Math.min(chunk.length, other.length)
        if (chunk.compare(other, 0, length, 0, length) !== 0) return false
        ;[chunk, other] = [chunk.subarray(length), other.subarray(length)]
        compared += length
      }
    // A file may have become shorter since its size was taken.
    return compared === a.size
  } finally {
    others.return?.()
  }
}

/** SHA-256, in base64. */
export function digestOf(content: Content): string {
  const crypto = process.getBuiltinModule('node:crypto')
  if (content.size <= CHUNK) return crypto.hash('sha256', bytesOf(content), 'base64')
  const hash = crypto.createHash('sha256')
  for (const chunk of content.chunks()) hash.update(chunk)
  return hash.digest('base64')
}
