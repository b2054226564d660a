import fs from 'node:fs'
import path from 'node:path'
import { errorCode } from '../base/errors'
import { copyTree } from './copy-tree'
import { discard, renameToFreeName } from './disk'
import { flush } from './flush'
import type { Run } from './journal/run'
import type { Monitor } from './plan'
import { scratchBeside, type StepId } from './scratch'

/** Moves anything to a free name, as step `index` of `run`. At every moment one of the two names holds all of it. */
export async function move(from: string, to: string, run: Run, index: number, monitor: Monitor): Promise<void> {
  try {
    return renameToFreeName(from, to)
  } catch (error) {
    if (errorCode(error) !== 'EXDEV') throw error
  }
  const id = { token: run.token, index }
  const copy = scratchBeside(to, id, 'new')
  run.syncPosition()
  await copyTree(from, copy, monitor)
  renameToFreeName(copy, to)
  await flush([path.dirname(to)], monitor)
  removeWhole(from, id, monitor)
}

/** Deletes a tree that has been copied, renaming it first so that a crash leaves no half-deleted tree under its name. */
export function removeWhole(file: string, id: StepId, { warn }: Monitor): void {
  const rest = scratchBeside(file, id, 'old')
  fs.renameSync(file, rest)
  discard(rest, warn)
}
