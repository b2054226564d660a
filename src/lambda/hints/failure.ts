import { DuhError, type Place } from '../../base/errors'
import { PROBE_CALL, type Piece } from '../compile/code-text'
import { placeInCode } from '../compile/script'
import type { ProgramSource } from '../parse/source'

/** What the code was working on when it failed. */
export interface Circumstances {
  at: Place
  /** What to call the item: `line`, `row`, ... */
  label: string
  item: unknown
  inTable: boolean
  modeNames: readonly string[]
}

export async function explainFailure(
  error: unknown,
  source: ProgramSource,
  pieces: readonly Piece[],
  circumstances?: Circumstances,
): Promise<DuhError> {
  const { itemLine, remedyFor } = await import('./failure-hints')
  const item = circumstances ? [itemLine(circumstances)] : []
  const place = placeInCode(pieces, error)
  if (error instanceof DuhError) {
    if (error.at.file !== undefined) return error
    error.at = { ...circumstances?.at }
    error.details = [...(place?.lines ?? []), ...error.details, ...item]
    return error
  }
  const inModule = (await import('../loader/modules')).moduleExcerpt(error) ?? []
  const anywhere = inModule.length > 0 ? [] : source.steps.flatMap(step => step.form?.snippet.code.split('\n', 1) ?? [])
  return new DuhError(messageOf(error), {
    at: circumstances?.at,
    details: [...inModule, ...(place?.lines ?? (circumstances ? anywhere : [])), ...item],
    ...(inModule.length > 0 && error instanceof ReferenceError
      ? { hint: 'A module must import what it uses.' }
      : await remedyFor(error, source, circumstances)),
    cause: error,
  })
}

function messageOf(error: unknown): string {
  const message = (error as Partial<Error> | null | undefined)?.message
  if (typeof message === 'string' && message !== '') return message.replace(PROBE_CALL, '')
  return `the function threw ${process.getBuiltinModule('node:util').inspect(error instanceof Error ? error.name : error)}`
}
