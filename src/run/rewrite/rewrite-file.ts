import { DuhError, UsageError } from '../../base/errors'
import { readableFormatOf } from '../../formats/choose'
import { isTable } from '../../formats/formats'
import { looksBinary } from '../../io/binary'
import { bytesSource, openBytes } from '../../io/byte-source'
import { detectEncoding } from '../../io/detect-encoding'
import { EncodedOutput } from '../../io/encoded-output'
import { codecFor } from '../../io/file-codec'
import { openInput, type Input } from '../../io/input'
import type { ByteSink } from '../../io/sink'
import { callItems } from '../call/call-items'
import type { Job } from '../job'
import { encodingOptionsFor } from '../read/encoding'
import type { Reading } from '../read/reading'
import { startReading } from '../read/start-reading'
import { checkAfterInput } from '../slips/after-input'
import { watchForMissing } from '../slips/missing-values'
import { startRewriting } from './targets'
import { RewriteGuard } from './guard'

export type Outcome = 'written' | 'unchanged' | 'binary'

const BINARY_SAMPLE = 8192
/** How long a large file may keep the event loop, and so Ctrl-C, waiting. */
const LONGEST_BUSY_MS = 50

export interface FileToRewrite {
  /** Its content, if the caller has read it. */
  bytes: Buffer | undefined
  /** The user named it, rather than a folder or a glob that holds it. */
  isNamed: boolean
}

/** Writes the complete new bytes of a file to `sink`. */
export async function rewriteFile(
  job: Job,
  file: string,
  sink: ByteSink,
  { bytes, isNamed }: FileToRewrite,
): Promise<Outcome> {
  const open = (): Promise<Input> => openInput(file, bytes ? bytesSource(bytes) : openBytes(file, true))
  const opened = await open()
  try {
    const { input, reading } = await startReading(job, opened)
    const isWorkbook = reading.format?.binary || readableFormatOf(file)?.binary
    if (isWorkbook && (isNamed || reading.format)) throw workbookRefusal(file)
    if (isWorkbook || isBinary(input, reading, job)) {
      job.listener.warn('skipped: it is a binary file', { file })
      return 'binary'
    }
    refuseOtherFormat(reading, job)
    const write = (source: Input, target: ByteSink): Promise<void> => rewriteText(job, source, reading, target, open)
    if (input.gzip) return (await (await import('../../io/gzip')).repack(input, sink, write)) ? 'written' : 'unchanged'
    await write(input, sink)
    return 'written'
  } finally {
    opened.close()
  }
}

function isBinary({ file, head }: Input, reading: Reading, { settings }: Job): boolean {
  const isKnown = readableFormatOf(file) ?? settings.from ?? settings.encoding ?? (file === '-' && reading.format)
  const sample = head.subarray(0, BINARY_SAMPLE)
  return !isKnown && looksBinary(settings.nulEndsLines ? sample.filter(byte => byte !== 0) : sample)
}

function workbookRefusal(file: string): DuhError {
  return new DuhError('a workbook cannot be rewritten in place: its formulas and styles would be lost', {
    at: { file },
    hint: 'Write a new one with -o FILE.',
  })
}

function refuseOtherFormat({ file, format }: Reading, { settings: { to } }: Job): void {
  if (to && to !== format?.name)
    throw new UsageError(`a file keeps its format when it is rewritten, so --to ${to} cannot apply`, {
      at: { file },
      hint: 'Write the result to another file with -o FILE.',
    })
}

async function rewriteText(
  job: Job,
  input: Input,
  reading: Reading,
  sink: ByteSink,
  reopen: () => Promise<Input>,
): Promise<void> {
  const { settings } = job
  const { file, head } = input
  const detected = detectEncoding(head, await encodingOptionsFor(input, reading.format, settings))
  const codec = await codecFor(detected.encoding, detected.markLength, reopen)
  // Lines and rows get their endings one by one, which leaves a line break inside a cell alone.
  const convertsEol = reading.format ? !isTable(reading.format) : reading.mode.reads === 'whole-text'
  const output = new EncodedOutput(sink, codec, file, convertsEol ? settings.explicitEol : undefined)
  const hadText = head.length > detected.markLength
  if (detected.markLength > 0) sink.write(head.subarray(0, detected.markLength))

  const guard = new RewriteGuard(job, reading)
  const missing = await watchForMissing(job, reading, output)
  const { batches, target, finish } = await startRewriting(job, input, reading, output)
  job.counter.index = 0
  const stoppedAt = await callItems(job, reading, batches, guard.watching(missing.watching(target)), {
    afterBatch: eventLoopYielder(),
  })
  finish(stoppedAt)
  output.flush()
  guard.check({ emptied: hadText && output.isEmpty })
  await missing.check(reopen, detected.encoding)
  await checkAfterInput(job, input, reading, job.counter.index)
}

/** Gives a function that lets the event loop run, if it has not for a while. */
function eventLoopYielder(): () => Promise<void> | undefined {
  let last = Date.now()
  return () => {
    if (Date.now() - last < LONGEST_BUSY_MS) return undefined
    last = Date.now()
    return new Promise(resolve => setImmediate(resolve))
  }
}
