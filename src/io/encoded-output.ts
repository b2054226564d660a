import { DuhError } from '../base/errors'
import type { FileCodec } from './file-codec'
import type { ByteSink, Output } from './sink'

const BLOCK = 1 << 15

/** A new buffer for each block would have V8 collect garbage more often. */
let space: Buffer | undefined

/** Writes text in a file's own encoding, and refuses a character that it cannot hold. */
export class EncodedOutput implements Output {
  isEmpty = true
  /** Sees the text, a block at a time. */
  onText: ((text: string) => void) | undefined
  private pending = ''

  constructor(
    private readonly sink: ByteSink,
    private readonly codec: FileCodec,
    private readonly file: string,
    /** Replaces every line ending. */
    private readonly eol?: string,
  ) {}

  text(text: string): void {
    this.pending += text
    if (this.pending.length < BLOCK) return
    // Odd lines are looked up whole, and CRLF must not be cut in two, so such output is cut only after an LF.
    if (!this.codec.oddLines && this.eol === undefined) return this.flush()
    const rest = text.length - text.lastIndexOf('\n') - 1
    if (rest === text.length) return
    const { pending } = this
    this.pending = pending.slice(pending.length - rest)
    this.write(pending.slice(0, pending.length - rest))
  }

  bytes(bytes: Uint8Array): void {
    this.flush()
    this.isEmpty &&= bytes.length === 0
    this.sink.write(bytes)
  }

  canEncode(text: string): boolean {
    return this.codec.holds(text, this.codec.encode(text))
  }

  flush(): void {
    if (this.pending !== '') this.write(this.pending)
    this.pending = ''
  }

  private write(original: string): void {
    const { eol, codec } = this
    const text = eol === undefined ? original : original.replace(/\r?\n/g, () => eol)
    this.isEmpty = false
    this.onText?.(text)
    if (!codec.oddLines) return this.sink.write(this.encode(text, (space ??= Buffer.allocUnsafeSlow(4 * BLOCK))))
    const parts = text.split(/([\r\n\0]+)/)
    this.sink.write(Buffer.concat(parts.map(part => this.originalBytes(part) ?? this.encode(part))))
  }

  private originalBytes(line: string): Buffer | undefined {
    const occurrences = this.codec.oddLines?.get(line)
    return occurrences && (occurrences.length > 1 ? occurrences.pop() : occurrences[0])
  }

  private encode(text: string, into?: Buffer): Buffer {
    const { codec, file } = this
    const encoded = codec.encode(text, into)
    if (codec.holds(text, encoded)) return encoded
    const lost = [...text].find(character => !codec.holds(character, codec.encode(character)))
    throw new DuhError(`the file's encoding, ${codec.name}, cannot hold ${JSON.stringify(lost)}`, {
      at: { file },
      hint: remedyFor(lost ?? ''),
    })
  }
}

function remedyFor(character: string): string {
  if (/\p{Surrogate}/u.test(character))
    return 'It is half of a character. Cut strings by character: [...line].slice(0, 10).join("").'
  if (character === '\ufffd')
    return 'It stands for bytes that the encoding does not have. --encoding latin1 keeps every byte.'
  return `To convert the file to UTF-8 first: duh 'text => text' FILE -o FILE`
}
