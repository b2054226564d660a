import { counted } from '../../../base/words'
import { statedFormat } from '../../../formats/choose'
import type { NamedFormat } from '../../../formats/formats'
import { bytesSource, openBytes } from '../../../io/byte-source'
import { createDecoder } from '../../../io/decoder'
import { detectEncoding } from '../../../io/detect-encoding'
import { openInput } from '../../../io/input'
import { targetAt } from '../../../io/paths'
import type { Job } from '../../../run/job'
import { chooseReading } from '../../../run/read/reading'
import type { PipedBytes, Request } from '../messages'
import { cutAtRecord } from './cut'

/** A file with no place to cut it is read whole up to this size. */
const MOST_UNCUT = 16_000_000

export interface Sample {
  /** The bytes to run on, by file. */
  parts: Map<string, Buffer>
  /** How much of the input that is, in words, unless it is all of it. */
  extent?: string
}

interface Start extends PipedBytes {
  /** Where it is known. */
  size?: number
}

/** The first files, as many as fit into the request's bytes, and the start of the next. */
export async function sampleOf(request: Request, job: Job): Promise<Sample> {
  const parts = new Map<string, Buffer>()
  const ofFiles = (): string => `${parts.size} of ${counted(request.fileCount, 'file')}`
  let room = request.sampleBytes
  for (const file of request.files) {
    if (room <= 0) return { parts, extent: `the first ${ofFiles()}` }
    // A scrap of a file would show little, so the last one gets at least a share.
    const { bytes, ended, size } = await partOf(file, Math.max(room, request.sampleBytes / 4), request, job)
    parts.set(file, bytes)
    room -= bytes.length
    if (ended) continue
    const ofFile = `the first ${sizeText(bytes.length)}${size === undefined ? '' : ` of ${sizeText(size)}`}`
    return { parts, extent: request.fileCount > 1 ? `the start of ${ofFiles()}` : ofFile }
  }
  return { parts, extent: request.files.length < request.fileCount ? `the first ${ofFiles()}` : undefined }
}

/** Finding the place to cut takes as long as a try, and the next key will ask for the same one. */
const lastCuts = new Map<number, { start: Buffer; format: NamedFormat | undefined; cut: Buffer | undefined }>()

async function partOf(file: string, most: number, request: Request, { settings, traits }: Job): Promise<Start> {
  const piped = request.piped.get(file)
  const start = await startOf(file, piped, most)
  if (start.ended) return start
  const head = start.bytes
  const reading = chooseReading(file, head, settings, traits)
  const format = reading.format ?? (reading.isFirm ? undefined : statedFormat(file, head, settings.from))
  if (format?.binary) return startOf(file, piped, Infinity)

  let last = lastCuts.get(most)
  if (last?.format !== format || !last?.start.equals(head)) {
    const cut = await cutAtRecord(await asUtf8(head, settings), format, { ...settings, file })
    lastCuts.set(most, (last = { start: head, format, cut }))
  }
  if (last.cut) return { ...start, bytes: last.cut }
  return (start.size ?? 0) > MOST_UNCUT ? start : startOf(file, piped, MOST_UNCUT)
}

/** Unpacked, if it is gzip. */
async function startOf(file: string, piped: PipedBytes | undefined, most: number): Promise<Start> {
  const input = await openInput(file, piped ? bytesSource(piped.bytes) : openBytes(file, true))
  const chunks: Buffer[] = []
  let length = 0
  try {
    for (let chunk; length <= most && (chunk = await input.read()); length += chunk.length)
      chunks.push(Buffer.from(chunk))
  } catch (error) {
    // Gzip that stops short is no fault where more is to come.
    if (piped?.ended !== false) throw error
  } finally {
    input.close()
  }
  return {
    bytes: Buffer.concat(chunks, Math.min(length, Math.floor(most))),
    ended: length <= most && piped?.ended !== false,
    size: piped || input.gzip ? undefined : targetAt(file)?.size,
  }
}

/** The byte-order mark has the run read it as UTF-8, whatever `--encoding` says. */
async function asUtf8(bytes: Buffer, settings: Job['settings']): Promise<Buffer> {
  const { encoding, markLength } = detectEncoding(bytes, settings)
  if (encoding === 'utf-8') return bytes
  const decoder = await createDecoder(encoding, () => {})
  return Buffer.from('\ufeff' + decoder.write(bytes.subarray(markLength)))
}

function sizeText(bytes: number): string {
  if (bytes < 1000) return counted(bytes, 'byte')
  const power = Math.min(4, Math.floor(Math.log10(bytes * 1.0005) / 3))
  const amount = bytes / 1000 ** power
  return `${amount.toFixed(amount < 9.95 ? 1 : 0)} ${'KMGT'[power - 1]}B`
}
