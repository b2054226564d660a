import type { Argv } from 'yargs'

/** A yargs with no options or habits of its own, for laying out and completing those of the option table. */
export async function loadYargs(): Promise<Argv> {
  const { default: yargs } = await import('yargs')
  return yargs([])
    .locale('en')
    .scriptName('duh')
    .help(false)
    .version(false)
    .parserConfiguration({ 'camel-case-expansion': false, 'dot-notation': false })
    .usageConfiguration({ 'hide-types': true })
}
