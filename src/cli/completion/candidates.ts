import { listedOptions } from '../help/listed-options'
import { loadYargs } from '../help/load-yargs'
import { subcommands, topics } from '../help/topics'
import { completionScripts, type Shell } from './scripts'

/** What the last of `words` may become. None means a file's name. For zsh each is `candidate:description`. */
export async function candidates(shell: Shell, words: string[]): Promise<readonly string[]> {
  const current = words[words.length - 1]
  const possible = await possibleWords(shell, words.slice(0, -1), current.startsWith('-'))
  return possible.filter(word => word.startsWith(current))
}

async function possibleWords(shell: Shell, before: string[], isOption: boolean): Promise<readonly string[]> {
  if (before.includes('--')) return []
  const command = subcommands.find(name => name === before.find(word => !word.startsWith('-'))) ?? 'transform'
  const options = listedOptions(command)
  if (!isOption && command === 'completion') return Object.keys(completionScripts)
  if (!isOption && before.length > 0)
    return options.find(({ flag, alone }) => flag === before.at(-1) && !alone)?.choices ?? []

  // This is how yargs decides whether to add descriptions.
  process.env.SHELL = shell
  const yargs = await loadYargs()
  for (const name of subcommands) yargs.command(name, topics[name].summary)
  for (const { flag, summary } of options) yargs.option(flag.slice(2), { description: summary })
  // Without the other words: yargs would leave out options that are already there, and steps may be repeated.
  return yargs.getCompletion([isOption ? '--' : ''])
}
