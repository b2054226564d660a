import { DuhError } from '../../base/errors'
import { counted } from '../../base/words'
import { printableName } from '../../changes/paths'
import type { Rename } from '../../changes/rename/moves'
import { planRenames } from '../../changes/rename/plan-renames'
import { asking } from '../changing/ask'
import { explainFunction, loadFunction } from '../program/load-function'
import type { Invocation } from '../../options/table'
import { pathsToRename } from './rename-paths'
import { renameLine, showRenames } from './rename-preview'
import { inform, outliveClosedPipe } from '../terminal/streams'
import { carryOut } from '../changing/carry-out'

export async function run(invocation: Invocation): Promise<number> {
  const { options } = invocation
  if (options.explain) return explainFunction(invocation, 'mv')
  outliveClosedPipe()
  const fn = await loadFunction(invocation, 'mv')
  const { paths, stdinIsTaken } = await pathsToRename(fn.args, options)
  const results = await fn.map(paths)
  let renames = paths.flatMap((from, index) => renameOf(from, results[index]) ?? [])
  await fn.end()

  const question = { stdinIsTaken, remedy: 'Pass -y to rename without asking, or --dry-run to look first.' }
  if (options.pick && renames.length > 0) {
    const remedy = '--pick needs an answer. Without it, -y makes every rename.'
    const labels = renames.map(renameLine)
    const ticked = await asking({ stdinIsTaken, remedy }, asker => asker.tick('Which renames?', labels))
    renames = ticked.map(position => renames[position])
  }
  if (renames.length === 0) return nothingRenamed('Nothing to rename.')

  if (options.dryRun) {
    await showRenames(renames, new Map())
    planRenames(renames, options)
    return nothingRenamed('This was a dry run: nothing changed.')
  }
  const { plan, replaced } = planRenames(renames, options)
  await showRenames(renames, replaced)
  if (!options.yes && !options.pick) {
    const agreed = await asking(question, asker => asker.confirm(`Rename ${counted(renames.length, 'file')}?`))
    if (!agreed) return nothingRenamed('Nothing changed.')
  }
  if (plan.steps.length > 0) await carryOut(plan, invocation)
  return 0
}

function nothingRenamed(message: string): number {
  inform(message)
  return 0
}

export function renameOf(from: string, result: unknown): Rename | undefined {
  if (result === null || result === undefined || result === false || result === from) return undefined
  if (typeof result === 'string' && result !== '') return { from, to: result }
  const shown = process.getBuiltinModule('node:util').inspect(result, { depth: 0, breakLength: Infinity })
  throw new DuhError(`the function returned ${shown}, which is no path`, {
    at: { file: printableName(from) },
    hint: 'Return the new path as a string, or null to leave the file alone.',
  })
}
