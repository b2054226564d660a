import { ByteBlock } from './byte-block'
import type { ByteSink, DirectOutput, Output } from './sink'

// Half of what a pipe holds, so that its reader can empty it while the next block is made.
const BLOCK = 1 << 15
// Joining many pieces into one long string and flattening it later costs more than encoding a few at a time.
const PENDING = 1 << 13
/** Up to this length, copying a text a character at a time is quicker than joining it to others. */
const SHORT = 24

/** Gathers text and hands it on as blocks of UTF-8. */
export class TextOutput implements Output, DirectOutput {
  // Room for an almost full block, and then three bytes for each character.
  readonly block = new ByteBlock(BLOCK * 4)
  private pending = ''
  private used = 0
  private isFlushDue = false

  constructor(private readonly sink: ByteSink) {}

  get direct(): DirectOutput {
    return this
  }

  text(text: string): void {
    if (text.length <= SHORT && this.pending === '' && this.commit(this.block.copy(this.used, text))) return
    this.pending += text
    if (this.pending.length >= PENDING) this.encodePending()
  }

  bytes(bytes: Uint8Array): void {
    this.flush()
    this.sink.write(bytes)
  }

  open(): number {
    if (this.pending !== '') this.encodePending()
    return this.used
  }

  commit(end: number): boolean {
    if (end === -1) return false
    this.used = end
    if (end >= BLOCK) this.writeBlock()
    return true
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
    this.commit(this.used + this.block.bytes.write(pending, this.used))
  }

  private writeBlock(): void {
    const { block, used } = this
    this.used = 0
    if (used > 0) this.sink.write(block.bytes.subarray(0, used))
  }
}
