import type { Trap } from '../../lambda/traps/trap'
import type { Mode } from '../../modes/mode'
import type { Job } from '../job'

/** Reports the traps that the code alone shows, and has the others reported when a value springs them. */
export function armTraps(job: Job, mode: Mode): void {
  const { program, settings, slips } = job
  const byLine = mode.reads === 'by-line' && !mode.gathers && !mode.splitsLines && !settings.nulEndsLines
  const holds: Record<NonNullable<Trap['onlyWhen']>, boolean> = {
    filtering: settings.filter === true,
    'by-line': byLine,
    'keeping-endings': byLine && settings.explicitEol === undefined,
    'whole-text': mode.reads === 'whole-text',
    'not-writing': !job.isWriting,
  }
  for (const [number, trap] of program.traps.entries()) {
    const kind = `trap ${number}`
    if (trap.onlyWhen && !holds[trap.onlyWhen]) continue
    const report = (value?: unknown): void => {
      const isSaid = slips.isSettled(kind) || (trap.isAboutCells && slips.count > 0)
      if (!isSaid) slips[trap.makesGarbage ? 'refuse' : 'warn'](trap.slip(value))
      slips.settle(kind)
      trap.onSprung = undefined
    }
    if (trap.probe) trap.onSprung = report
    else report()
  }
}
