import { writtenSteps } from '../../lambda/compile/chain'
import { discardResult } from '../../lambda/hints/edit-corrections'
import type { Job } from '../job'
import type { Reading } from '../read/reading'

/** Warns where a file gets the value of a call such as `json.items.sort()`, and the changed whole may have been meant. */
export function checkChangingCall(job: Job, { file, mode, format }: Reading): void {
  const { program, settings, slips } = job
  if (settings.filter || (settings.to && settings.to !== format?.name)) return
  for (const step of writtenSteps(program.steps)) {
    const call = step.traits.changingCall
    if (!call || (job.isWriting && !call.reorders && !mode.argumentIsCopy)) continue
    const { form } = program.source.steps[program.steps.indexOf(step)]
    const copying = call.reorders ? `${call.name === 'sort' ? 'toSorted' : 'toReversed'}()` : 'at(), slice() or a copy'
    slips.warn({
      message: `only what ${call.name}() gives is written, not the whole that it changed`,
      at: { file },
      hint: `To write the whole, put the call in braces. If you mean only its value, use ${copying}.`,
      correction: discardResult(form),
    })
  }
}
