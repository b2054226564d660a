import type { Batches, Item } from '../../formats/format'
import type { NamedFormat } from '../../formats/formats'
import type { Input } from '../../io/input'
import type { Settings } from '../settings'
import { binaryBatches, textBatches } from './batches'

const MOST_RECORDS = 1000

/** An input's first records, up to one that passes `isEnough`, and an input that gives all the bytes again. */
export async function lookAhead(
  input: Input,
  row: NamedFormat,
  settings: Settings,
  isEnough: (item: Item) => boolean,
): Promise<{ input: Input; sample: Item[] }> {
  // Copies, since a source reuses its buffer.
  const head = Buffer.from(input.head)
  const chunks: (Buffer | undefined)[] = []
  async function readAndKeep(): Promise<Buffer | undefined> {
    const chunk = await input.read()
    chunks.push(chunk && Buffer.from(chunk))
    return chunks.at(-1)
  }
  const sample: Item[] = []
  for await (const batch of await recordsOf({ ...input, read: readAndKeep }, row, settings)) {
    sample.push(...batch.slice(0, MOST_RECORDS))
    if (sample.length >= MOST_RECORDS || sample.some(item => item.fault || isEnough(item))) break
  }
  return { input: { ...input, head, read: space => (chunks.length > 0 ? chunks.shift() : input.read(space)) }, sample }
}

async function recordsOf(input: Input, row: NamedFormat, settings: Settings): Promise<Batches> {
  // The real reading says whatever there is to say.
  const warn = (): void => {}
  const options = { ...settings, file: input.file, unit: 'record', remember: false, warn } as const
  const format = await row.load()
  return row.binary
    ? binaryBatches(input, format, options)
    : textBatches(input, format.read!(options), settings, { warn })
}
