import fs from 'node:fs'
import path from 'node:path'
import { createFile, discard, syncFolder } from './disk'
import { cannot } from './failure'
import type { Run } from './journal/run'
import { look, shortPath } from './paths'
import type { Watcher } from './plan'
import type { Reversal } from './reversals'
import { scratchBeside } from './scratch'

/** Takes a run back and forgets it. If that stops half-way, the run's position says where to go on from. */
export async function reverse(
  run: Run,
  reversals: Reversal[],
  watcher: Watcher,
  rescue?: (file: string, index: number) => Promise<void>,
): Promise<void> {
  const clear = ({ leftovers = [] }: Reversal): void => leftovers.forEach(file => discard(file, watcher.warn))
  async function forEach(work: (reversal: Reversal) => Promise<void>): Promise<void> {
    for (const reversal of reversals) {
      try {
        await watcher.checkpoint()
        await work(reversal)
      } catch (error) {
        reversals.forEach(clear)
        throw cannot(`restore ${shortPath(run.steps[reversal.index].path)}`, error)
      }
      watcher.advance(0.5 / reversals.length)
    }
  }

  await forEach(async reversal => {
    clear(reversal)
    await stageOldContent(run, reversal, watcher)
  })
  await forEach(async ({ index, displaces, act }) => {
    if (!act) return
    if (displaces) await rescue?.(displaces, index)
    run.setPosition(index)
    await act(watcher)
  })
  // The old contents must have their names on the disk before the journal's copy goes.
  const restored = reversals.filter(({ restores }) => restores).map(({ index }) => path.dirname(run.steps[index].path))
  for (const folder of new Set(restored)) syncFolder(folder)
  run.forget(watcher.warn)
}

async function stageOldContent(run: Run, { index, restores }: Reversal, watcher: Watcher): Promise<void> {
  if (!restores) return
  const staged = scratchBeside(run.steps[index].path, { token: run.token, index }, 'old')
  if (!look(path.dirname(staged))) fs.mkdirSync(path.dirname(staged), { recursive: true })
  await createFile(
    staged,
    run.savedContent(restores.saved),
    { attributes: restores.attributes, durable: true },
    watcher,
  )
}
