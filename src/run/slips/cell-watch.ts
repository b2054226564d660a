import type { Item } from '../../formats/format'
import { isTable } from '../../formats/formats'
import type { Handed } from '../../lambda/analyse/cells/trace-program'
import type { Watch, WatchFor } from '../call/runner'
import type { Job } from '../job'
import type { Reading } from '../read/reading'

/** Code without any of these does nothing with a cell but pass it on. */
const OPERATORS = /[-+*/%<]|(?<!=)>|==|\b(switch|includes|Math)\b/

/** Looks for slips in how a program uses the columns or fields of one input. The checks load only if they can apply. */
export function cellWatcher(job: Job, reading: Reading): WatchFor | undefined {
  const handed = handedIn(reading, job)
  if (!handed || job.traits.isIdentity) return undefined
  let checks: { watchFor(items: readonly Item[]): Watch | undefined } | undefined
  return async items => {
    const first = items.find(item => !item.fault)
    if (!first || (!checks && onlyPassesCellsOn(job, first))) return undefined
    checks ??= new (await import('./cell-checks')).CellChecks(job, reading, handed)
    return checks.watchFor(items)
  }
}

function handedIn({ mode, format, gathers }: Reading, { settings }: Job): Handed | undefined {
  if (mode.reads === 'cells') return 'one-cell'
  if (mode.reads === 'records') return gathers ? 'all-rows' : 'one-row'
  if (mode.reads === 'documents' && !settings.slurp)
    return isTable(format) ? 'all-rows' : format?.holdsOnlyText ? 'document' : undefined
  return mode.splitsLines ? 'one-row' : undefined
}

function onlyPassesCellsOn({ traits, program }: Job, { columns, parts }: Item): boolean {
  const code = program.source.steps[0].form?.snippet.code
  if (parts || !traits.readsOnly || code === undefined || OPERATORS.test(code)) return false
  return traits.reads.every(key => columns?.includes(key) ?? true)
}
