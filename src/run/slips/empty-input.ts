import { isTable } from '../../formats/formats'
import type { Input } from '../../io/input'
import { editOrCreate } from '../../lambda/hints/edit-corrections'
import type { Job } from '../job'
import type { Reading } from '../read/reading'

/** An assertion that is never tried passes, and an edit that is never made leaves no trace. */
export function checkEmptyInput(job: Job, { file, head }: Input, { mode, format }: Reading): void {
  const { program, settings, traits, slips, isRewriting } = job
  if (settings.slurp) return
  const { steps } = program.source
  if (steps.some(step => step.kind === 'assert')) {
    const hint = "To make that an error, or to allow it, assert on all at once: --assert 'rows => rows.length > 0'."
    return slips.warn(
      { message: `there is no ${mode.noun}, so the assertion was not tried`, at: { file }, hint },
      'empty',
    )
  }
  const yieldsEdit = traits.holdsEdit && (isRewriting || traits.argumentIsResult !== 'never')
  const start = head
    .toString('latin1', 0, 64)
    .replace(/^\xef\xbb\xbf/, '')
    .trim()
  // A header or a pair of brackets says that there are no rows, so an edit of each has done all that it can.
  const holdsNoRows = mode.reads !== 'documents' && (isTable(format) ? start !== '' : start.startsWith('['))
  const remakesDocument = isRewriting && mode.reads === 'documents' && format?.shape === 'documents'
  if (!format || holdsNoRows || settings.filter || !(yieldsEdit || remakesDocument)) return
  const canCreate =
    format.printsEdits && mode.reads === 'documents' && yieldsEdit && steps.length === 1 && !settings.mode
  slips.warn(
    {
      message: `there is no ${mode.noun} to edit, so the function was not called`,
      at: { file },
      hint: 'In rows mode it is called all the same, with an empty array to add to.',
      correction: canCreate ? editOrCreate(steps[0].form) : undefined,
    },
    'empty',
  )
}
