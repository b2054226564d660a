import type { Output } from '../io/sink'
import type { Content } from './content'
import { Spool } from './spool'

const MOST_PENDING = 8 << 20
/** What a Buffer costs besides its bytes. */
const OVERHEAD = 64

export interface GrowingContent extends Output {
  /** All that has been written. */
  content(): Content
}

interface Pieces {
  name: string
  pending: Buffer[]
  stored: Content[]
}

/** Any number of contents that grow at the same time, in bounded memory and with one descriptor. */
export class InterleavedContents {
  private readonly spool = new Spool()
  private readonly unstored = new Set<Pieces>()
  private pendingSize = 0

  /** A name that ends in `.gz` is packed. */
  open(name: string): GrowingContent {
    const pieces: Pieces = { name, pending: [], stored: [] }
    // Copied at once, since a piece of text keeps the whole chunk of input alive that it was cut from.
    const add = (more: string | Uint8Array): void => {
      pieces.pending.push(Buffer.from(more))
      this.unstored.add(pieces)
      if ((this.pendingSize += more.length + OVERHEAD) > MOST_PENDING) this.store()
    }
    const content = (): Content => {
      this.store()
      return {
        size: pieces.stored.reduce((total, { size }) => total + size, 0),
        *chunks() {
          for (const piece of pieces.stored) yield* piece.chunks()
        },
      }
    }
    return { text: add, bytes: add, content }
  }

  private store(): void {
    for (const { name, pending, stored } of this.unstored) {
      const bytes = Buffer.concat(pending.splice(0))
      const writer = this.spool.open(name, '.')
      // Gzip members in a row read as one file.
      writer.write(/\.gz$/i.test(name) ? process.getBuiltinModule('node:zlib').gzipSync(bytes) : bytes)
      stored.push(writer.content())
    }
    this.unstored.clear()
    this.pendingSize = 0
  }
}
