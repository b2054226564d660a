import { printableName } from '../../changes/paths'
import { planRewrites, type Rewrite } from '../../changes/plan-rewrites'
import { asking } from './ask'
import type { Invocation, Options } from '../../options/table'
import type { Difference } from './show-diff'
import { hasReportedSlip } from '../terminal/report'
import { inform, isTerminal, STDERR, STDIN, stdout, warn } from '../terminal/streams'
import { carryOut } from './carry-out'

/** Whether the command only shows what would change. */
export function onlyReviews({ diff, dryRun, check }: Options): boolean {
  return Boolean(diff || dryRun || check)
}

/** With both `--check` and `--diff` only the diff is printed, so that it stays a patch. */
export async function review(difference: Difference, { diff, dryRun }: Options): Promise<void> {
  if (diff || dryRun) await (await import('./show-diff')).showPatch(difference)
  else stdout.text(printableName(difference.name) + '\n')
}

/** Writes the files, or under `--confirm` those that the user agrees to. */
export async function applyRewrites(rewrites: Rewrite[], stdinIsTaken: boolean, invocation: Invocation): Promise<void> {
  const { confirm, backup = false } = invocation.options
  const wanted = confirm && rewrites.length > 0 ? await confirmed(rewrites, stdinIsTaken) : rewrites
  if (wanted.length === 0 || !(await writesDespiteSlip(invocation.options))) return inform('Nothing changed.')
  await carryOut(planRewrites(wanted, backup, warn), invocation)
}

/** A person who has just been warned gets to say no. A script goes ahead. */
async function writesDespiteSlip({ inPlace, confirm, force }: Options): Promise<boolean> {
  if (!inPlace || confirm || force || !hasReportedSlip() || !isTerminal(STDIN) || !isTerminal(STDERR)) return true
  const remedy = 'Pass --force to write without being asked.'
  return asking({ stdinIsTaken: false, remedy }, asker => asker.confirm('Write all the same?'))
}

async function confirmed(rewrites: Rewrite[], stdinIsTaken: boolean): Promise<Rewrite[]> {
  const { showDiff } = await import('./show-diff')
  const remedy = '--confirm needs an answer for each file. Leave it out, or look first with --diff.'
  return asking({ stdinIsTaken, remedy }, async asker => {
    const wanted: Rewrite[] = []
    for (const [position, rewrite] of rewrites.entries()) {
      await showDiff(rewrite)
      const consent = await asker.confirmEach(`Write ${printableName(rewrite.name)}?`)
      if (consent === 'all') return wanted.concat(rewrites.slice(position))
      if (consent === 'quit') break
      if (consent === 'yes') wanted.push(rewrite)
    }
    return wanted
  })
}
