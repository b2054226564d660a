import { DuhError } from './errors'

export const MB = 2 ** 20

/** V8's own flag, of which the last counts. Node takes it with dashes or underscores. */
const HEAP_FLAG = /.*--max[-_](?:old[-_]space|heap)[-_]size=([1-9]\d*)/s

let limit: number | undefined

/** The heap's size in bytes, if the user set it. Unlike `heapLimit`, this loads nothing. */
export function chosenHeapLimit(): number | undefined {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ')
  const megabytes = flags === '' ? undefined : HEAP_FLAG.exec(flags)?.[1]
  return megabytes === undefined ? undefined : Number(megabytes) * MB
}

/** The most bytes that JavaScript's values can take. */
export function heapLimit(): number {
  return (limit ??= chosenHeapLimit() ?? process.getBuiltinModule('node:v8').getHeapStatistics().heap_size_limit)
}

/** `remedy` names the form that streams. `needed` is an estimate in bytes, if the heap is not full yet. */
export function tooLargeForHeap(file: string | undefined, remedy: string, needed?: number): DuhError {
  const megabytes = (bytes: number): number => Math.round(bytes / MB)
  const size = (bytes: number): string => `${megabytes(bytes).toLocaleString('en')} MB`
  const reason = needed
    ? `it would take about ${size(needed)}, and Node's heap is ${size(heapLimit())}`
    : `Node's heap of ${size(heapLimit())} is full`
  const larger = 2 ** Math.ceil(Math.log2(megabytes(needed ? needed * 1.5 : heapLimit() * 1.9)))
  return new DuhError(`too much to hold in memory: ${reason}`, {
    at: { file },
    hint: `${remedy}\nOr, if the machine has the memory, give Node more: NODE_OPTIONS=--max-old-space-size=${larger}`,
  })
}

export function collectGarbage(): void {
  // The flag gives `gc` to contexts that are made from now on.
  process.getBuiltinModule('node:v8').setFlagsFromString('--expose-gc')
  ;(process.getBuiltinModule('node:vm').runInNewContext('gc') as () => void)()
}
