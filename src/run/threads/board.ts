const CHANGES = 0
const RESULTS = 1
const SLOTS = 2
const FIELDS = 2
const TAKEN = -1

export interface BoardMemory {
  control: SharedArrayBuffer
  bytes: SharedArrayBuffer
  slots: number
}

/**
 * The memory that the threads share: a ring of slots, each holding a numbered piece of the input that one thread may
 * claim. The main thread takes pieces from the front and the workers from the back, so that neither waits for the other.
 */
export class Board {
  readonly slotSize: number
  private readonly control: Int32Array

  constructor(readonly memory: BoardMemory) {
    this.control = new Int32Array(memory.control)
    this.slotSize = memory.bytes.byteLength / memory.slots
  }

  static create(slots: number, slotSize: number): Board {
    const control = new SharedArrayBuffer((SLOTS + slots * FIELDS) * Int32Array.BYTES_PER_ELEMENT)
    new Int32Array(control).fill(TAKEN, SLOTS)
    return new Board({ control, bytes: new SharedArrayBuffer(slots * slotSize), slots })
  }

  /** The slot of a piece, to fill or to read. */
  space(piece: number, length = this.slotSize): Buffer {
    return Buffer.from(this.memory.bytes, (piece % this.memory.slots) * this.slotSize, length)
  }

  offer(piece: number, length: number): void {
    const at = this.fieldsOf(piece)
    Atomics.store(this.control, at + 1, length)
    Atomics.store(this.control, at, piece)
    this.announceChange()
  }

  /** False if another thread has the piece, or it was never offered. */
  claim(piece: number): boolean {
    return Atomics.compareExchange(this.control, this.fieldsOf(piece), piece, TAKEN) === piece
  }

  claimLast(): { piece: number; bytes: Buffer } | undefined {
    for (;;) {
      let piece = TAKEN
      for (let slot = 0; slot < this.memory.slots; slot++)
        piece = Math.max(piece, Atomics.load(this.control, this.fieldsOf(slot)))
      if (piece === TAKEN) return undefined
      if (this.claim(piece))
        return { piece, bytes: this.space(piece, Atomics.load(this.control, this.fieldsOf(piece) + 1)) }
    }
  }

  announceChange(): void {
    this.announce(CHANGES)
  }

  announceResult(): void {
    this.announce(RESULTS)
  }

  /** Blocks until `look` finds something, which it tries again after each change that the main thread announces. */
  awaitChange<Found>(look: () => Found | undefined): Found {
    return this.awaitSignal(CHANGES, look, Infinity) as Found
  }

  /** Likewise for the workers' results, but gives up after a silence of `patience` milliseconds. */
  awaitResult<Found>(look: () => Found | undefined, patience: number): Found | undefined {
    return this.awaitSignal(RESULTS, look, patience)
  }

  private announce(signal: number): void {
    Atomics.add(this.control, signal, 1)
    Atomics.notify(this.control, signal)
  }

  private awaitSignal<Found>(signal: number, look: () => Found | undefined, patience: number): Found | undefined {
    for (;;) {
      const seen = Atomics.load(this.control, signal)
      const found = look()
      if (found !== undefined || Atomics.wait(this.control, signal, seen, patience) === 'timed-out') return found
    }
  }

  private fieldsOf(piece: number): number {
    return SLOTS + (piece % this.memory.slots) * FIELDS
  }
}
