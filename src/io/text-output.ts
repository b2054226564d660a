import type { ByteSink, Output } from './sink'

// Half of what a pipe holds, so that its reader can empty it while the next block is made.
const BLOCK = 1 << 15
// Joining many pieces into one long string and flattening it later costs more than encoding a few at a time.
const PENDING = 1 << 13
/** Up to this length, copying a text a character at a time is quicker than joining it to others. */
const SHORT = 24

/** Gathers text and hands it on as blocks of UTF-8. */
export class TextOutput implements Output {
  private pending = ''
  private block: Buffer | undefined
  private used = 0
  private isFlushDue = false

  constructor(private readonly sink: ByteSink) {}

  text(text: string): void {
    if (text.length <= SHORT && this.pending === '' && this.copy(text)) return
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

  /** False for a text with a character of more than two bytes. */
  private copy(text: string): boolean {
    const { block } = this
    if (!block) return false
    let { used } = this
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at)
      if (code < 0x80) block[used++] = code
      else if (code < 0x800) {
        block[used++] = 0xc0 | (code >> 6)
        block[used++] = 0x80 | (code & 0x3f)
      } else return false
    }
    this.used = used
    if (used >= BLOCK) this.writeBlock()
    return true
  }

  private writeBlock(): void {
    const { block, used } = this
    this.used = 0
    if (block && used > 0) this.sink.write(block.subarray(0, used))
  }
}
