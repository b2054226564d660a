import fs from 'node:fs'
import path from 'node:path'
import type { Warn } from '../../base/errors'
import { fileContent, type Content } from '../content'
import { FILES, type SavedFile, type StepRecord } from './format'
import { deleteRun } from './history'

/** The record of a plan: what it takes to reverse it, and how far it has come. */
export interface Run {
  token: string
  steps: StepRecord[]
  /** The step under way. Those before it are done, and those after it are not. A finished run has no position. */
  position: number | undefined
  /** The machine has stopped since, so the position may lag behind what was done. */
  positionMayLag: boolean
  setPosition(index: number): void
  syncPosition(): void
  savedContent(saved: SavedFile): Content
  /** Where the `remove` step at `index` puts what it removes. */
  keptPath(index: number): string
  /** Every step is done. */
  finish(warn: Warn): void
  /** Every step is reversed. */
  forget(warn: Warn): void
}

/** A run in the journal. Its position is the size of a file, which takes one system call to set and cannot be torn. */
export function storedRun(folder: string, state: Pick<Run, 'token' | 'steps' | 'position' | 'positionMayLag'>): Run {
  const positionFile = path.join(folder, FILES.position)
  let descriptor: number | undefined

  function close(): void {
    const open = descriptor
    descriptor = undefined
    if (open !== undefined) fs.closeSync(open)
  }

  return {
    ...state,
    setPosition(index) {
      if (this.position === undefined) {
        // Made aside: for a moment an empty file would say that nothing was done.
        fs.writeFileSync(`${positionFile}.tmp`, Buffer.alloc(index), { mode: 0o600 })
        fs.renameSync(`${positionFile}.tmp`, positionFile)
      }
      fs.ftruncateSync((descriptor ??= fs.openSync(positionFile, 'r+')), index)
      this.position = index
    },
    syncPosition() {
      if (descriptor !== undefined) fs.fsyncSync(descriptor)
    },
    savedContent: ({ size, offset }) => fileContent(path.join(folder, FILES.saved), size, offset),
    keptPath: index => path.join(folder, `kept-${index}`),
    finish() {
      close()
      fs.unlinkSync(positionFile)
    },
    forget(warn) {
      close()
      deleteRun(folder, warn)
    },
  }
}
