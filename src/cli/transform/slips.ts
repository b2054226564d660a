import type { Job } from '../../run/job'
import { isTerminal, STDERR } from '../terminal/streams'

// Slips that are valid JavaScript, and so would pass without a word. The cheap tests here keep the checks unloaded.

/** Those that show in the command line alone. */
export async function checkCommand(job: Job, files: readonly string[], output: string | undefined): Promise<void> {
  const hasSuspectCode = job.program.source.forms.some(
    ({ snippet: { code } }) => (code.includes('-') || code.includes('|')) && /\.[\w$]+-\w|^\s*\..*\|/s.test(code),
  )
  const takesTwo = job.traits.usesIndex && files.length > 1
  const writesUnknown = output !== undefined && !job.settings.to
  if (hasSuspectCode || takesTwo || writesUnknown)
    await (await import('./command-slips')).warnOfCommand(job, files, output)
}

/** Those that show in what came out. */
export async function checkOutcome(job: Job): Promise<void> {
  const { counter, settings } = job
  if (counter.count === 0 || settings.filter || settings.quiet) return
  const { stray, paddedLine } = counter.oddities ?? {}
  if (stray || (paddedLine && /split\(["'] ["']\)\[/.test(job.form?.snippet.code ?? '')))
    (await import('./odd-results')).warnOfOddities(job)
  if (!counter.hadResult || isTerminal(STDERR)) (await import('./outcome-slips')).warnOfOutcome(job)
}
