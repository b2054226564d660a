import fs from 'node:fs'
import path from 'node:path'
import { digestOf, fileContent } from './content'
import { sameTree } from './copy-tree'
import { hasIndexEntries, swapIndexEntries } from './git'
import type { Digest, SavedFile, WriteRecord } from './journal/format'
import type { Run } from './journal/run'
import { move, removeWhole } from './move'
import { look, pathResolver, printableName, shortPath } from './paths'
import type { Attributes, Entry, GitStep, MkdirStep, Watcher } from './plan'
import { scratchBeside } from './scratch'
import { Tree } from './tree'

/** How to take back one step, given what is on the disk now. */
export interface Reversal {
  index: number
  /** Scratch files that the step may have left. */
  leftovers?: string[]
  /** What has happened since the run, which stands against reversing it. */
  conflict?: string
  /** Later work that the reversal would destroy. */
  displaces?: string
  /** An old content to write to `staged` beforehand. */
  restores?: { saved: SavedFile; staged: string; attributes: Attributes }
  act?(watcher: Watcher): Promise<void> | void
}

/** What the run's position says of a step. `unlikely`: it is past the position, but the position may lag. */
type Likelihood = 'done' | 'under way' | 'unlikely' | 'not done'

interface Scene {
  run: Run
  index: number
  likelihood: Likelihood
  /** The disk as it will be when the later steps have been reversed. */
  tree: Tree
}

/** Works out, changing nothing, how to take back a run from wherever it stopped. The last step comes first. */
export function reversalsOf(run: Run): Reversal[] {
  const tree = new Tree()
  const reversals: Reversal[] = []
  let position = run.position ?? Infinity
  for (let index = run.steps.length - 1; index >= 0; index--) {
    const beyond = run.positionMayLag ? 'unlikely' : 'not done'
    const likelihood = index < position ? 'done' : index === position ? 'under way' : beyond
    const reversal = { index, ...reversalOf({ run, index, likelihood, tree }) }
    if (reversal.act) position = Math.max(position, index)
    reversals.push(reversal)
  }
  return reversals
}

type Verdict = Omit<Reversal, 'index'>

function reversalOf(scene: Scene): Verdict {
  const step = scene.run.steps[scene.index]
  switch (step.kind) {
    case 'write':
      return reverseWrite(step, scene)
    case 'move':
      return reverseMove(step.path, step.to, step.entry, scene)
    case 'remove':
      return reverseMove(step.path, pathResolver()(scene.run.keptPath(scene.index)), step.entry, scene)
    case 'mkdir':
      return reverseMkdir(step, scene)
    case 'git':
      return reverseGit(step, scene)
  }
}

function reverseWrite({ path: file, before, after }: WriteRecord, { run, index, likelihood }: Scene): Verdict {
  const id = { token: run.token, index }
  const [unused, staged] = [scratchBeside(file, id, 'new'), scratchBeside(file, id, 'old')]
  const leftovers = [unused, staged]
  if (likelihood === 'not done' || (likelihood !== 'done' && look(unused))) return { leftovers }
  const now = look(file)
  const holds = ({ size, sha256 }: Digest): boolean =>
    now !== undefined && now.isFile() && now.size === size && digestOf(fileContent(file, size)) === sha256
  const untouched = holds(after)
  if (!untouched && (before ? holds(before) : !now)) return { leftovers }
  const conflict = untouched ? undefined : `${named(file)} was ${now ? 'changed' : 'removed'} since`
  const displaces = untouched || !now ? undefined : file
  if (!before) return { leftovers, conflict, displaces, act: () => fs.rmSync(file, { force: true }) }
  // The run did not change the mode or the owner, so a later change to them stays.
  const { mode, uid, gid } = now?.isFile() ? now : before
  const restores = { saved: before, staged, attributes: { mode, uid, gid, mtimeMs: before.mtimeMs } }
  return { leftovers, conflict, displaces, restores, act: () => fs.renameSync(staged, file) }
}

function reverseMove(from: string, to: string, entry: Entry, { run, index, likelihood, tree }: Scene): Verdict {
  if (likelihood === 'not done') return {}
  const [moved, occupant] = [tree.find(to), tree.find(from)]
  if (likelihood === 'unlikely' && (occupant || entry.inode === 0 || moved?.entry.inode !== entry.inode)) return {}
  const id = { token: run.token, index }
  const scratch = (file: string): string[] => [scratchBeside(file, id, 'new'), scratchBeside(file, id, 'old')]
  const leftovers = likelihood === 'under way' ? [from, to].flatMap(scratch) : undefined
  if (!moved) {
    const isBack = occupant && (likelihood === 'under way' || isUnchanged(entry, occupant.entry))
    return { leftovers, conflict: isBack ? undefined : `${named(to)} was removed or renamed since` }
  }
  const isRemoval = run.steps[index].kind === 'remove'
  if (occupant && likelihood === 'under way') {
    // A move between file systems has both names for a moment.
    if (sameTime(occupant.entry, moved.entry) && sameTree(Buffer.from(from), Buffer.from(to))) {
      tree.detach(moved)
      return { leftovers, act: watcher => removeWhole(to, id, watcher) }
    }
    // Something else took the new name first, so the move never began.
    if (!isRemoval && (entry.inode === 0 || moved.entry.inode !== entry.inode)) return { leftovers }
  }
  const folder = tree.makeFolder(path.dirname(from))
  if (folder.entry.type !== 'folder') return { conflict: `${named(path.dirname(from))} is no longer a folder` }
  tree.place(moved, folder, path.basename(from))
  const act = (watcher: Watcher): Promise<void> => {
    if (!folder.origin) fs.mkdirSync(path.dirname(from), { recursive: true })
    return move(to, from, run, index, watcher)
  }
  if (occupant) return { leftovers, act, conflict: `${named(from)} exists again`, displaces: from }
  const changed = !isRemoval && !isUnchanged(entry, moved.entry)
  return { leftovers, act, conflict: changed ? `${named(moved.origin ?? to)} was changed since` : undefined }
}

function isUnchanged(then: Entry, now: Entry): boolean {
  return then.type === now.type && (then.type !== 'file' || (then.size === now.size && sameTime(then, now)))
}

/** A copy's time is rounded, and on FAT to two seconds. */
function sameTime(a: Entry, b: Entry): boolean {
  return Math.abs(a.mtimeMs - b.mtimeMs) < (a.mtimeMs % 1000 === 0 || b.mtimeMs % 1000 === 0 ? 2000 : 10)
}

function reverseMkdir(step: MkdirStep, { likelihood, tree }: Scene): Verdict {
  const folder = likelihood === 'done' || likelihood === 'under way' ? tree.find(step.path) : undefined
  if (folder?.entry.type !== 'folder' || !tree.isEmpty(folder)) return {}
  tree.detach(folder)
  return { act: () => fs.rmdirSync(step.path) }
}

function reverseGit({ path: root, before, after }: GitStep, { likelihood }: Scene): Verdict {
  if (likelihood === 'not done') return {}
  return {
    act() {
      if (look(path.join(root, '.git')) && !hasIndexEntries(root, before)) swapIndexEntries(root, after, before)
    },
  }
}

function named(file: string): string {
  return printableName(shortPath(file))
}
