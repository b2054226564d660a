import path from 'node:path'
import { discard } from '../disk'
import type { ChangePlan, PlanStep, Monitor, WriteStep } from '../plan'
import { newToken, scratchBeside } from '../scratch'
import { Spool } from '../spool'
import type { StepRecord } from './format'
import { recordOf } from './record'
import type { Run } from './run'

/** The run for `--no-undo`: it can be rolled back while the process lives, and leaves no copy behind. */
export async function inMemoryRun(plan: ChangePlan, monitor: Monitor): Promise<Run> {
  const token = newToken()
  const steps = await withOwnCopies(plan.steps, monitor)
  let records: StepRecord[] | undefined
  const run: Run = {
    token,
    // Only a rollback asks, so most runs hash nothing. A step's index serves as its offset.
    get steps() {
      return (records ??= steps.map(recordOf))
    },
    position: 0,
    positionMayLag: false,
    setPosition(index) {
      run.position = index
    },
    syncPosition() {},
    savedContent: ({ offset }) => (steps[offset] as Required<WriteStep>).replaces.content,
    keptPath: index => scratchBeside(steps[index].path, { token, index }, 'kept'),
    finish(warn) {
      for (const [index, { kind }] of steps.entries()) if (kind === 'remove') discard(run.keptPath(index), warn)
    },
    forget() {},
  }
  return run
}

/** An old content that is read from the file itself is gone once the file is replaced. */
async function withOwnCopies(steps: PlanStep[], monitor: Monitor): Promise<PlanStep[]> {
  const spool = new Spool()
  const copied = [...steps]
  for (const [index, step] of steps.entries()) {
    if (step.kind !== 'write' || !step.replaces) continue
    const writer = spool.open(step.path, path.dirname(step.path))
    for (const chunk of step.replaces.content.chunks()) {
      writer.write(chunk)
      await monitor.checkpoint()
    }
    copied[index] = { ...step, replaces: { ...step.replaces, content: writer.content() } }
  }
  return copied
}
