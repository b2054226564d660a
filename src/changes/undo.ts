import fs from 'node:fs'
import path from 'node:path'
import { DuhError } from '../base/errors'
import { digestOf } from './content'
import { cannot, refusal, withOutcome } from './failure'
import type { Header } from './journal/format'
import { makeStateFolder, runIds, stateFolder } from './journal/history'
import { lock } from './journal/lock'
import { damaged, readHeader, readRun } from './journal/read'
import type { Run } from './journal/run'
import { move } from './move'
import { look, shortPath } from './paths'
import type { Watcher } from './plan'
import { reversalsOf, type Reversal } from './reversals'
import { reverse } from './reverse'

/** Takes back the run with this ID, or the latest, and says which it was. */
export async function undoRun(wanted: number | undefined, force: boolean, watcher: Watcher): Promise<Header> {
  if (!look(stateFolder())) throw noSuchRun(wanted)
  const release = await lock(watcher).catch((error: unknown) => {
    throw error instanceof DuhError ? error : cannot(`use the journal in ${stateFolder()}`, error)
  })
  try {
    const id = runIds().find(known => wanted === undefined || known === wanted)
    if (id === undefined) throw noSuchRun(wanted)
    const header = readHeader(id)
    const run = readRun(id, header)
    const reversals = checkedReversals(id, run, force)
    await reverse(run, reversals, watcher, rescuer(run, watcher)).catch((error: unknown) => {
      throw withOutcome(
        error instanceof DuhError ? error : cannot(`undo run ${id}`, error),
        `Nothing is lost: duh undo ${id} goes on from here.`,
      )
    })
    for (const { conflict, act } of reversals)
      if (conflict && !act) watcher.warn(`${conflict}, and is not brought back`)
    return header
  } finally {
    release()
  }
}

function noSuchRun(id: number | undefined): DuhError {
  if (id === undefined) return new DuhError('nothing to undo')
  return new DuhError(`there is no run ${id}`, { hint: 'duh undo --list shows the runs that can be undone.' })
}

function checkedReversals(id: number, run: Run, force: boolean): Reversal[] {
  let reversals: Reversal[]
  try {
    reversals = reversalsOf(run)
  } catch (error) {
    throw cannot(`look at ${(error as NodeJS.ErrnoException).path ?? 'the files'}`, error, 'Nothing was changed.')
  }
  const lost = reversals.find(reversal => !isIntact(run, reversal))
  if (lost) throw damaged(id, `its copy of ${shortPath(run.steps[lost.index].path)} is not what was saved`)
  const conflicts = new Set(reversals.flatMap(({ conflict }) => conflict ?? []).reverse())
  if (conflicts.size === 0 || force) return reversals
  const hint = 'Nothing was undone. Pass --force to undo it all the same.'
  throw refusal([...conflicts], `files have changed since run ${id}`, hint)
}

function isIntact(run: Run, { restores }: Reversal): boolean {
  try {
    return !restores || digestOf(run.savedContent(restores.saved)) === restores.saved.sha256
  } catch {
    return false
  }
}

/** Even `--force` destroys no later work: it is moved into the state folder. */
function rescuer(run: Run, watcher: Watcher): (file: string, index: number) => Promise<void> {
  return async (file, index) => {
    const folder = fs.mkdtempSync(path.join(makeStateFolder('rescued'), `${run.token}-`))
    await move(file, path.join(folder, path.basename(file)), run, index, watcher)
    watcher.inform(`The later ${shortPath(file)} is kept in ${folder}.`)
  }
}
