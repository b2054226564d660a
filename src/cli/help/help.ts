import { version } from '../../../package.json'
import { inputModes } from '../../modes/modes'
import { listedOptions } from './listed-options'
import { loadYargs } from './load-yargs'
import { subcommands, topics } from './topics'
import type { CommandName, Invocation } from '../../options/table'
import { isTerminal, say, stdout, STDOUT } from '../terminal/streams'

const USUAL_WIDTH = 80
const WIDEST = 120
const everydayFlags = ['--in-place', '--diff', '--to', '--raw', '--slurp', '--load', '--end']

const indented = (lines: string[]): string => lines.map(line => '  ' + line).join('\n')

export function showUsage(): number {
  const usages = Object.values(topics).map(({ usage }) => `duh ${usage}`)
  const { examples } = topics.transform
  say(`Usage:\n${indented(usages)}\n\nFor example:\n${indented(examples)}\n\nduh --help says more.\n`)
  return 2
}

export async function showHelp(command: CommandName, { args }: Invocation): Promise<number> {
  const brief = command === 'transform' && args[0] !== 'all'
  stdout.text((brief ? overview() : await commandHelp(command)) + '\n')
  return 0
}

export function showVersion(): number {
  stdout.text(version + '\n')
  return 0
}

function overview(): string {
  const { usage, examples } = topics.transform
  const everyday = listedOptions('transform')
    .filter(({ flag }) => everydayFlags.includes(flag))
    .sort((a, b) => everydayFlags.indexOf(a.flag) - everydayFlags.indexOf(b.flag))
    .map(({ short, signature, summary }) => `${short ? `-${short},` : '   '} ${signature.padEnd(18)}${summary}`)
  return `Usage: duh ${usage}
Hand it a function, (value, index, context) => ..., with lodash in scope.

${indented([...examples, topics.mv.examples[0]])}

The parameter's name says what the function is handed:
${indented(inPairs(inputModes.map(({ names, summary }) => names[0].padEnd(8) + summary)))}

${indented(everyday)}

More: duh --help all, or duh ${subcommands.join('|')} --help`
}

function inPairs(entries: readonly string[]): string[] {
  const left = entries.filter((_, position) => position % 2 === 0)
  const width = Math.max(...left.map(entry => entry.length)) + 3
  return left.map((entry, row) => (entry.padEnd(width) + (entries[row * 2 + 1] ?? '')).trimEnd())
}

async function commandHelp(command: CommandName): Promise<string> {
  const { usage, summary, about, examples } = topics[command]
  return [`Usage: duh ${usage}\n${summary}.`, indented(examples), about, await optionListing(command)].join('\n\n')
}

async function optionListing(command: CommandName): Promise<string> {
  const yargs = await loadYargs()
  // As booleans, because yargs would otherwise write -0 as --0.
  for (const { signature, short, description, group } of listedOptions(command))
    yargs.option(signature.slice(2), { alias: short ?? [], description, group: group + ':', boolean: true })
  const columns = (isTerminal(STDOUT) && process.stdout.columns) || USUAL_WIDTH
  return yargs.wrap(Math.min(columns, WIDEST)).getHelp()
}
