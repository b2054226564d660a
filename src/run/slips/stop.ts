import type { Correction } from '../../base/errors'
import type { Item } from '../../formats/format'
import type { Input } from '../../io/input'
import { codeCorrection } from '../../lambda/hints/rename'
import { bodyOf } from '../../lambda/parse/form'
import type { Job } from '../job'
import { outlasts } from '../read/batches'

/** A pipe that stays open this long is taken to have more to come. */
const PATIENCE_MS = 200

export async function leftUnread(
  batches: Iterator<readonly Item[]> | AsyncIterator<readonly Item[]>,
  input: Input | undefined,
): Promise<boolean> {
  input?.stopBlocking?.()
  for (;;) {
    const next = Promise.resolve(batches.next())
    if (input?.live && (await outlasts(next, PATIENCE_MS))) return true
    const { done, value } = await next.catch(() => ({ done: true, value: [] }))
    if (done || value.length > 0) return !done
  }
}

/** `false` stops the reading, where a plain condition was most likely meant to choose lines. */
export function warnOfStop(job: Job, file: string, { line }: Item): void {
  job.slips.warn(
    {
      message: `false ${job.isRewriting ? 'cut the file short' : 'stopped the reading'} here, as it does without --filter`,
      at: { file, line },
      hint: '--filter keeps the lines that pass a test, and null drops one line.',
      correction: job.traits.hasFalse || job.traits.usesIndex ? undefined : skipInstead(job),
    },
    'stop',
  )
}

/** `test && value` gives values, which a filter would not print. */
function skipInstead({ program, traits }: Job): Correction | undefined {
  const { steps } = program.source
  const { form } = steps[0]
  if (form?.kind === 'function' && form.node.generator) return undefined
  const [result] = form && form.kind !== 'point-free' ? bodyOf(form).implied : []
  if (traits.resultShape !== 'verdicts' && result?.type === 'LogicalExpression' && result.operator === '&&')
    return codeCorrection(form!, [{ start: result.end, end: result.end, text: ' || null' }])
  if (steps.length === 1) return { add: ['--filter'] }
  const first = program.steps[0].traits
  return form && result && first.resultShape === 'verdicts'
    ? codeCorrection(form, [
        { start: result.start, end: result.start, text: '(' },
        { start: result.end, end: result.end, text: ') || null' },
      ])
    : undefined
}
