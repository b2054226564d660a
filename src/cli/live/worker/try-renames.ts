import { createColors } from 'picocolors'
import { DuhError } from '../../../base/errors'
import { counted } from '../../../base/words'
import { DiskModel } from '../../../changes/disk-model'
import { pathResolver, printableName } from '../../../changes/paths'
import { arrange } from '../../../changes/rename/arrange'
import { faultText, resolveMoves, type Rename } from '../../../changes/rename/moves'
import { planRenames } from '../../../changes/rename/plan-renames'
import { rename } from '../../../modes/rename'
import { renameOf } from '../../mv/mv'
import { highlighter, renameLine } from '../../mv/rename-preview'
import { loadFunction } from '../../program/load-function'
import { stdout } from '../../terminal/streams'
import type { Problem, Reply, Request } from '../messages'
import { admit, leftOut } from './admit'
import type { Progress } from './try-transform'

/** Lists every path with its new name. Nothing is renamed. */
export async function tryRenames(request: Request, progress: Progress): Promise<Reply> {
  const { options, argv, files: paths, fileCount, color } = request
  const notes: string[] = []
  const fn = await loadFunction({ options, args: [], argv }, 'mv', setUp => {
    notes.push(...leftOut(setUp, request))
    return admit(setUp, request)
  })
  progress.isSample = paths.length < fileCount
  const results = await fn.map(paths)
  const byPath = paths.map((from, index) => renameOf(from, results[index]))
  const renames = byPath.filter(entry => entry !== undefined)
  await fn.end()

  const { red, yellow, dim } = createColors(color)
  const lineOf = color ? await highlighter() : renameLine
  const { clashes, replacing } = check(renames, options.dryRun === true)
  for (const [index, entry] of byPath.entries()) {
    if (!entry) stdout.text(`  ${dim(printableName(paths[index]))}\n`)
    else if (clashes.has(entry)) stdout.text(`${red('!')} ${lineOf(entry)}  ${red(`(${clashes.get(entry)})`)}\n`)
    else if (!replacing.has(entry)) stdout.text(`  ${lineOf(entry)}\n`)
    else if (options.force) stdout.text(`  ${lineOf(entry)}  ${yellow('(replaces what is there)')}\n`)
    else stdout.text(`${red('!')} ${lineOf(entry)}  ${red('(clash: it already exists)')}\n`)
  }
  const counts = `${renames.length.toLocaleString('en')} of ${counted(paths.length, rename.noun)} would be renamed`
  const sample = progress.isSample
    ? `the first ${paths.length.toLocaleString('en')} of ${counted(fileCount, rename.noun)}`
    : undefined
  return {
    summary: { facts: ['mv', counts, ...notes], sample, layout: 'changes' },
    problem: refusalOf(renames, request),
  }
}

/** What the plan finds, rename by rename. */
function check(renames: Rename[], mayBeMissing: boolean): { clashes: Map<Rename, string>; replacing: Set<Rename> } {
  const model = new DiskModel()
  const faults: string[] = []
  const moves = resolveMoves(model, renames, mayBeMissing, faults)
  const placements = arrange(model, moves, faults)
  const clashes = new Map<Rename, string>()
  const reasons = new Map(faults.map(fault => [fault.slice(0, fault.lastIndexOf(': ') + 2), fault]))
  const resolve = pathResolver()
  const firstByTarget = new Map<string, Rename>()
  for (const entry of renames) {
    const start = faultText(entry, '')
    const reason = reasons.get(start)?.slice(start.length)
    const first = reason === undefined ? firstByTarget.get(resolve(entry.to)) : undefined
    if (reason !== undefined) clashes.set(entry, reason)
    else if (!first) firstByTarget.set(resolve(entry.to), entry)
    else for (const twin of [first, entry]) clashes.set(twin, 'clash: another gets this name too')
  }
  return { clashes, replacing: new Set(placements.flatMap(({ move, replaces }) => (replaces && move?.rename) ?? [])) }
}

function refusalOf(renames: Rename[], { options: { force, dryRun } }: Request): Problem | undefined {
  try {
    planRenames(renames, { force, dryRun })
    return undefined
  } catch (error) {
    if (!(error instanceof DuhError)) throw error
    return { kind: 'failure', message: [error.message, ...error.details.slice(0, 1)].join(': ') }
  }
}
