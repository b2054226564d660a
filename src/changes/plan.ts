import type { Stats } from 'node:fs'
import type { Warn } from '../base/errors'
import type { Attributes } from './attributes'
import type { Content } from './content'

/** Everything that a run does to the disk, in order. Paths are absolute, and lead through no symlink. */
export interface ChangePlan {
  steps: PlanStep[]
  /** What it does, for `duh undo --list`: "rewrote 2 files". */
  summary: string
}

export type PlanStep = WriteStep | MoveStep | RemoveStep | MkdirStep | GitStep

export interface WriteStep {
  kind: 'write'
  path: string
  content: Content
  /** The file as it was read. Without it, the step makes a new file. */
  replaces?: OriginalFile
  /** Without them, the file gets what any new file gets. */
  attributes?: Attributes
}

export interface OriginalFile {
  stats: Pick<Stats, 'dev' | 'ino' | 'nlink' | 'mode' | 'uid' | 'gid' | 'size' | 'mtimeMs' | 'ctimeMs'>
  content: Content
}

/** `to` is free when the step's turn comes. */
export interface MoveStep {
  kind: 'move'
  path: string
  to: string
  entry: EntryStats
}

/** Takes what is at `path` out of the way, and into the journal. */
export interface RemoveStep {
  kind: 'remove'
  path: string
  entry: EntryStats
}

export interface MkdirStep {
  kind: 'mkdir'
  path: string
}

/** Swaps entries of the index of the repository at `path`. `indexEntries` says what they look like. */
export interface GitStep {
  kind: 'git'
  path: string
  before: string[]
  after: string[]
}

/** Enough of a file's or folder's stats to tell whether it has changed since it was moved. */
export interface EntryStats {
  type: 'file' | 'folder' | 'other'
  size: number
  mtimeMs: number
  /** 0 for a file with several hard links, which its inode does not identify. */
  inode: number
}

export function entryStatsOf(stats: Stats): EntryStats {
  const type = stats.isFile() ? 'file' : stats.isDirectory() ? 'folder' : 'other'
  return { type, size: stats.size, mtimeMs: stats.mtimeMs, inode: type === 'folder' || stats.nlink < 2 ? stats.ino : 0 }
}

/** How work on the disk reports its progress and warnings, and learns that it must stop. */
export interface Monitor {
  /** Called often, wherever it is safe to stop. It stops the work by throwing. */
  checkpoint(): Promise<void> | void
  /** Another share of the work, which adds up to 1, is done. */
  advance(share: number): void
  warn: Warn
  inform(message: string): void
}
