import { isUtf8 } from 'node:buffer'
import type { Item, Reader } from '../../formats/format'
import type { Scanner } from '../../scanner/scanner'

const LF = 10

/** Passes over the lines that lack a text while they are still bytes, and counts them. */
export class Sieve {
  /** A chunk that is read into this need not be copied. */
  readonly space: Buffer

  private constructor(
    private readonly scanner: Scanner,
    private readonly reader: Reader,
    private readonly query: Buffer,
  ) {
    this.space = scanner.chunk
  }

  /** Undefined for a text that cannot be searched for as UTF-8 within a line. */
  static for(text: string, scanner: Scanner, reader: Reader): Sieve | undefined {
    return /^[^\n\p{Surrogate}]+$/u.test(text) ? new Sieve(scanner, reader, Buffer.from(text)) : undefined
  }

  /** The items of a chunk of UTF-8. `push` decodes bytes and hands them to the reader. */
  items(chunk: Buffer, push: (bytes: Buffer) => Item[]): Item[] {
    const { scanner, reader, query } = this
    const start = chunk.indexOf(LF) + 1
    const end = chunk.lastIndexOf(LF) + 1
    const first = push(chunk.subarray(0, start))
    const lines = chunk.subarray(start, end)
    const before = reader.checkpoint?.()?.lines
    if (before === undefined || lines.length > scanner.capacity || !isUtf8(lines) || !scanner.ask(query))
      return first.concat(push(chunk.subarray(start)))
    const found = push(scanner.sieve(lines, query.length))
    const { offsets } = scanner
    for (let at = 0; at < found.length; at++) found[at].line = before + offsets[at + 1] + 1
    reader.advance?.(offsets[0] - found.length, 0)
    return first.concat(found, push(chunk.subarray(end)))
  }
}
