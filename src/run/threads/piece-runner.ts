import { isDeepStrictEqual } from 'node:util'
import type { Item, Reader } from '../../formats/format'
import { CHUNK_SIZE } from '../../io/byte-source'
import { TextOutput } from '../../io/text-output'
import { decodeValidUtf8 } from '../../io/utf8'
import { compile } from '../../lambda/compile/compile'
import { parseProgram } from '../../lambda/parse/source'
import { runnerFor } from '../call/call-items'
import { readerFor, scanningStarter } from '../read/read-input'
import { chooseReading } from '../read/reading'
import type { Sieve } from '../read/sieve'
import { Job } from '../job'
import { Printer } from '../print/printer'
import type { Runner } from '../call/runner'
import type { Assignment, PieceResult, StateMessage } from './messages'

const LF = 10

interface Pipeline {
  version: number
  reader: Reader
  sieve: Sieve | undefined
  runner: Runner
  printer: Printer
}

function giveUp(): never {
  throw new Error('only the main thread can say this in its place')
}

/** Gathers a piece's output in memory that goes to the main thread and comes back, since fresh pages are costly. */
class Collector {
  private bytes: Uint8Array | undefined
  private length = 0

  constructor(private readonly spares: ArrayBuffer[]) {}

  write(more: Uint8Array): void {
    let bytes = (this.bytes ??= new Uint8Array(this.spares.pop() ?? new ArrayBuffer(CHUNK_SIZE)))
    if (this.length + more.length > bytes.length) {
      this.bytes = new Uint8Array((this.length + more.length) * 2)
      this.bytes.set(bytes.subarray(0, this.length))
      bytes = this.bytes
    }
    bytes.set(more, this.length)
    this.length += more.length
  }

  take(): Uint8Array {
    const written = this.bytes?.subarray(0, this.length) ?? new Uint8Array(0)
    this.bytes = undefined
    this.length = 0
    return written
  }
}

/** Builds the main thread's job again, and gives the function that runs it on one piece. */
export async function pieceRunner(
  { spec, settings, file }: Assignment,
  spares: ArrayBuffer[],
): Promise<(bytes: Buffer, state: StateMessage) => Promise<PieceResult['done']>> {
  const program = await compile(parseProgram(spec), { given: new Map(Object.entries(spec.constants ?? {})) })
  const job = new Job(program, settings, { warn: giveUp, slip: giveUp, report: giveUp })
  const reading = chooseReading(file, undefined, settings, job.traits)
  const collector = new Collector(spares)
  const output = new TextOutput(collector)
  // Kept from piece to piece: readers compile code for the shapes that they meet, which is quick only once it is warm.
  let pipeline: Pipeline | undefined

  async function start({ version, reader: settings, printer: resume, slips }: StateMessage): Promise<Pipeline> {
    for (const kind of slips) job.slips.settle(kind)
    const printer = new Printer(job, output, { resume })
    const reader = await readerFor(job, reading, { resume: { lines: 0, rows: 0, settings } })
    return {
      version,
      printer,
      reader,
      sieve: await scanningStarter(job, reading, reader)(),
      runner: await runnerFor(job, reading, await printer.targetFor(reading), { explain: giveUp }),
    }
  }

  async function run(bytes: Buffer, state: StateMessage): Promise<{ lines: number; rows: number }> {
    if (pipeline?.version !== state.version) pipeline = await start(state)
    const { reader, runner, printer } = pipeline
    const before = reader.checkpoint?.() ?? giveUp()
    for (const batch of batchesOf(bytes, pipeline)) if (!(await runner.run(batch))) giveUp()
    const after = reader.checkpoint?.() ?? giveUp()
    if (!isDeepStrictEqual([after.settings, printer.checkpoint()], [state.reader, state.printer])) giveUp()
    return { lines: after.lines - before.lines, rows: after.rows - before.rows }
  }

  return async (bytes, state) => {
    const counts = await run(bytes, state).catch(() => (pipeline = undefined))
    output.flush()
    const written = collector.take()
    return counts && { output: written, ...counts }
  }
}

function* batchesOf(bytes: Buffer, { reader, sieve }: Pipeline): Generator<Item[]> {
  const push = (lines: Buffer): Item[] => reader.push(decodeValidUtf8(lines) ?? giveUp())
  if (sieve) return yield sieve.items(bytes, push)
  for (let start = 0, end; start < bytes.length; start = end) {
    end = bytes.indexOf(LF, start + (reader.batchBytes ?? CHUNK_SIZE)) + 1 || bytes.length
    yield push(bytes.subarray(start, end))
  }
}
