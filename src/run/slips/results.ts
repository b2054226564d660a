import { isContainer } from '../../data/values'
import type { Target } from '../../modes/shared/target'
import type { Job } from '../job'
import type { Reading } from '../read/reading'

/** Watches an input's results for the slips that show only in them. For most runs, that is the target itself. */
export function watchResults({ settings, slips }: Job, { doubt }: Reading, target: Target): Target {
  if (!doubt || !settings.replaces) return target
  const message = "an array or object made of the file's characters would be stored"
  return {
    ...target,
    put(item, value) {
      if (isContainer(value) && !(value instanceof Uint8Array)) slips.refuse({ ...doubt, message })
      target.put(item, value)
    },
  }
}
