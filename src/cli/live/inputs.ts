import { UsageError } from '../../base/errors'
import { statedFormat } from '../../formats/choose'
import { bytesSource, openBytes, putBack } from '../../io/byte-source'
import { targetAt } from '../../io/paths'
import type { Invocation } from '../../options/table'
import { readWhole } from '../changing/read-whole'
import { pathsToRename } from '../mv/rename-paths'
import { givenNamesOf } from '../program/given-names'
import { outlasts } from '../../run/read/batches'
import { inform, isTerminal, STDIN } from '../terminal/streams'
import { filesOf } from '../transform/transform'
import { KeptPipe } from './kept-pipe'

const SILENT_MS = 2000

export interface Inputs {
  /** The files to read, or the paths to rename. */
  files: string[]
  pipes: KeptPipe[]
}

export async function filesToRead(invocation: Invocation, args: string[], mostBytes: number): Promise<Inputs> {
  const { files, faults } = await filesOf(invocation, args)
  if (faults.length > 0) throw faults[0]
  if (files.includes('-')) refuseKeyboard('duh --live FILE, or: COMMAND | duh --live')
  const pipes = [...new Set(files)]
    .filter(file => !isFile(file))
    .map(
      file => new KeptPipe(file, mostBytes, head => statedFormat(file, head, invocation.options.from)?.binary === true),
    )
  // Until then, whatever feeds the pipe may need the terminal, to ask for a password.
  const started = Promise.all(pipes.map(pipe => pipe.started))
  if (await outlasts(started, SILENT_MS)) inform('duh: waiting for input')
  await started
  return { files, pipes }
}

export async function pathsOf({ options }: Invocation, args: string[]): Promise<Inputs> {
  const readsNames = args.length === 0 || args.includes('-')
  if (readsNames) refuseKeyboard('duh mv --live *.jpg')
  const names = readsNames ? await readWhole('-') : undefined
  if (names) putBack('-', bytesSource(names))
  const { paths } = await pathsToRename(args, options)
  if (names) putBack('-', bytesSource(names))
  return { files: paths, pipes: [] }
}

/** The pipes that `--load` names, which the first try would otherwise take from the real run. */
export async function keepLoadedPipes({ options }: Invocation): Promise<Map<string, Buffer>> {
  const kept = new Map<string, Buffer>()
  for (const { flag, value: file } of givenNamesOf(options)) {
    if (flag !== '--load' || isFile(file)) continue
    const bytes = await readWhole(file)
    kept.set(file, bytes)
    putBack(file, bytesSource(bytes))
  }
  return kept
}

function refuseKeyboard(example: string): void {
  if (isTerminal(STDIN)) throw new UsageError('--live has no input to show', { hint: `Write: ${example}` })
}

/** False for what the workers could not open again. A missing file is reported now. */
function isFile(file: string): boolean {
  if (file === '-' || /^\/(dev|proc\/self)\/(fd\/|stdin$)/.test(file)) return false
  const stats = targetAt(file)
  if (!stats) openBytes(file, true).close()
  return stats?.isFile() ?? true
}
