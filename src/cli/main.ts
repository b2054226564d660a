import { DuhError } from '../base/errors'
import { entryAt } from '../io/paths'
import { exitCodeOf, report } from './terminal/report'
import type { CommandName, Invocation } from '../options/table'
import { parseArguments } from '../options/parse'
import { exitWhenIdle, guardExit } from './program/exit'
import { setCommandLine } from './terminal/command-line'
import { isTerminal, setColor, STDIN, stdout } from './terminal/streams'

type Command = (invocation: Invocation) => Promise<number>

const commands: Record<CommandName, () => Promise<{ run: Command }>> = {
  transform: () => import('./transform/transform'),
  mv: () => import('./mv/mv'),
  undo: () => import('./undo/undo'),
  pick: () => import('./pick/pick'),
  call: () => import('./call/call'),
  new: () => import('./new/new'),
  helpers: () => import('./helpers/helpers'),
  completion: () => import('./completion/completion'),
}

async function dispatch(argv: string[]): Promise<number> {
  if (argv.length === 0 && isTerminal(STDIN)) return (await import('./help/help')).showUsage()
  const asksForHelp = argv.length === 1 && argv[0] === 'help' && !entryAt('help')
  const { command, ...invocation } = parseArguments(asksForHelp ? ['--help'] : argv)
  setColor(invocation.options.color)
  if (invocation.options.help) return (await import('./help/help')).showHelp(command, invocation)
  if (invocation.options.version) return (await import('./help/help')).showVersion()
  if (invocation.options.live) return dispatch(await (await import('./live/live')).editCommand(command, invocation))
  return (await commands[command]()).run(invocation)
}

/** Node exits with 0 when nothing is left to wait for, even in the middle of a run. */
function unlessStranded(work: Promise<number>): Promise<number> {
  return new Promise((resolve, reject) => {
    const hint = 'Make sure that every path through it resolves or rejects.'
    const onIdle = (): void => reject(new DuhError('a promise never settled', { hint }))
    process.once('beforeExit', onIdle)
    work.finally(() => process.off('beforeExit', onIdle)).then(resolve, reject)
  })
}

async function main(argv: string[]): Promise<void> {
  setCommandLine(argv)
  guardExit()
  try {
    const code = await unlessStranded(dispatch(argv))
    stdout.flush()
    if (code !== 0) process.exitCode = code
    exitWhenIdle()
  } catch (error) {
    report(error, argv.includes('--debug'))
    process.exit(exitCodeOf(error))
  }
}

void main(process.argv.slice(2))
