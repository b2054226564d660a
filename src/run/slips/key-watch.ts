import type { WatchFor } from '../call/runner'
import type { Job } from '../job'
import type { Reading } from '../read/reading'
import { namesSuspect, sampleOf } from './key-sample'

const KIND = 'keys'

/** Adds a look at the keys of a run's first records. The checks load only if the code names a key that is suspect in the first. */
export function withKeyWatch(job: Job, reading: Reading, watchFor: WatchFor | undefined): WatchFor | undefined {
  const { slips, form, traits } = job
  const takesData = reading.mode.reads === 'records' || reading.mode.reads === 'documents'
  if (!form || !takesData || traits.isIdentity || slips.isSettled(KIND)) return watchFor
  return async items => {
    if (!slips.isSettled(KIND) && items.length > 0) {
      slips.settle(KIND)
      const sample = sampleOf(items, reading)
      if (namesSuspect(form.snippet.code, sample.at(0))) (await import('./key-checks')).checkKeys(job, reading, sample)
    }
    return watchFor?.(items)
  }
}
