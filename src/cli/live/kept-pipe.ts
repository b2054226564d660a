import { openBytes, putBack, type ByteSource } from '../../io/byte-source'
import type { PipedBytes } from './messages'

/** An input that can be read only once. Its start is read for the tries, and kept for the real run. */
export class KeptPipe {
  /** Called when more has come. */
  onGrowth: (() => void) | undefined
  /** Settles when there is something to show. */
  readonly started: Promise<unknown>
  private readonly source: ByteSource
  private readonly chunks: Buffer[] = []
  private length = 0
  private ended = false
  private isKeptWhole = false
  private isGivenBack = false
  private reading: Promise<void>

  constructor(
    readonly file: string,
    private readonly mostBytes: number,
    /** Whether an input that starts so can be read only as a whole. */
    private readonly needsAll: (head: Buffer) => boolean,
  ) {
    this.source = openBytes(file, false)
    this.started = this.reading = this.readMore()
  }

  /** One byte more than `most` is given, if there is one, to show that the input goes on. */
  start(most: number): PipedBytes {
    const length = this.isKeptWhole ? this.length : Math.min(this.length, most + 1)
    return { bytes: Buffer.concat(this.chunks, length), ended: this.ended && length === this.length }
  }

  /** Whoever opens the file next gets all of it. */
  giveBack(): void {
    const { source, chunks } = this
    this.isGivenBack = true
    const read = async (): Promise<Buffer | undefined> => {
      if (chunks.length === 0) await this.reading
      return chunks.shift() ?? (this.ended ? undefined : source.read())
    }
    putBack(this.file, { live: source.live, size: source.size, read, close: () => source.close() })
  }

  private async readMore(): Promise<void> {
    const chunk = await this.source.read()
    if (chunk && this.length === 0) this.isKeptWhole = this.needsAll(chunk)
    if (chunk) this.chunks.push(Buffer.from(chunk))
    this.length += chunk?.length ?? 0
    this.ended = !chunk
    if (this.isKeptWhole && chunk) return this.readMore()
    if (this.isGivenBack) return
    this.onGrowth?.()
    if (this.ended || this.length > this.mostBytes) return
    this.reading = this.readMore()
    // The real run meets the failure again, and reports it.
    this.reading.catch(() => {})
  }
}
