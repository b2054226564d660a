import fs from 'node:fs'
import path from 'node:path'
import { attributesOf, type Attributes } from '../attributes'
import { digestOf, fileContent } from '../content'
import { sameTree } from '../copy-tree'
import { hasIndexEntries, swapIndexEntries } from '../git'
import type { Digest, SavedFile, WriteRecord } from '../journal/format'
import type { Run } from '../journal/run'
import { move, removeWhole } from '../move'
import { lstatIfAny, pathResolver, printableName, shortPath } from '../paths'
import type { EntryStats, GitStep, MkdirStep, Monitor } from '../plan'
import { scratchBeside } from '../scratch'
import { DiskModel } from '../disk-model'

/** How to take back one step, given what is on the disk now. */
export interface UndoStep {
  index: number
  /** Scratch files that the step may have left. */
  leftovers?: string[]
  /** What has happened since the run, which stands against reversing it. */
  conflict?: string
  /** Later work that undoing it would destroy. */
  displaces?: string
  /** An old content to write to `staged` beforehand. */
  restores?: { saved: SavedFile; staged: string; attributes: Attributes }
  act?(monitor: Monitor): Promise<void> | void
}

/** What the run's position says of a step. `unlikely`: it is past the position, but the position may lag. */
type StepStatus = 'done' | 'under way' | 'unlikely' | 'not done'

interface StepState {
  run: Run
  index: number
  status: StepStatus
  /** The disk as it will be when the later steps have been reversed. */
  model: DiskModel
}

/** Works out, changing nothing, how to take back a run from wherever it stopped. The last step comes first. */
export function planUndo(run: Run): UndoStep[] {
  const model = new DiskModel()
  const undoSteps: UndoStep[] = []
  const madeFolders = run.steps.some(step => step.kind === 'mkdir')
  let position = run.position ?? Infinity
  for (let index = run.steps.length - 1; index >= 0; index--) {
    const beyond = run.positionMayLag ? 'unlikely' : 'not done'
    const status = index < position ? 'done' : index === position ? 'under way' : beyond
    const undoStep = { index, ...undoActionOf({ run, index, status, model }) }
    if (undoStep.act) position = Math.max(position, index)
    if (madeFolders) noteRemovals(model, run.steps[index], undoStep)
    undoSteps.push(undoStep)
  }
  return undoSteps
}

/** A folder that the run made is removed only if it will be empty by then. */
function noteRemovals(model: DiskModel, step: Run['steps'][number], { leftovers = [], act }: UndoStep): void {
  if (step.kind !== 'write') return
  for (const file of act && !step.before ? [step.path, ...leftovers] : leftovers) {
    const node = model.find(file)
    if (node) model.detach(node)
  }
}

type UndoAction = Omit<UndoStep, 'index'>

function undoActionOf(state: StepState): UndoAction {
  const step = state.run.steps[state.index]
  switch (step.kind) {
    case 'write':
      return undoWrite(step, state)
    case 'move':
      return undoMove(step.path, step.to, step.entry, state)
    case 'remove':
      return undoMove(step.path, pathResolver()(state.run.keptPath(state.index)), step.entry, state)
    case 'mkdir':
      return undoMkdir(step, state)
    case 'git':
      return undoGit(step, state)
  }
}

function undoWrite({ path: file, before, after }: WriteRecord, { run, index, status }: StepState): UndoAction {
  const id = { token: run.token, index }
  const [unused, staged] = [scratchBeside(file, id, 'new'), scratchBeside(file, id, 'old')]
  const leftovers = [unused, staged]
  if (status === 'not done' || (status !== 'done' && lstatIfAny(unused))) return { leftovers }
  const now = lstatIfAny(file)
  const holds = ({ size, sha256 }: Digest): boolean =>
    now !== undefined && now.isFile() && now.size === size && digestOf(fileContent(file, size)) === sha256
  const untouched = holds(after)
  if (!untouched && (before ? holds(before) : !now)) return { leftovers }
  const conflict = untouched ? undefined : `${named(file)} was ${now ? 'changed' : 'removed'} since`
  const displaces = untouched || !now ? undefined : file
  if (!before) return { leftovers, conflict, displaces, act: () => fs.rmSync(file, { force: true }) }
  // The run kept the attributes, so a later change to them stays.
  const attributes = now?.isFile() ? attributesOf(file, now) : before
  const restores = { saved: before, staged, attributes: { ...attributes, mtimeMs: before.mtimeMs } }
  return { leftovers, conflict, displaces, restores, act: () => fs.renameSync(staged, file) }
}

