import { flagOf, groups, optionTable, type CommandName, type OptionSpec } from '../../options/table'

/** An option as people read it. */
export interface ListedOption extends OptionSpec {
  /** As it is typed: `--no-header`. */
  flag: string
  /** With its value: `--indent N`, `--export[=KIND]`. */
  signature: string
  /** The summary, and the choices if there are any. */
  description: string
}

/** The options of one command, or of all, in the order of their groups. */
export function listedOptions(command?: CommandName): ListedOption[] {
  return Object.entries<OptionSpec>(optionTable)
    .filter(([, spec]) => command === undefined || spec.commands.includes(command))
    .map(([name, spec]) => listed(name, spec))
    .sort((a, b) => groups.indexOf(a.group) - groups.indexOf(b.group))
}

function listed(name: string, spec: OptionSpec): ListedOption {
  const flag = spec.negated ? '--no' + flagOf(name).slice(1) : flagOf(name)
  const value = spec.value === undefined ? '' : spec.alone === undefined ? ` ${spec.value}` : `[=${spec.value}]`
  const choices = spec.choices ? ` (${spec.choices.join(' ')})` : ''
  return { ...spec, flag, signature: flag + value, description: spec.summary + choices }
}
