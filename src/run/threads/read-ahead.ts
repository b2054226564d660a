import type { ByteSource } from '../../io/byte-source'
import { isPromise } from '../../lambda/compile/results'
import { outlasts } from '../read/batches'
import type { Board } from './board'

const LF = 10
/** How long to wait for a pipe while there is work in hand. */
const WAIT_MS = 2
/** How long a trickle may keep that work waiting in all. */
const DEADLINE_MS = 20

export interface Piece {
  number: number
  bytes: Buffer
  /** It starts and ends at a line end, so any thread may take it. */
  offered: boolean
}

/** Keeps the board full of pieces of the input, cut at line ends. */
export class ReadAhead {
  private readonly queue: Piece[] = []
  private next = 0
  private filled = 0
  /** What is left of the last chunk, which stays valid until the source is read again. */
  private chunk: Buffer = Buffer.alloc(0)
  private reading: ReturnType<ByteSource['read']>
  private ended = false
  private failure: { error: unknown } | undefined
  private atLineStart = false

  constructor(
    private readonly source: ByteSource,
    private readonly board: Board,
  ) {
    source.stopBlocking?.()
  }

  /** The next piece, valid until the next call. `beforeWait` runs before a wait with nothing in hand. */
  async take(beforeWait?: () => void): Promise<Piece | undefined> {
    const deadline = Date.now() + DEADLINE_MS
    // One slot is being filled, and the carried end of a line needs the one after it.
    while (this.queue.length < this.board.memory.slots - 1 && !this.ended) {
      if (this.chunk.length > 0) this.copyChunk()
      else if (!(await this.read(deadline, beforeWait))) break
    }
    if (this.filled > 0 && this.queue.length === 0) this.cut(this.filled)
    if (this.queue.length === 0 && this.failure) throw this.failure.error
    return this.queue.shift()
  }

  /** False if the source has nothing for now. */
  private async read(deadline: number, beforeWait: (() => void) | undefined): Promise<boolean> {
    try {
      const reading = (this.reading ??= this.source.read(this.board.space(this.next).subarray(this.filled)))
      if (isPromise(reading)) {
        if (this.queue.length === 0 && this.filled === 0) beforeWait?.()
        else if (Date.now() > deadline || (await outlasts(reading, WAIT_MS))) return false
      }
      const chunk = isPromise(reading) ? await reading : reading
      this.reading = undefined
      if (chunk) this.chunk = chunk
      else this.ended = true
    } catch (error) {
      // What was read before the fault still comes first.
      this.failure = { error }
      this.ended = true
    }
    return true
  }

  private copyChunk(): void {
    const space = this.board.space(this.next)
    // A file is read straight into its slot, since copying into shared memory is slow.
    const length = this.chunk.buffer === space.buffer ? this.chunk.length : this.chunk.copy(space, this.filled)
    this.chunk = this.chunk.subarray(length)
    this.filled += length
    if (this.filled === space.length) this.cut(space.lastIndexOf(LF) + 1 || space.length)
  }

  private cut(length: number): void {
    const number = this.next++
    const space = this.board.space(number, this.filled)
    const endsLine = space[length - 1] === LF
    const offered = this.atLineStart && endsLine
    this.atLineStart = endsLine
    this.filled = space.copy(this.board.space(this.next), 0, length)
    this.queue.push({ number, bytes: space.subarray(0, length), offered })
    if (offered) this.board.offer(number, length)
  }
}
