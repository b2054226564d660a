import type { Stats } from 'node:fs'
import type { Warn } from '../base/errors'
import type { Content } from './content'

/** Everything that a run does to the disk, in order. Paths are absolute, and lead through no symlink. */
export interface Plan {
  steps: Step[]
  /** What it does, for `duh undo --list`: "rewrote 2 files". */
  summary: string
}

export type Step = WriteStep | MoveStep | RemoveStep | MkdirStep | GitStep

export interface WriteStep {
  kind: 'write'
  path: string
  content: Content
  /** The file as it was read. Without it, the step makes a new file. */
  replaces?: Original
  /** Without them, the file gets what any new file gets. */
  attributes?: Attributes
}

export interface Original {
  stats: Pick<Stats, 'dev' | 'ino' | 'nlink' | 'mode' | 'uid' | 'gid' | 'size' | 'mtimeMs' | 'ctimeMs'>
  content: Content
}

export interface Attributes {
  mode: number
  uid: number
  gid: number
  mtimeMs?: number
}

/** `to` is free when the step's turn comes. */
export interface MoveStep {
  kind: 'move'
  path: string
  to: string
  entry: Entry
}

/** Takes what is at `path` out of the way, and into the journal. */
export interface RemoveStep {
  kind: 'remove'
  path: string
  entry: Entry
}

export interface MkdirStep {
  kind: 'mkdir'
  path: string
}

/** Swaps entries of the index of the repository at `path`. They are lines of `git ls-files --stage`, byte by byte. */
export interface GitStep {
  kind: 'git'
  path: string
  before: string[]
  after: string[]
}

/** Enough to tell whether a moved thing is still the same. */
export interface Entry {
  type: 'file' | 'folder' | 'other'
  size: number
  mtimeMs: number
  /** 0 if other names share it. */
  inode: number
}

export function entryOf(stats: Stats): Entry {
  const type = stats.isFile() ? 'file' : stats.isDirectory() ? 'folder' : 'other'
  return { type, size: stats.size, mtimeMs: stats.mtimeMs, inode: type === 'folder' || stats.nlink < 2 ? stats.ino : 0 }
}

/** The caller's view of work on the disk. */
export interface Watcher {
  /** Called often, wherever it is safe to stop. It stops the work by throwing. */
  checkpoint(): Promise<void> | void
  /** Another share of the work, which adds up to 1, is done. */
  advance(share: number): void
  warn: Warn
  inform(message: string): void
}
