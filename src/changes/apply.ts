import fs from 'node:fs'
import { DuhError, reasonOf } from '../base/errors'
import { CHUNK } from './content'
import { createFile, renameToFreeName } from './disk'
import { attempt, cannot, NOTHING_CHANGED, withOutcome } from './failure'
import { FEW_FILES, flush } from './flush'
import { swapIndexEntries } from './git'
import { isUnfinished, prune, runIds } from './journal/history'
import { lock } from './journal/lock'
import { recordRun } from './journal/record'
import { inMemoryRun } from './journal/in-memory'
import type { Run } from './journal/run'
import { NoStateFolder, stateFolder } from './journal/state-folder'
import { move } from './move'
import { lstatIfAny, shortPath } from './paths'
import type { ChangePlan, PlanStep, Monitor, WriteStep } from './plan'
import { planUndo } from './undo/plan-undo'
import { applyUndo } from './undo/apply-undo'
import { scratchBeside } from './scratch'

export interface ApplyOptions {
  /** Whether the journal keeps the run for `duh undo`. */
  undo: boolean
  force: boolean
  /** The command line, for `duh undo --list`. */
  command: string
}

/** Carries out a plan: all of it, or none. */
export async function applyPlan(plan: ChangePlan, options: ApplyOptions, monitor: Monitor): Promise<void> {
  let release: (() => void) | undefined
  try {
    let run: Run
    try {
      release = await takeLock(options, monitor)
      for (const step of plan.steps) if (step.kind === 'write') checkUnchanged(step)
      run = await startRun(plan, options, monitor)
    } catch (error) {
      throw withOutcome(error, NOTHING_CHANGED)
    }
    try {
      // A file is staged beside its place, so the folders that come first in the plan are made before that.
      const steps = [...plan.steps.entries()]
      const folders = plan.steps.findIndex(step => step.kind !== 'mkdir')
      await performSteps(steps.slice(0, folders), run, monitor)
      await stageFiles(plan.steps, run, options, monitor)
      await performSteps(steps.slice(folders), run, monitor)
    } catch (error) {
      throw withOutcome(error, await rollBack(run, options, monitor))
    }
    tidyUp(run, options, monitor)
  } finally {
    release?.()
  }
}

async function takeLock({ undo }: ApplyOptions, monitor: Monitor): Promise<(() => void) | undefined> {
  try {
    return await lock(monitor)
  } catch (error) {
    if (error instanceof DuhError && !(error instanceof NoStateFolder)) throw error
    if (undo) throw journalFailure(error)
    return undefined
  }
}

async function startRun(plan: ChangePlan, { undo, command }: ApplyOptions, monitor: Monitor): Promise<Run> {
  try {
    if (!undo) return await inMemoryRun(plan, monitor)
    const [latest] = runIds()
    if (latest && isUnfinished(latest)) monitor.warn(`run ${latest} was cut short; duh undo ${latest} takes it back`)
    return await recordRun(plan, command, monitor)
  } catch (error) {
    throw undo ? journalFailure(error) : cannot('set the old contents aside', error)
  }
}

function journalFailure(error: unknown): DuhError {
  const hint = 'Set XDG_STATE_HOME to a folder of yours with room, or pass --no-undo to go ahead without a journal.'
  if (error instanceof NoStateFolder) return new DuhError(error.message, { hint })
  return cannot(`write the journal in ${stateFolder()}`, error, hint)
}

function checkUnchanged({ path, replaces }: WriteStep): void {
  if (!replaces) return
  const [then, now] = [replaces.stats, attempt(`look at ${path}`, () => lstatIfAny(path))]
  // Replacing one hard link changes the ctime of the others.
  const same = now?.ino === then.ino && now.size === then.size && now.mtimeMs === then.mtimeMs
  if (same && (then.nlink > 1 || now.ctimeMs === then.ctimeMs)) return
  throw new DuhError('the file changed while duh was running, so it is not overwritten', {
    at: { file: shortPath(path) },
    hint: 'Run the command again.',
  })
}

async function stageFiles(steps: PlanStep[], run: Run, { undo, force }: ApplyOptions, monitor: Monitor): Promise<void> {
  const toFlush: string[] = []
  const replacesAny = steps.some(step => step.kind === 'write' && step.replaces)
  for (const [index, step] of steps.entries()) {
    if (step.kind !== 'write') continue
    const staged = scratchBeside(step.path, { token: run.token, index }, 'new')
    try {
      await createFile(
        staged,
        step.content,
        { attributes: step.attributes, needsOwner: !force, name: step.path },
        monitor,
      )
    } catch (error) {
      throw cannot(actionOf(step), error)
    }
    // Many small files need not wait for the disk, since their old contents are safe in the journal.
    const mayLag = undo && steps.length > FEW_FILES && step.content.size <= CHUNK
    if (replacesAny && !mayLag) toFlush.push(staged)
    monitor.advance(0.5 / steps.length)
  }
  await flush(toFlush, monitor).catch((error: unknown) => {
    throw cannot('write the new contents', error)
  })
}

async function performSteps(steps: [number, PlanStep][], run: Run, monitor: Monitor): Promise<void> {
  for (const [index, step] of steps) {
    await monitor.checkpoint()
    if (step.kind === 'write') checkUnchanged(step)
    try {
      run.setPosition(index)
      await perform(step, run, index, monitor)
    } catch (error) {
      throw cannot(actionOf(step), error)
    }
    monitor.advance((step.kind === 'write' ? 0.5 : 1) / run.steps.length)
  }
}

function perform(step: PlanStep, run: Run, index: number, monitor: Monitor): Promise<void> | void {
  switch (step.kind) {
    case 'write': {
      const staged = scratchBeside(step.path, { token: run.token, index }, 'new')
      return step.replaces ? fs.renameSync(staged, step.path) : renameToFreeName(staged, step.path)
    }
    case 'move':
      return move(step.path, step.to, run, index, monitor)
    case 'remove':
      return move(step.path, run.keptPath(index), run, index, monitor)
    case 'mkdir':
      return fs.mkdirSync(step.path)
    case 'git':
      return swapIndexEntries(step.path, step.before, step.after)
  }
}

const verbs = { write: 'write', move: 'move', remove: 'replace', mkdir: 'make the folder', git: 'stage renames in' }

function actionOf({ kind, path }: PlanStep): string {
  return `${verbs[kind]} ${shortPath(path)}`
}

/** Undoes the steps done so far. Returns a sentence for the user on the state of the files. */
async function rollBack(run: Run, { undo }: ApplyOptions, monitor: Monitor): Promise<string> {
  try {
    // A file that another program has changed since is left as it is.
    const undoSteps = planUndo(run).map(undoStep =>
      undoStep.conflict && run.steps[undoStep.index].kind === 'write'
        ? { index: undoStep.index, leftovers: undoStep.leftovers }
        : undoStep,
    )
    await applyUndo(run, undoSteps, { ...monitor, checkpoint() {}, advance() {} })
    return NOTHING_CHANGED
  } catch (error) {
    const remedy = undo ? 'When that is mended, duh undo finishes it.' : 'Some files are changed, and some are not.'
    return `Taking back what was done failed too: ${reasonOf(error)}.\n${remedy}`
  }
}

/** The plan is carried out, so a failure here is no reason to take it back. */
function tidyUp(run: Run, { undo }: ApplyOptions, { warn }: Monitor): void {
  try {
    run.finish(warn)
    if (undo) prune(warn)
  } catch (error) {
    warn(`cannot tidy the journal: ${reasonOf(error)}`)
  }
}
