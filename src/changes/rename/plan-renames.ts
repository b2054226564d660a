import { counted } from '../../base/words'
import { NOTHING_CHANGED, refusal } from '../failure'
import { printableName } from '../paths'
import type { EntryStats, ChangePlan } from '../plan'
import { DiskModel } from '../disk-model'
import { arrange } from './arrange'
import { gitSteps } from './git-steps'
import { resolveMoves, type Rename } from './moves'
import { orderSteps } from './order'

export interface RenameOptions {
  /** Replace a target that exists. */
  force?: boolean
  git?: boolean
  /** The plan is only checked, and its sources need not exist. */
  dryRun?: boolean
}

export interface RenamePlan {
  plan: ChangePlan
  /** The renames that take the place of something, and its type. */
  replaced: Map<Rename, EntryStats['type']>
}

/** Checks every rename against the others and the disk, and throws one error that lists all the faults. */
export function planRenames(renames: Rename[], { force, git, dryRun = false }: RenameOptions): RenamePlan {
  const model = new DiskModel()
  const faults: string[] = []
  const moves = resolveMoves(model, renames, dryRun, faults)
  const placements = arrange(model, moves, faults)
  const replaced: RenamePlan['replaced'] = new Map()
  for (const { move, replaces } of placements) if (move && replaces) replaced.set(move.rename, replaces.entry.type)
  const unforced = force ? [] : [...replaced.keys()]
  for (const { from, to } of unforced)
    faults.push(`${printableName(from)} cannot become ${printableName(to)}, which already exists`)
  if (faults.length > 0) {
    const remedy = unforced.length > 0 ? 'Pass --force to replace what exists; duh undo brings it back.\n' : ''
    throw refusal(faults, `the renames have ${counted(faults.length, 'fault')}`, remedy + NOTHING_CHANGED)
  }
  const steps = [...(git && !dryRun ? gitSteps(moves) : []), ...orderSteps(model, placements)]
  return { plan: { steps, summary: `renamed ${counted(renames.length, 'file')}` }, replaced }
}
