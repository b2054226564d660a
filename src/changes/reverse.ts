import fs from 'node:fs'
import path from 'node:path'
import { createFile, discard } from './disk'
import { cannot } from './failure'
import { flush } from './flush'
import type { Run } from './journal/run'
import { look, shortPath } from './paths'
import type { Watcher } from './plan'
import type { Reversal } from './reversals'

/** Takes a run back and forgets it. If that stops half-way, the run's position says where to go on from. */
export async function reverse(
  run: Run,
  reversals: Reversal[],
  watcher: Watcher,
  rescue?: (file: string, index: number) => Promise<void>,
): Promise<void> {
  const clear = ({ leftovers = [] }: Reversal): void => leftovers.forEach(file => discard(file, watcher.warn))

  async function stage(reversal: Reversal): Promise<void> {
    clear(reversal)
    if (!reversal.restores) return
    const { saved, staged, attributes } = reversal.restores
    if (!look(path.dirname(staged))) fs.mkdirSync(path.dirname(staged), { recursive: true })
    await createFile(staged, run.savedContent(saved), { attributes }, watcher)
  }

  async function perform({ index, displaces, act }: Reversal): Promise<void> {
    if (!act) return
    if (displaces) await rescue?.(displaces, index)
    run.setPosition(index)
    await act(watcher)
  }

  async function forEach(work: (reversal: Reversal) => Promise<void>): Promise<void> {
    for (const reversal of reversals) {
      await watcher.checkpoint()
      await work(reversal).catch((error: unknown) => {
        throw cannot(`restore ${shortPath(run.steps[reversal.index].path)}`, error)
      })
      watcher.advance(0.5 / reversals.length)
    }
  }

  // The old contents and their names must be on the disk before the journal's copy goes.
  const staged = reversals.flatMap(({ restores }) => restores?.staged ?? [])
  try {
    await forEach(stage)
    await flush(staged, watcher)
    await forEach(perform)
    await flush([...new Set(staged.map(file => path.dirname(file)))], watcher)
  } catch (error) {
    reversals.forEach(clear)
    throw error
  }
  run.forget(watcher.warn)
}
