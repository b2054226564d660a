import { formats } from '../../formats/formats'
import { CHUNK_SIZE } from '../../io/byte-source'
import type { Traits } from '../../lambda/analyse/traits'
import { documentsAreRecords, takesAll, type Reading } from '../read/reading'
import type { Settings } from '../settings'

/** Below this, starting a thread takes longer than it saves. */
export const WORTH_SHARING = 8 << 20
/** Each thread has a heap of its own, and more than this would pass 250 MB. */
const MOST_BY_DEFAULT = 4
const MOST = 64
const SAMPLE_MS = 120
const WARM_UP = 32
/** Several times the processor time that it takes to start a thread. */
const WORTH_A_THREAD_MS = 200

const cores = (): number => process.getBuiltinModule('node:os').availableParallelism()

export interface ThreadChoice {
  threads: number
  reason: string
}

/** `size` is undefined for a pipe, which is shared only once it has proved long. */
export function chooseThreads(
  impurity: string | undefined,
  traits: Traits,
  settings: Settings,
  reading: Reading,
  size: number | undefined,
): ThreadChoice {
  const obstacle = obstacleIn(traits, settings, reading) ?? impurity
  if (obstacle) return { threads: 1, reason: obstacle }
  const pure = 'the function keeps no state and has no side effects'
  if (settings.jobs !== undefined)
    return { threads: Math.min(settings.jobs, MOST), reason: `-j asks for it, and ${pure}` }
  if (size !== undefined && size < WORTH_SHARING) return { threads: 1, reason: `${pure}, but the input is under 8 MB` }
  const threads = Math.min(cores(), MOST_BY_DEFAULT)
  if (threads === 1) return { threads, reason: 'this machine has one core' }
  return { threads, reason: `${pure}; they start once the run proves long enough` }
}

/**
 * Gives a test, to call once for each chunk, of whether to start the threads now. A thread takes about 300 ms to reach
 * full speed and slows the others meanwhile, so a run that will soon be over is quicker without.
 */
export function threadsAreDue(size: number | undefined): () => boolean {
  // With two cores, the threads also compete with V8's compiler and with whoever reads the output.
  const longMs = cores() > 2 ? 400 : 900
  let chunks = 0
  let warm = { clock: 0, processor: 0 }
  return () => {
    // The first chunks say little, since the code is still being compiled.
    if (++chunks === WARM_UP) warm = { clock: Date.now(), processor: processorMs() }
    if (chunks <= WARM_UP || chunks % 8 !== 0) return false
    // Threads would not shorten time spent waiting, for a pipe or for a busy machine.
    const elapsed = Math.min(Date.now() - warm.clock, processorMs() - warm.processor)
    if (elapsed < SAMPLE_MS) return false
    if (size === undefined) return elapsed > longMs && chunks * CHUNK_SIZE > WORTH_SHARING
    return (elapsed / (chunks - WARM_UP)) * (size / CHUNK_SIZE - chunks) > longMs
  }
}

/**
 * Gives a test, to call once for each input, of whether `-j` starts its threads at once. They serve one input, so a
 * small one gets them only if it is the first, or if the one before it was work enough for them.
 */
export function threadsAreAsked(threads: number): (size: number | undefined) => boolean {
  let before = -Infinity
  return size => {
    const spent = processorMs() - before
    before = processorMs()
    return spent > threads * WORTH_A_THREAD_MS || (size ?? Infinity) >= WORTH_SHARING
  }
}

function processorMs(): number {
  const { user, system } = process.cpuUsage()
  return (user + system) / 1000
}

function obstacleIn(traits: Traits, settings: Settings, reading: Reading): string | undefined {
  const { mode, format } = reading
  if (settings.jobs === 1) return '-j 1 forbids more'
  if (mode.reads === 'cells') return 'cells are not shared'
  if (takesAll(reading, settings) || (mode.reads === 'documents' && !documentsAreRecords(reading)))
    return 'the function gets whole documents'
  const cannotBeCut = [format, settings.to && formats[settings.to]].some(row => row && !row.cutsAtLines)
  if (cannotBeCut || mode.reads === 'whole-text') return 'this format cannot be cut at line ends'
  if (settings.usualTo) return "the first result decides the output's format"
  if (settings.nulEndsLines || settings.encoding !== undefined) return 'only UTF-8 with newlines is cut into pieces'
  if (traits.usesIndex || traits.usesContext) return 'the function takes index or context'
  return undefined
}
