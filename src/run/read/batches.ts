import { DuhError } from '../../base/errors'
import type { Format, Item, Reader, ReadOptions } from '../../formats/format'
import type { Seekable } from '../../io/byte-source'
import { createDecoder } from '../../io/decoder'
import { detectEncoding, type EncodingOptions } from '../../io/detect-encoding'
import { seekable, type Input } from '../../io/input'
import { isPromise } from '../../lambda/compile/results'
import type { Listener } from '../settings'

/** How long an input must be silent before what was held back to look ahead is given up. */
const PAUSE_MS = 300
const MAX_BINARY_BYTES = 2 ** 30

export interface ReadWatcher extends Pick<Listener, 'warn' | 'progress'>, Pick<ReadOptions, 'onHeader'> {
  /** The next read may wait, so this is the time to flush. */
  beforeWait?(): void
  /** The input has been silent for a while. Left out when nothing is held back. */
  onPause?(): void
  /** Sees the text before the reader does. */
  onText?(text: string): void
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
  for (let skip = markLength; ; skip = 0) {
    if (input.live) watcher.beforeWait?.()
    const reading = input.read()
    if (watcher.onPause && input.live && isPromise(reading) && (await outlasts(reading, PAUSE_MS))) {
      yield reader.pause?.() ?? []
      watcher.onPause()
    }
    const chunk = isPromise(reading) ? await reading : reading
    if (!chunk) break
    const step = reader.batchBytes ?? chunk.length
    for (let at = skip; at < chunk.length; at += step) yield push(decoder.write(chunk.subarray(at, at + step)))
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
