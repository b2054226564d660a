import type { Item, Reader } from '../../formats/format'
import { bytesSource, type ByteSource } from '../../io/byte-source'
import type { Input } from '../../io/input'
import type { Output } from '../../io/sink'
import { textBatches, type ReadWatcher } from '../read/batches'
import type { Job } from '../job'
import { readerFor, scanningStarter } from '../read/read-input'
import type { Reading } from '../read/reading'
import type { Printer } from '../print/printer'
import { Board } from './board'
import { threadsAreAsked, threadsAreDue, WORTH_SHARING } from './choice'
import { Pool } from './pool'
import { ReadAhead, type Piece } from './read-ahead'

const PIECE_SIZE = 1 << 18
const SMALLEST_PIECE = 256
const SLOTS_PER_THREAD = 6

export interface Sharing {
  job: Job
  printer: Printer
  output: Output
  threads: number
}

/**
 * Stands between an input and the main thread's reader. A piece that a worker has done is printed here and never
 * reaches the reader; any other piece is read as if there were no workers, so every error and warning is the usual one.
 */
class SharedInput {
  private readonly pool: Pool
  private readonly pieces: ReadAhead
  /** `-j` on a small input: the main thread would otherwise finish before a worker had started. */
  private readonly leaveToWorkers: boolean
  private own: ByteSource | undefined
  private counts = { all: 0, shared: 0 }

  constructor(
    private readonly sharing: Sharing,
    input: Input,
    { mode, format }: Reading,
    private readonly reader: Reader,
    private readonly watcher: ReadWatcher,
  ) {
    const { job, threads } = sharing
    const size = input.size ?? Infinity
    this.leaveToWorkers = size < WORTH_SHARING
    const pieceSize = Math.min(PIECE_SIZE, Math.max(SMALLEST_PIECE, Math.ceil(size / threads / 16)))
    const board = Board.create(threads * SLOTS_PER_THREAD, pieceSize)
    const settings = { ...job.settings, mode: mode.names[0], from: format?.name }
    const assignment = { spec: job.program.source.spec, settings, file: input.file }
    this.pool = new Pool(board, assignment, threads - 1)
    this.pieces = new ReadAhead(input, board)
  }

  read(): ReturnType<ByteSource['read']> {
    return this.own?.read() ?? this.readNextPiece()
  }

  close(): void {
    this.pool.close()
    this.sharing.job.listener.debug?.(`other threads did ${this.counts.shared} of ${this.counts.all} pieces`)
  }

  private async readNextPiece(): Promise<Buffer | undefined> {
    for (;;) {
      const piece = await this.pieces.take(this.watcher.beforeWait)
      if (!piece) return undefined
      this.counts.all++
      if (piece.offered && this.printWorkersResult(piece)) continue
      this.own = bytesSource(piece.bytes)
      return this.own.read()
    }
  }

  private printWorkersResult({ number, bytes }: Piece): boolean {
    const { pool, reader, leaveToWorkers } = this
    const { job, printer, output } = this.sharing
    const place = reader.checkpoint?.()
    const printerState = place && printer.checkpoint()
    if (!place || !printerState) {
      pool.withdraw(number)
      return false
    }
    pool.share({ reader: place.settings, printer: printerState, slips: job.slips.settled })
    return pool.useResult(number, leaveToWorkers, done => {
      output.bytes(done.output)
      reader.advance?.(done.lines, done.rows)
      job.counter.hadResult ||= done.output.length > 0
      this.counts.shared++
      this.watcher.progress?.(bytes.length)
    })
  }
}

const asked = new WeakMap<Job, ReturnType<typeof threadsAreAsked>>()

/** The items that are left for the main thread. Call `close` when the input is done with. */
export async function sharedBatches(
  sharing: Sharing,
  input: Input,
  reading: Reading,
  watcher: ReadWatcher,
): Promise<{ batches: AsyncGenerator<Item[]>; close(): void }> {
  const { job } = sharing
  const reader = await readerFor(job, reading, { onHeader: watcher.onHeader })
  if (!asked.has(job)) asked.set(job, threadsAreAsked(sharing.threads))
  const isDue = job.settings.jobs !== undefined && asked.get(job)!(input.size) ? () => true : threadsAreDue(input.size)
  let shared: SharedInput | undefined
  function read(space?: Buffer): ReturnType<ByteSource['read']> {
    if (!shared && isDue()) shared = new SharedInput(sharing, input, reading, reader, watcher)
    return shared ? shared.read() : input.read(space)
  }
  const onLong = scanningStarter(job, reading, reader)
  return {
    batches: textBatches({ ...input, read }, reader, job.settings, { ...watcher, onLong }),
    close: () => shared?.close(),
  }
}
