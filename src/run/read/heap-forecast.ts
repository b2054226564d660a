import v8 from 'node:v8'
import { collectGarbage, heapLimit, MB, tooLargeForHeap } from '../../base/heap'
import type { Seekable } from '../../io/byte-source'
import type { Input } from '../../io/input'

/** A forecast has to pass the limit by this much, so that no file is refused which would have fitted. */
const MARGIN = 1.5
const SAMPLES = 64
const SAMPLE_BYTES = 1 << 14
/** Memory follows the number of lines, or that of cells and values, more closely than the number of bytes. */
const MARKS = [/[\r\n\0]/g, /[\r\n\0,;:=<|\t]/g]

/**
 * Filling a large heap takes a minute. This is told how many bytes of a file have been gathered, and refuses the file
 * as soon as they show that the rest cannot fit.
 */
export function heapForecast(
  { file, size, readAt, gzip }: Input,
  remedy: string,
): ((read: number) => void) | undefined {
  if (!size || !readAt || gzip) return undefined
  const used = (): number => v8.getHeapStatistics().used_heap_size
  const atStart = used()
  let nextLook = Math.max(heapLimit() / 16, 16 * MB)
  return read => {
    if (used() - atStart < nextLook || read >= size) return
    nextLook = 2 * (used() - atStart)
    const factor = growthFactor({ size, readAt }, read)
    const forecast = (): number => (used() - atStart) * factor
    if (forecast() < MARGIN * heapLimit()) return
    collectGarbage()
    if (forecast() >= MARGIN * heapLimit()) throw tooLargeForHeap(file, remedy, forecast())
  }
}

/** How many times as much the whole file holds as its first `read` bytes, by the measure that gives the least. */
function growthFactor(file: Seekable, read: number): number {
  const [start, rest] = [sampleOf(file, 0, read), sampleOf(file, read, file.size)]
  const density = (text: string, marks: RegExp): number => ((text.match(marks)?.length ?? 0) + 1) / text.length
  const thinning = Math.min(1, ...MARKS.map(marks => density(rest, marks) / density(start, marks)))
  return 1 + (thinning * (file.size - read)) / read
}

function sampleOf({ readAt }: Seekable, start: number, end: number): string {
  const step = Math.ceil((end - start) / SAMPLES)
  const piece = (at: number): string => readAt(start + at * step, Math.min(step, SAMPLE_BYTES)).toString('latin1')
  return Array.from({ length: SAMPLES }, (_, at) => piece(at)).join('')
}
