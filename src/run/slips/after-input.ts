import type { Input } from '../../io/input'
import type { Job } from '../job'
import type { Reading } from '../read/reading'

/** Looks for the slips of an edit or an assertion, once an input has given the function `calls` items. */
export async function checkAfterInput(job: Job, input: Input, reading: Reading, calls: number): Promise<void> {
  const { program, settings, isRewriting } = job
  if (calls === 0 && program.steps.length > 0) (await import('./empty-input')).checkEmptyInput(job, input, reading)
  else if ((isRewriting || settings.toOutputFile) && program.steps.some(step => step.traits.changingCall))
    (await import('./changing-call')).checkChangingCall(job, reading)
}
