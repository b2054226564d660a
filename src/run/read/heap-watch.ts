import type { DuhError } from '../../base/errors'
import { chosenHeapLimit, heapLimit, MB, tooLargeForHeap } from '../../base/heap'
import type { FormatRow } from '../../formats/formats'
import type { Input } from '../../io/input'

/** Heap bytes for each byte of input, in the worst case: YAML of one-letter values. Ten times that for a zip file. */
const EXPANSION = 250
/** What Node and duh take before any input. */
const HEAP_AT_START = 16 * MB
/** A run that only streams stays below this. */
const STREAMING_MEMORY = 200 * MB
const BYTES_BETWEEN_LOOKS = MB

/** How much of an input is in memory at once. */
export interface Holding {
  format: FormatRow | undefined
  /** All its items are kept. */
  gathers: boolean
  /** Its items are not, but one may be as large as the file, or a diff may need all of it. */
  mayHoldAll: boolean
  /** The function is called for each line or record. */
  isPerItem: boolean
}

type Guard = (refusal: () => DuhError) => void

let guard: Guard | undefined
let isGuarded = false
let current: { file: string; holding: Holding } | undefined
let bytesSinceLook = 0

/** `start` is called once, when the heap could fill up. Guarding takes a debugger and a thread, which most runs are spared. */
export function whenHeapAtRisk(start: Guard): void {
  guard = start
}

/** The same input, which starts the guard as soon as its size or the memory in use calls for one. */
export async function withHeapWatch(input: Input, holding: Holding): Promise<Input> {
  if (!guard) return input
  const { file, size = 0, read } = input
  const { format, gathers, mayHoldAll } = holding
  const expansion = gathers || mayHoldAll ? EXPANSION * (format?.binary ? 10 : 1) : 0
  const chosen = chosenHeapLimit()
  const mayOverflow = (bytes: number): boolean =>
    (chosen !== undefined || bytes * expansion > STREAMING_MEMORY) &&
    HEAP_AT_START + bytes * expansion > heapLimit() / 2
  // The guard's debugger slows the scanner, and records fill the heap little by little. For them it waits until the end.
  const waits = chosen === undefined && format !== undefined && format.shape !== 'documents' && !format.binary
  const usesMuch = (): boolean =>
    process.memoryUsage.rss() >
    (waits && gathers ? heapLimit() / 4 : Math.min(STREAMING_MEMORY, (chosen ?? Infinity) / 2))
  current = { file, holding }
  if ((!waits && mayOverflow(size)) || (chosen && usesMuch())) startGuard()
  const forecast =
    gathers && !format?.binary && mayOverflow(size)
      ? (await import('./heap-forecast')).heapForecast(input, streamingForm(holding))
      : undefined
  let total = 0
  function count(chunk: Buffer | undefined): Buffer | undefined {
    total += chunk?.length ?? 0
    bytesSinceLook += chunk?.length ?? 0
    if (!isGuarded && !(waits && chunk) && mayOverflow(total)) startGuard()
    if (bytesSinceLook < BYTES_BETWEEN_LOOKS) return chunk
    bytesSinceLook = 0
    if (!isGuarded && usesMuch()) startGuard()
    forecast?.(total)
    return chunk
  }
  return {
    ...input,
    read(space) {
      const chunk = read(space)
      return chunk instanceof Promise ? chunk.then(count) : count(chunk)
    },
  }
}

function startGuard(): void {
  if (!isGuarded) guard?.(() => tooLargeForHeap(current!.file, streamingForm(current!.holding)))
  isGuarded = true
}

function streamingForm({ format, gathers, isPerItem }: Holding): string {
  const totals = 'Keep a total in a variable, with --begin and --end.'
  const asText = 'Line mode (line => ...) streams any file as text.'
  if (format?.shape === 'documents') {
    if (!format.startsLikeList || (isPerItem && !gathers)) return `Each document is held whole. ${asText}`
    const parts = format.listsAreRecords ? 'the elements of a list' : 'a series of documents'
    return `Row mode (row => ...) streams ${parts}. ${asText}`
  }
  if (gathers) return `${format ? 'Row mode (row => ...)' : 'Line mode (line => ...)'} streams. ${totals}`
  return 'The input is streamed, so something else holds it: one long item, the function, a diff or the output format.'
}
