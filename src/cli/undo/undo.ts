import { reasonOf, UsageError } from '../../base/errors'
import { isUnfinished, runIds } from '../../changes/journal/history'
import { readHeader } from '../../changes/journal/read'
import { printableName } from '../../changes/paths'
import { undoRun } from '../../changes/undo/undo-run'
import type { Invocation } from '../../options/table'
import { inform, stdout } from '../terminal/streams'
import { withMonitor } from '../changing/carry-out'

export async function run({ options, args }: Invocation): Promise<number> {
  const hint = 'duh undo --list shows each run with its ID.'
  if (args.length > (options.list ? 0 : 1))
    throw new UsageError(options.list ? '--list takes no ID' : 'duh undo takes back one run at a time', { hint })
  if (args.length > 0 && !/^\d+$/.test(args[0])) throw new UsageError(`${JSON.stringify(args[0])} is no ID`, { hint })
  if (options.list) listRuns()
  else {
    const id = args.length > 0 ? Number(args[0]) : undefined
    const { summary, command } = await withMonitor('Undoing', monitor => undoRun(id, options.force === true, monitor))
    inform(`Undone: ${command} (${summary})`)
  }
  return 0
}

function listRuns(): void {
  const ids = runIds()
  if (ids.length === 0) return inform('There is nothing to undo.')
  const width = String(ids[0]).length
  for (const id of ids) stdout.text(`${String(id).padEnd(width)}  ${describe(id)}\n`)
}

function describe(id: number): string {
  try {
    const { time, summary, cwd, command } = readHeader(id)
    return `${localTime(time)}  ${summary}${isUnfinished(id) ? ' (cut short)' : ''} in ${printableName(cwd)}: ${command}`
  } catch (error) {
    return reasonOf(error)
  }
}

function localTime(time: string): string {
  const date = new Date(time)
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 19).replace('T', ' ')
}
