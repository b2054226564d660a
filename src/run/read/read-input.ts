import type { Batches, Reader, ReadOptions } from '../../formats/format'
import type { Input } from '../../io/input'
import type { Job } from '../job'
import { binaryBatches, textBatches, type ReadWatcher } from './batches'
import { encodingOptionsFor } from './encoding'
import { withinLimit } from './gather'
import { derivesItems, takesAll, unitOf, type Reading } from './reading'

/** An input's items, a batch at a time. `reader` stands in for the usual one, as an editor does. */
export async function readInput(
  job: Job,
  input: Input,
  reading: Reading,
  watcher: ReadWatcher,
  reader?: Reader,
): Promise<Batches> {
  const { format, mode, gathers } = reading
  const { onHeader, warn } = watcher
  if (format?.binary) {
    const all = binaryBatches(input, await format.load(), { ...(await readOptions(job, reading)), onHeader, warn })
    return job.listener.viewer?.firstOf(all) ?? all
  }
  reader ??= await readerFor(job, reading, { onHeader })
  const encoding = await encodingOptionsFor(input, format, job.settings)
  const onLong = scanningStarter(job, reading, reader, watcher)
  const limited = gathers ? withinLimit(input, format, watcher) : watcher
  const batches = textBatches(input, reader, encoding, { ...limited, onLong })
  return derivesItems(reading) ? job.driver(mode).fromRecords!(batches) : batches
}

/** The reader of an input that is text: its format's, or else the mode's own. */
export async function readerFor(
  job: Job,
  reading: Reading,
  more: Pick<ReadOptions, 'onHeader' | 'resume'>,
): Promise<Reader> {
  const { format, mode, file } = reading
  if (!format) return job.driver(mode).reader!(file, more.resume)
  return (await format.load()).read!({ ...(await readOptions(job, reading)), ...more })
}

/** Gives the function that puts the scanner to work for a reader. Until then, none of that code is loaded. */
export function scanningStarter(
  job: Job,
  reading: Reading,
  reader: Reader,
  watcher: Pick<ReadWatcher, 'onPartialRecords'> = {},
): NonNullable<ReadWatcher['onLong']> {
  return async () => (await import('./scanning')).startScanning(job, reading, reader, watcher)
}

export async function readOptions(job: Job, reading: Reading): Promise<ReadOptions> {
  const { settings, traits, program, isRewriting } = job
  const { file, mode, guessed, everySheet } = reading
  const takesRecords = mode.reads !== 'cells' && !takesAll(reading, settings)
  const printsInput = (traits.resultShape !== 'scalars' && traits.resultShape !== 'verdicts') || program.ends.length > 0
  return {
    ...settings,
    file,
    guessed,
    everySheet,
    unit: unitOf(reading),
    warn: job.listener.warn,
    mentions: job.mentions,
    remember: program.seesLayouts || (printsInput && !settings.quiet && !settings.filter && !isRewriting),
    usage: reading.format?.needsUsage
      ? (await import('../../lambda/analyse/usage/input-usage')).inputUsage(program, takesAll(reading, settings))
      : undefined,
    only: takesRecords && !isRewriting ? job.onlyKeys : undefined,
  }
}
