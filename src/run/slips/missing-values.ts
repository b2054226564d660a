import type { Batches } from '../../formats/format'
import type { Input } from '../../io/input'
import { maySetUndefined, mayStringifyMissing } from '../../lambda/analyse/missing-values'
import type { ProgramSource } from '../../lambda/parse/source'
import type { Target } from '../../modes/shared/target'
import type { Job } from '../job'
import { readInput } from '../read/read-input'
import { takesAll, type Reading } from '../read/reading'
import type { LostKeys } from './lost-keys'
import type { StrayWords } from './stray-words'

/** Watches one file's rewriting for the traces of a missing value. */
export interface MissingValueWatch {
  onNewText?(text: string): void
  watching(target: Target): Target
  /** The old file is read again only if there is such a trace, to see whether it was there before. One that is not text has no `encoding`. */
  check(reopen: () => Promise<Input>, encoding?: string): Promise<void>
}

/** Makes the checks that a program needs, for one file each. */
interface Checks {
  words?(): StrayWords
  keys?(reading: Reading): LostKeys
}

const checksByProgram = new WeakMap<ProgramSource, Checks>()

async function checksFor(job: Job): Promise<Checks> {
  const { source } = job.program
  const checks: Checks = {}
  checksByProgram.set(source, checks)
  if (job.settings.filter || (job.traits.resultShape === 'verdicts' && !job.traits.mayMutate)) return checks
  if (mayStringifyMissing(source)) {
    const { StrayWords, wordsNotInCode } = await import('./stray-words')
    const wanted = wordsNotInCode(job)
    checks.words = () => new StrayWords(wanted)
  }
  if (maySetUndefined(source)) {
    const { LostKeys } = await import('./lost-keys')
    checks.keys = reading => new LostKeys(reading, takesAll(reading, job.settings))
  }
  return checks
}

export async function watchForMissing(job: Job, reading: Reading): Promise<MissingValueWatch> {
  const checks = checksByProgram.get(job.program.source) ?? (await checksFor(job))
  const words = checks.words?.()
  const keys = reading.format && reading.mode.reads !== 'cells' ? checks.keys?.(reading) : undefined
  return {
    onNewText: words?.look,
    watching: target => keys?.watching(target) ?? target,
    async check(reopen, encoding) {
      const again = async <Result>(read: (input: Input) => Promise<Result>): Promise<Result> => {
        const input = await reopen()
        return read(input).finally(() => input.close())
      }
      const itemsOf = (input: Input): Promise<Batches> => readInput(job, input, reading, { warn() {} })
      if (words?.hasFound)
        await again(async input =>
          encoding ? words.forgiveInput(input, encoding) : words.forgiveItems(await itemsOf(input)),
        )
      for (const [slip, kind] of words?.slips('the new text', reading.file) ?? []) job.slips.warn(slip, kind)
      if (!keys?.hasFound) return
      const slip = await again(async input => keys.slip(await itemsOf(input)))
      if (slip) job.slips.warn(slip, 'lost key')
    },
  }
}
