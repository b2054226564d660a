import { Interrupted } from '../../base/errors'
import { applyPlan } from '../../changes/apply'
import type { ChangePlan, Monitor } from '../../changes/plan'
import type { Invocation } from '../../options/table'
import { quotedCommand } from '../terminal/command-line'
import { startProgress } from '../terminal/progress'
import { inform, outliveClosedPipe, stdout, warn } from '../terminal/streams'

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const
const LISTEN_EVERY_MS = 25
const LONGEST_COMMAND = 300

/**
 * Runs work on the disk under a progress bar. A signal stops it at its next checkpoint, from where it can roll back.
 * At any other time a signal ends the process at once, which a handler could not do during the user's own loop.
 */
export async function withMonitor<Result>(label: string, work: (monitor: Monitor) => Promise<Result>): Promise<Result> {
  outliveClosedPipe()
  stdout.flush()
  const progress = startProgress(label, 1, 'share')
  let interrupted = false
  let nextListen = 0
  const interrupt = (): void => void (interrupted = true)

  async function listen(): Promise<void> {
    await new Promise(setImmediate)
    nextListen = Date.now() + LISTEN_EVERY_MS
    progress.advance(0)
    if (interrupted) throw new Interrupted('interrupted')
  }

  for (const signal of SIGNALS) process.on(signal, interrupt)
  try {
    const checkpoint = (): Promise<void> | void => (Date.now() < nextListen ? undefined : listen())
    return await work({ checkpoint, advance: progress.advance, warn, inform })
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupt)
    progress.finish()
  }
}

/** Applies a plan, and says how to take it back. */
export async function carryOut(plan: ChangePlan, { options, argv }: Invocation): Promise<void> {
  const settings = { undo: options.undo !== false, force: options.force === true, command: commandText(argv) }
  await withMonitor('Applying', monitor => applyPlan(plan, settings, monitor))
  const summary = plan.summary[0].toUpperCase() + plan.summary.slice(1)
  inform(settings.undo ? `${summary}. To take it back: duh undo` : `${summary}.`)
}

function commandText(argv: string[]): string {
  const text = quotedCommand(argv.slice(0, LONGEST_COMMAND)).replace(/\p{Cc}+/gu, ' ')
  return text.length > LONGEST_COMMAND ? text.slice(0, LONGEST_COMMAND) + '...' : text
}
