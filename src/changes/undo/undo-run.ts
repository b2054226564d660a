import fs from 'node:fs'
import path from 'node:path'
import { DuhError } from '../../base/errors'
import { digestOf } from '../content'
import { cannot, refusal, withOutcome } from '../failure'
import type { RunHeader } from '../journal/format'
import { runIds } from '../journal/history'
import { lock } from '../journal/lock'
import { damaged, readHeader, readRun } from '../journal/read'
import type { Run } from '../journal/run'
import { makeStateFolder, stateFolder } from '../journal/state-folder'
import { move } from '../move'
import { lstatIfAny, shortPath } from '../paths'
import type { Monitor } from '../plan'
import { planUndo, type UndoStep } from './plan-undo'
import { applyUndo } from './apply-undo'

/** Takes back the run with this ID, or the latest, and says which it was. */
export async function undoRun(wanted: number | undefined, force: boolean, monitor: Monitor): Promise<RunHeader> {
  if (!lstatIfAny(stateFolder())) throw noSuchRun(wanted)
  const release = await lock(monitor).catch((error: unknown) => {
    throw error instanceof DuhError ? error : cannot(`use the journal in ${stateFolder()}`, error)
  })
  try {
    const id = runIds().find(known => wanted === undefined || known === wanted)
    if (id === undefined) throw noSuchRun(wanted)
    const header = readHeader(id)
    const run = readRun(id, header)
    const undoSteps = checkedUndoSteps(id, run, force)
    await applyUndo(run, undoSteps, monitor, laterWorkSaver(run, monitor)).catch((error: unknown) => {
      throw withOutcome(
        error instanceof DuhError ? error : cannot(`undo run ${id}`, error),
        `Nothing is lost: duh undo ${id} goes on from here.`,
      )
    })
    for (const { conflict, act } of undoSteps)
      if (conflict && !act) monitor.warn(`${conflict}, and is not brought back`)
    return header
  } finally {
    release()
  }
}

function noSuchRun(id: number | undefined): DuhError {
  if (id === undefined) return new DuhError('nothing to undo')
  return new DuhError(`there is no run ${id}`, { hint: 'duh undo --list shows the runs that can be undone.' })
}

function checkedUndoSteps(id: number, run: Run, force: boolean): UndoStep[] {
  let undoSteps: UndoStep[]
  try {
    undoSteps = planUndo(run)
  } catch (error) {
    throw cannot(`look at ${(error as NodeJS.ErrnoException).path ?? 'the files'}`, error, 'Nothing was changed.')
  }
  const lost = undoSteps.find(undoStep => !isIntact(run, undoStep))
  if (lost) throw damaged(id, `its copy of ${shortPath(run.steps[lost.index].path)} is not what was saved`)
  const conflicts = new Set(undoSteps.flatMap(({ conflict }) => conflict ?? []).reverse())
  if (conflicts.size === 0 || force) return undoSteps
  const hint = 'Nothing was undone. Pass --force to undo it all the same.'
  throw refusal([...conflicts], `files have changed since run ${id}`, hint)
}

function isIntact(run: Run, { restores }: UndoStep): boolean {
  try {
    return !restores || digestOf(run.savedContent(restores.saved)) === restores.saved.sha256
  } catch {
    return false
  }
}

/** Even `--force` destroys no later work: it is moved into the state folder. */
function laterWorkSaver(run: Run, monitor: Monitor): (file: string, index: number) => Promise<void> {
  return async (file, index) => {
    const folder = fs.mkdtempSync(path.join(makeStateFolder('rescued'), `${run.token}-`))
    await move(file, path.join(folder, path.basename(file)), run, index, monitor)
    monitor.inform(`The later ${shortPath(file)} is kept in ${folder}.`)
  }
}
