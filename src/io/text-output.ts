import type { ByteSink, Output } from './sink'

const BLOCK = 1 << 16
// Joining many pieces into one long string and flattening it later costs more than encoding a few at a time.
const PENDING = 1 << 13

/** Gathers text and hands it on as blocks of UTF-8. */
export class TextOutput implements Output {
  private pending = ''
  private block: Buffer | undefined
  private used = 0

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

  private encodePending(): void {
    const { pending } = this
    if (pending === '') return
    this.pending = ''
    if (pending.length * 3 > BLOCK) {
      this.writeBlock()
      this.sink.write(Buffer.from(pending))
      return
    }
    this.block ??= Buffer.allocUnsafe(BLOCK * 2)
    this.used += this.block.write(pending, this.used)
    if (this.used >= BLOCK) this.writeBlock()
  }

  private writeBlock(): void {
    const { block, used } = this
    this.used = 0
    if (block && used > 0) this.sink.write(block.subarray(0, used))
  }
}
