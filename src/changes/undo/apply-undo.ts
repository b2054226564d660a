import fs from 'node:fs'
import path from 'node:path'
import { createFile, discard } from '../disk'
import { cannot } from '../failure'
import { flush } from '../flush'
import type { Run } from '../journal/run'
import { lstatIfAny, shortPath } from '../paths'
import type { Monitor } from '../plan'
import type { UndoStep } from './plan-undo'

/** Takes a run back and forgets it. If that stops half-way, the run's position says where to go on from. */
export async function applyUndo(
  run: Run,
  undoSteps: UndoStep[],
  monitor: Monitor,
  rescue?: (file: string, index: number) => Promise<void>,
): Promise<void> {
  const clear = ({ leftovers = [] }: UndoStep): void => leftovers.forEach(file => discard(file, monitor.warn))

  async function stage(undoStep: UndoStep): Promise<void> {
    clear(undoStep)
    if (!undoStep.restores) return
    const { saved, staged, attributes } = undoStep.restores
    if (!lstatIfAny(path.dirname(staged))) fs.mkdirSync(path.dirname(staged), { recursive: true })
    await createFile(staged, run.savedContent(saved), { attributes, name: run.steps[undoStep.index].path }, monitor)
  }

  async function perform({ index, displaces, act }: UndoStep): Promise<void> {
    if (!act) return
    if (displaces) await rescue?.(displaces, index)
    run.setPosition(index)
    await act(monitor)
  }

  async function forEach(work: (undoStep: UndoStep) => Promise<void>): Promise<void> {
    for (const undoStep of undoSteps) {
      await monitor.checkpoint()
      await work(undoStep).catch((error: unknown) => {
        throw cannot(`restore ${shortPath(run.steps[undoStep.index].path)}`, error)
      })
      monitor.advance(0.5 / undoSteps.length)
    }
  }

  // The old contents and their names must be on the disk before the journal's copy goes.
  const staged = undoSteps.flatMap(({ restores }) => restores?.staged ?? [])
  try {
    await forEach(stage)
    await flush(staged, monitor)
    await forEach(perform)
    await flush([...new Set(staged.map(file => path.dirname(file)))], monitor)
  } catch (error) {
    undoSteps.forEach(clear)
    throw error
  }
  run.forget(monitor.warn)
}
