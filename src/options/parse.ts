import { UsageError } from '../base/errors'
import { nearest } from '../base/words'
import { inputNames } from '../modes/modes'
import {
  flagOf,
  optionTable,
  type CommandName,
  type Invocation,
  type OptionName,
  type Options,
  type OptionSpec,
  type StepOption,
} from './table'

const specs: Record<string, OptionSpec> = optionTable
const subcommands: readonly string[] = ['mv', 'undo', 'pick', 'call', 'new', 'helpers', 'completion']

interface Given {
  name: OptionName
  /** As the user typed it, for messages. */
  flag: string
  value: string | boolean
}

/**
 * Reads the command line by the option table. Option parsers lose the order between different options, which is the
 * order of the steps, and mistake code such as `-x` for flags.
 */
export function parseArguments(argv: string[]): Invocation & { command: CommandName } {
  const given: Given[] = []
  const args: string[] = []
  const rest = argv.toReversed()
  let command: CommandName = 'transform'
  for (let word = rest.pop(); word !== undefined; word = rest.pop()) {
    if (word === '--') break
    if (word.startsWith('--')) given.push(readLong(word, rest))
    else if (/^-[A-Za-z0]/.test(word) && !isNegation(word)) given.push(...readShorts(word, rest))
    else if (command === 'transform' && args.length === 0 && subcommands.includes(word)) command = word as CommandName
    else if (args.push(word) && command === 'call') break
  }
  return { command, options: collect(given, command), args: args.concat(rest.reverse()), argv }
}

/** Code such as `-json.n` or `-x * 2`, which no cluster of short options could be. */
function isNegation(word: string): boolean {
  const name = /^-(\w+)[^\w=]/.exec(word)?.[1]
  return name !== undefined && ['x', 'index', ...inputNames].includes(name)
}

function nameOfFlag(flag: string): OptionName | undefined {
  const name = flag.slice(2).replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase())
  return Object.hasOwn(specs, name) ? (name as OptionName) : undefined
}

function readLong(word: string, rest: string[]): Given {
  const [flag, attached] = word.split(/=(.*)/s) as [string, string?]
  const negated = flag.startsWith('--no-')
  const name = nameOfFlag(negated ? '--' + flag.slice(5) : flag)
  if (!name || (negated && specs[name].type !== 'flag')) throw unknownOption(flag)
  if (specs[name].type !== 'flag') return { name, flag, value: attached ?? specs[name].alone ?? take(name, flag, rest) }
  if (attached !== undefined && attached !== 'true' && attached !== 'false')
    throw new UsageError(`${flag} takes no value`, { hint: `Leave out "=${attached}".` })
  return { name, flag, value: (attached !== 'false') !== negated }
}

function readShorts(word: string, rest: string[]): Given[] {
  const given: Given[] = []
  for (let at = 1; at < word.length; at++) {
    const flag = '-' + word[at]
    const name = (Object.keys(specs) as OptionName[]).find(key => specs[key].short === word[at])
    if (!name) throw unknownOption(flag, word)
    if (specs[name].type === 'flag') {
      given.push({ name, flag, value: true })
      continue
    }
    const attached = word.slice(at + 1).replace(/^=(?=.)/s, '')
    return [...given, { name, flag, value: attached || take(name, flag, rest) }]
  }
  return given
}

function take(name: OptionName, flag: string, rest: string[]): string {
  const value = rest.pop()
  if (value !== undefined && !isOption(value)) return value
  const { choices, value: placeholder } = specs[name]
  const hint = `Write ${flag} ${choices?.join('|') ?? placeholder}.`
  const ifMeant = value === undefined ? '' : ` If ${value} is the value, write ${flagOf(name)}=${value}.`
  throw new UsageError(`${flag} needs a value`, { hint: hint + ifMeant })
}

function isOption(word: string): boolean {
  if (word.startsWith('--')) return nameOfFlag(word.replace(/=.*/s, '').replace(/^--no-/, '--')) !== undefined
  return Object.values(specs).some(({ short }) => word === `-${short}`)
}

function unknownOption(flag: string, word = flag): UsageError {
  const known = Object.entries(specs).map(([name, spec]) =>
    spec.negated ? '--no' + flagOf(name).slice(1) : flagOf(name),
  )
  const meant = word.length > 2 ? nearest(word, known) : undefined
  const general = 'See duh --help. Put -- before a file or code that starts with a dash.'
  return new UsageError(`unknown option ${word === flag ? flag : `${flag} in ${word}`}`, {
    hint: meant ? `Did you mean ${meant}?` : general,
    correction: meant ? { code: { from: word, to: meant } } : undefined,
  })
}

function collect(given: Given[], command: CommandName): Options {
  const options: Options & Record<string, unknown> = { steps: [] }
  for (const { name, flag, value } of given) {
    const spec = specs[name]
    if (!spec.commands.includes(command)) {
      const owners = spec.commands.map(commandText).join(', ')
      throw new UsageError(`${flag} does not go with ${commandText(command)}`, { hint: `It belongs to: ${owners}.` })
    }
    const key: string = name
    if (typeof value === 'boolean') options[key] = value
    else if (spec.type === 'step') options.steps.push({ option: name as StepOption, value })
    else if (spec.type === 'list') options[key] = [...((options[key] as string[] | undefined) ?? []), value]
    else options[key] = checkedValue(spec, flag, value)
  }
  return options
}

function commandText(command: CommandName): string {
  return command === 'transform' ? 'duh FUNCTION' : `duh ${command}`
}

export function checkedValue(
  { type, choices, aliases, least = 0 }: OptionSpec,
  flag: string,
  value: string,
): string | number {
  if (type === 'count') {
    if (/^\d{1,9}$/.test(value) && Number(value) >= least) return Number(value)
    throw new UsageError(`${flag} takes a whole number from ${least} up, not ${JSON.stringify(value)}`)
  }
  if (!choices) return value
  const lower = value.toLowerCase()
  const choice = choices.find(known => known === lower || known === aliases?.[lower])
  if (choice) return choice
  throw new UsageError(`${flag} cannot be ${JSON.stringify(value)}`, { hint: `Choose from: ${choices.join(' ')}` })
}
