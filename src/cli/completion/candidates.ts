import { listedOptions } from '../help/listed-options'
import { loadYargs } from '../help/load-yargs'
import { subcommands, topics } from '../help/topics'
import { completionScripts, type Shell } from './scripts'

/** What the last of `words` may become. None means a file's name. For zsh each is `candidate:description`. */
export async function candidates(shell: Shell, words: string[]): Promise<string[]> {
  const current = words[words.length - 1]
  const before = words.slice(0, -1)
  if (before.includes('--')) return []
  const command = subcommands.find(name => name === before.find(word => !word.startsWith('-'))) ?? 'transform'
  if (command === 'completion' && !current.startsWith('-')) return Object.keys(completionScripts)

  const options = listedOptions(command)
  const awaitingValue = options.find(({ flag, type }) => flag === before.at(-1) && type !== 'flag')
  if (awaitingValue && !current.startsWith('-')) return [...(awaitingValue.choices ?? [])]
  if (before.length > 0 && !current.startsWith('-')) return []

  // This is how yargs decides whether to add descriptions.
  process.env.SHELL = shell
  const yargs = await loadYargs()
  for (const name of subcommands) yargs.command(name, topics[name].summary)
  for (const { flag, summary } of options) yargs.option(flag.slice(2), { description: summary })
  // Only the first character, or yargs leaves out an option that has been typed in full.
  const found = await yargs.getCompletion([current.startsWith('-') ? '--' : ''])
  return found.filter(candidate => candidate.startsWith(current))
}