function undoMove(from: string, to: string, entry: EntryStats, { run, index, status, model }: StepState): UndoAction {
  if (status === 'not done') return {}
  const [moved, occupant] = [model.find(to), model.find(from)]
  if (status === 'unlikely' && (occupant || entry.inode === 0 || moved?.entry.inode !== entry.inode)) return {}
  const id = { token: run.token, index }
  const scratch = (file: string): string[] => [scratchBeside(file, id, 'new'), scratchBeside(file, id, 'old')]
  const leftovers = status === 'under way' ? [from, to].flatMap(scratch) : undefined
  if (!moved) {
    const isBack = occupant && (status === 'under way' || isUnchanged(entry, occupant.entry))
    return { leftovers, conflict: isBack ? undefined : `${named(to)} was removed or renamed since` }
  }
  const isRemoval = run.steps[index].kind === 'remove'
  if (occupant && status === 'under way') {
    // A move between file systems has both names for a moment.
    if (sameTime(occupant.entry, moved.entry) && sameTree(Buffer.from(from), Buffer.from(to))) {
      model.detach(moved)
      return { leftovers, act: monitor => removeWhole(to, id, monitor) }
    }
    // Something else took the new name first, so the move never began.
    if (!isRemoval && (entry.inode === 0 || moved.entry.inode !== entry.inode)) return { leftovers }
  }
  const folder = model.makeFolder(path.dirname(from))
  if (folder.entry.type !== 'folder') return { conflict: `${named(path.dirname(from))} is no longer a folder` }
  model.place(moved, folder, path.basename(from))
  const act = (monitor: Monitor): Promise<void> => {
    if (!folder.origin) fs.mkdirSync(path.dirname(from), { recursive: true })
    return move(to, from, run, index, monitor)
  }
  if (occupant) return { leftovers, act, conflict: `${named(from)} exists again`, displaces: from }
  const changed = !isRemoval && !isUnchanged(entry, moved.entry)
  return { leftovers, act, conflict: changed ? `${named(moved.origin ?? to)} was changed since` : undefined }
}

function isUnchanged(then: EntryStats, now: EntryStats): boolean {
  return then.type === now.type && (then.type !== 'file' || (then.size === now.size && sameTime(then, now)))
}

/** A copy's time is rounded, and on FAT to two seconds. */
function sameTime(a: EntryStats, b: EntryStats): boolean {
  return Math.abs(a.mtimeMs - b.mtimeMs) < (a.mtimeMs % 1000 === 0 || b.mtimeMs % 1000 === 0 ? 2000 : 10)
}

function undoMkdir(step: MkdirStep, { status, model }: StepState): UndoAction {
  const folder = status === 'done' || status === 'under way' ? model.find(step.path) : undefined
  if (folder?.entry.type !== 'folder' || !model.isEmpty(folder)) return {}
  model.detach(folder)
  return { act: () => fs.rmdirSync(step.path) }
}

function undoGit({ path: root, before, after }: GitStep, { status }: StepState): UndoAction {
  if (status === 'not done') return {}
  return {
    act() {
      if (lstatIfAny(path.join(root, '.git')) && !hasIndexEntries(root, before)) swapIndexEntries(root, after, before)
    },
  }
}

function named(file: string): string {
  return printableName(shortPath(file))
}
