import { DuhError, UsageError } from '../../base/errors'
import { readableFormatOf } from '../../formats/choose'
import { isTable } from '../../formats/formats'
import { looksBinary } from '../../io/binary'
import { bytesSource, openBytes } from '../../io/byte-source'
import { detectEncoding, type Detected } from '../../io/detect-encoding'
import { EncodedOutput } from '../../io/encoded-output'
import { codecFor } from '../../io/file-codec'
import { openInput, type Input } from '../../io/input'
import type { ByteSink } from '../../io/sink'
import { TextOutput } from '../../io/text-output'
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
    const editsBytes = reading.format?.binary === true
    const isMistakenForText = !editsBytes && readableFormatOf(file)?.binary
    if (isMistakenForText && (isNamed || reading.format)) throw notText(file)
    if (isMistakenForText || (!editsBytes && isBinary(input, reading, job))) {
      job.listener.warn('skipped: it is a binary file', { file })
      return 'binary'
    }
    refuseOtherFormat(reading, job)
    const write = (source: Input, target: ByteSink): Promise<void> => rewriteInput(job, source, reading, target, open)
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

function notText(file: string): DuhError {
  return new DuhError('a workbook cannot be rewritten as text', {
    at: { file },
    hint: 'To edit an .xlsx in place, call the parameter cell, row or rows. Or write a new file with -o FILE.',
  })
}

function refuseOtherFormat({ file, format }: Reading, { settings: { to } }: Job): void {
  if (to && to !== format?.name)
    throw new UsageError(`a file keeps its format when it is rewritten, so --to ${to} cannot apply`, {
      at: { file },
      hint: 'Write the result to another file with -o FILE.',
    })
}

async function rewriteInput(
  job: Job,
  input: Input,
  reading: Reading,
  sink: ByteSink,
  reopen: () => Promise<Input>,
): Promise<void> {
  const detected = reading.format?.binary
    ? undefined
    : detectEncoding(input.head, await encodingOptionsFor(input, reading.format, job.settings))
  const text = detected && (await textOutput(job, reading, detected, sink, reopen))
  const output = text ?? new TextOutput(sink)
  const hadText = detected !== undefined && input.head.length > detected.markLength
  if (detected?.markLength) sink.write(input.head.subarray(0, detected.markLength))

  const guard = new RewriteGuard(job, reading)
  const missing = await watchForMissing(job, reading)
  const { onNewText } = missing
  if (text) text.onText = onNewText
  const { batches, target, finish } = await startRewriting(job, input, reading, output, {
    warn: job.listener.warn,
    onNewText,
  })
  job.counter.index = 0
  const stoppedAt = await callItems(job, reading, batches, guard.watching(missing.watching(target)), {
    afterBatch: eventLoopYielder(),
  })
  // An editor of bytes does all its work at the end, and its refusals would hide the guard's plainer ones.
  if (!text) guard.check({ emptied: false })
  await finish(stoppedAt)
  output.flush()
  if (text) guard.check({ emptied: hadText && text.isEmpty })
  await missing.check(reopen, detected?.encoding)
  await checkAfterInput(job, input, reading, job.counter.index)
}

async function textOutput(
  { settings }: Job,
  { file, format, mode }: Reading,
  { encoding, markLength }: Detected,
  sink: ByteSink,
  reopen: () => Promise<Input>,
): Promise<EncodedOutput> {
  // Lines and rows get their endings one by one, which leaves a line break inside a cell alone.
  const convertsEol = format ? !isTable(format) : mode.reads === 'whole-text'
  return new EncodedOutput(
    sink,
    await codecFor(encoding, markLength, reopen),
    file,
    convertsEol ? settings.explicitEol : undefined,
  )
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
