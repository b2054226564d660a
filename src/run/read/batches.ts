import { DuhError } from '../../base/errors'
import type { Format, Item, Reader, ReadOptions } from '../../formats/format'
import type { Seekable } from '../../io/byte-source'
import { createDecoder } from '../../io/decoder'
import { detectEncoding, type EncodingOptions } from '../../io/detect-encoding'
import { seekable, type Input } from '../../io/input'
import type { RecordUse } from '../../lambda/analyse/flow/record-use'
import { isPromise } from '../../lambda/compile/results'
import type { Listener } from '../settings'
import type { Sieve } from './sieve'

/** How long an input must be silent before what was held back to look ahead is given up. */
const PAUSE_MS = 300
/** Below this many bytes, loading the scanner takes longer than it saves. */
const LONG_INPUT = 1 << 18
const MAX_BINARY_BYTES = 2 ** 30

export interface ReadWatcher extends Pick<Listener, 'warn' | 'progress'>, Pick<ReadOptions, 'onHeader'> {
  /** The next read may wait, so this is the time to flush. */
  beforeWait?(): void
  /** The input has been silent for a while. Left out when nothing is held back. */
  onPause?(): void
  /** Sees the text before the reader does. */
  onText?(text: string): void
  /** Given by a caller that gathers records and can do with partial ones: from now on, they are. */
  onPartialRecords?(use: RecordUse): Promise<void>
  /** The input has proved long. It may give a sieve for the lines to come. */
  onLong?(): Promise<Sieve | undefined>
}

/** An input's items, a chunk's worth at a time. */
export async function* textBatches(
  input: Input,
  reader: Reader,
  options: EncodingOptions,
  watcher: ReadWatcher,
): AsyncGenerator<Item[]> {
  const { encoding, markLength } = detectEncoding(input.head, options)
  const decoder = await createDecoder(encoding, message => watcher.warn(message, { file: input.file }))
  const push = (text: string): Item[] => {
    watcher.onText?.(text)
    return text === '' ? [] : reader.push(text)
  }
  const pushBytes = (bytes: Buffer): Item[] => push(decoder.write(bytes))
  let { onLong } = watcher
  let sieve: Sieve | undefined
  let length = 0
  for (let skip = markLength; ; skip = 0) {
    if (onLong && (input.size ?? length) >= LONG_INPUT) {
      sieve = await onLong()
      onLong = undefined
    }
    // The first lines always reach the function, so that the run knows that there were some.
    const sieveNow = encoding === 'utf-8' && length > 0 ? sieve : undefined
    if (input.live) watcher.beforeWait?.()
    const reading = input.read(sieveNow?.space)
    if (watcher.onPause && input.live && isPromise(reading) && (await outlasts(reading, PAUSE_MS))) {
      yield reader.pause?.() ?? []
      watcher.onPause()
    }
    const chunk = isPromise(reading) ? await reading : reading
    if (!chunk) break
    const step = reader.batchBytes ?? chunk.length
    if (sieveNow) yield sieveNow.items(chunk, pushBytes)
    else for (let at = skip; at < chunk.length; at += step) yield pushBytes(chunk.subarray(at, at + step))
    length += chunk.length
    watcher.progress?.(chunk.length)
  }
  yield [...push(decoder.end()), ...reader.end()]
}

export function outlasts(work: PromiseLike<unknown>, milliseconds: number): Promise<boolean> {
  return new Promise(resolve => {
    const timer = setTimeout(resolve, milliseconds, true)
    const done = (): void => {
      clearTimeout(timer)
      resolve(false)
    }
    work.then(done, done)
  })
}

export async function* binaryBatches(input: Input, format: Format, options: ReadOptions): AsyncGenerator<Item[]> {
  yield* format.readBytes?.(await binaryBytes(input), options) ?? []
}

export function binaryBytes(input: Input): Promise<Seekable> {
  return seekable(input, length => {
    if (length > MAX_BINARY_BYTES)
      throw new DuhError('the file is larger than 1 GB, which is the limit for its format', {
        at: { file: input.file },
        hint: 'Save it as CSV, which has no limit.',
      })
  })
}
