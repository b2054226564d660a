import type { ByteSink, Output } from './sink'

// Half of what a pipe holds, so that its reader can empty it while the next block is made.
const BLOCK = 1 << 15
// Joining many pieces into one long string and flattening it later costs more than encoding a few at a time.
const PENDING = 1 << 13

/** Gathers text and hands it on as blocks of UTF-8. */
export class TextOutput implements Output {
  private pending = ''
  private block: Buffer | undefined
  private used = 0
  private isFlushDue = false

  constructor(private readonly sink: ByteSink) {}

  text(text: string): void {
    this.pending += text
    if (this.pending.length >= PENDING) this.encodePending()
  }

  bytes(bytes: Uint8Array): void {
    this.flush()
    this.sink.write(bytes)
  }

  flush(): void {
    this.encodePending()
    this.writeBlock()
  }

  /** Flushes when the process is next idle. */
  flushSoon(): void {
    if (this.isFlushDue) return
    this.isFlushDue = true
    setImmediate(() => {
      this.isFlushDue = false
      this.flush()
    })
  }

  /** Lets go of the strings written so far, and so of the chunks of input that they were cut from. */
  encodePending(): void {
    const { pending } = this
    if (pending === '') return
    this.pending = ''
    if (pending.length > BLOCK) {
      this.writeBlock()
      this.sink.write(Buffer.from(pending))
      return
    }
    // Room for an almost full block, and then three bytes for each character.
    this.block ??= Buffer.allocUnsafe(BLOCK * 4)
    this.used += this.block.write(pending, this.used)
    if (this.used >= BLOCK) this.writeBlock()
  }

  private writeBlock(): void {
    const { block, used } = this
    this.used = 0
    if (block && used > 0) this.sink.write(block.subarray(0, used))
  }
}
