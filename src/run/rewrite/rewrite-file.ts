import { DuhError, UsageError } from '../../base/errors'
import { formats } from '../../formats/rows'
import { looksBinary } from '../../io/binary'
import { bytesSource, openBytes } from '../../io/byte-source'
import { createDecoder } from '../../io/decoder'
import { detectEncoding, type Detected } from '../../io/detect-encoding'
import { EncodedOutput } from '../../io/encoded-output'
import { codecFor } from '../../io/file-codec'
import { openInput, type Input } from '../../io/input'
import { firstEol } from '../../io/line-endings'
import type { ByteSink } from '../../io/sink'
import type { Job } from '../job'
import { readableFormatOf, type Plan } from '../read/reading'
import { startRewriting } from './targets'
import { RewriteGuard } from './guard'

export type Outcome = 'written' | 'unchanged' | 'binary'

const BINARY_SAMPLE = 8192
/** How long a large file may keep the event loop, and so Ctrl-C, waiting. */
const BREATH_MS = 50

export interface Original {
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
  { bytes, isNamed }: Original,
): Promise<Outcome> {
  const open = (): Promise<Input> => openInput(file, bytes ? bytesSource(bytes) : openBytes(file, true))
  const input = await open()
  try {
    const plan = job.plan(input)
    const isWorkbook = [plan.format, readableFormatOf(file)].some(name => name && formats[name].workbook)
    if (isWorkbook && (isNamed || plan.format)) throw workbookRefusal(file)
    if (isWorkbook || isBinary(input, plan, job)) {
      job.listener.warn('skipped: it is a binary file', { file })
      return 'binary'
    }
    refuseOtherFormat(file, plan, job)
    const write = (source: Input, target: ByteSink): Promise<void> => rewriteText(job, source, plan, target, open)
    if (input.gzip) return (await (await import('../../io/gzip')).repack(input, sink, write)) ? 'written' : 'unchanged'
    await write(input, sink)
    return 'written'
  } finally {
    input.close()
  }
}

function isBinary({ file, head }: Input, plan: Plan, { settings }: Job): boolean {
  const isKnown = readableFormatOf(file) ?? settings.from ?? settings.encoding ?? (file === '-' && plan.format)
  const sample = head.subarray(0, BINARY_SAMPLE)
  return !isKnown && looksBinary(settings.nulEndsLines ? sample.filter(byte => byte !== 0) : sample)
}

function workbookRefusal(file: string): DuhError {
  return new DuhError('a workbook cannot be rewritten in place: its formulas and styles would be lost', {
    at: { file },
    hint: 'Write a new one with -o FILE.',
  })
}

function refuseOtherFormat(file: string, { format }: Plan, { settings: { to } }: Job): void {
  if (to && to !== format)
    throw new UsageError(`a file keeps its format when it is rewritten, so --to ${to} cannot apply`, {
      at: { file },
      hint: 'Write the result to another file with -o FILE.',
    })
}

async function rewriteText(
  job: Job,
  input: Input,
  plan: Plan,
  sink: ByteSink,
  reopen: () => Promise<Input>,
): Promise<void> {
  const { settings, listener } = job
  const { file, head } = input
  const detected = detectEncoding(head, settings)
  const codec = await codecFor(detected.encoding, detected.markLength, reopen)
  // Lines and rows get their endings one by one, which leaves a line break inside a cell alone.
  const convertsEol = plan.format ? !formats[plan.format].table : plan.mode === 'text'
  const output = new EncodedOutput(sink, codec, file, convertsEol ? settings.explicitEol : undefined)
  const hadText = head.length > detected.markLength
  const eol = plan.format ? ((await eolOf(head, detected)) ?? settings.eol) : ''
  if (detected.markLength > 0) sink.write(head.subarray(0, detected.markLength))

  const guard = new RewriteGuard(file, plan, settings, listener)
  const { batches, target, finish } = await startRewriting(job, input, plan, output, eol, { warn: listener.warn })
  job.counter.index = 0
  const stoppedAt = await job.run(file, plan, batches, guard.watching(target), { afterBatch: breather() })
  finish(stoppedAt)
  output.flush()
  guard.check({ emptied: hadText && output.isEmpty, stoppedAt })
}

async function eolOf(head: Buffer, { encoding }: Detected): Promise<string | undefined> {
  return firstEol((await createDecoder(encoding, () => {})).write(head))
}

function breather(): () => Promise<void> | undefined {
  let last = Date.now()
  return () => {
    if (Date.now() - last < BREATH_MS) return undefined
    last = Date.now()
    return new Promise(resolve => setImmediate(resolve))
  }
}
