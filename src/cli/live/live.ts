import { UsageError } from '../../base/errors'
import { settingsOf } from '../../options/settings'
import type { CommandName, Invocation } from '../../options/table'
import { findTerminal, type UserTerminal } from '../prompts/user-terminal'
import { quotedCommand, setCommandLine } from '../terminal/command-line'
import { say, usesColor } from '../terminal/streams'
import { checkCombination, checkFiles } from '../transform/checks'
import { isDataFileName, noSuchFile } from '../transform/missing-file'
import { loadDefaults } from '../../config/defaults'
import { LiveCommand } from './command'
import { identityFor } from './identity'
import { filesToRead, keepLoadedPipes, pathsOf } from './inputs'
import { WORKER_VARIABLE } from './messages'
import { Screen } from './screen/screen'
import { Session } from './session'
import { LARGE_SAMPLE, Tries } from './tries'
import { Workers } from './workers'

/** `--live`. Resolves to the command line that the user has settled on, for the caller to run. */
export async function editCommand(name: CommandName, invocation: Invocation): Promise<string[]> {
  if (process.env[WORKER_VARIABLE] && process.send) return (await import('./worker/serve')).serve()
  const terminal = process.env.TERM === 'dumb' ? undefined : findTerminal()
  if (!terminal)
    throw new UsageError('--live needs a terminal', { hint: 'Leave it out, or preview a change with --dry-run.' })
  // It starts up while the input is found.
  const workers = new Workers()
  try {
    const argv = await edit(name === 'mv', invocation, terminal, workers)
    setCommandLine(argv)
    say(quotedCommand(argv) + '\n')
    return argv
  } finally {
    workers.close()
    terminal.close()
  }
}

async function edit(
  renames: boolean,
  invocation: Invocation,
  terminal: UserTerminal,
  workers: Workers,
): Promise<string[]> {
  const { options } = invocation
  const command = new LiveCommand(invocation)
  const { args } = command
  if (options.steps.length === 0 && args.length === 0 && /^(?!\.|(row|json|x)\.)/.test(command.code ?? '.'))
    if (isDataFileName(command.code)) throw noSuchFile(command.code)
  if (!renames) checkCombination(options, settingsOf(options), args)
  const loaded = await keepLoadedPipes(invocation)
  const inputs = await (renames ? pathsOf(invocation, args) : filesToRead(invocation, args, LARGE_SAMPLE))
  checkFiles(options, inputs.files)
  const defaults = options.rc === false ? {} : await loadDefaults(options.config, () => {})
  const color = usesColor(terminal.outputDescriptor) && (options.color ?? defaults.color) !== false
  const tries = new Tries(workers, { command, inputs, loaded, renames, color })
  const code = command.code ?? (await identityFor(options, inputs, renames))
  const chosen = await new Session(new Screen(terminal), tries, code, color).run()
  for (const pipe of inputs.pipes) pipe.giveBack()
  return command.argvWith(chosen)
}
