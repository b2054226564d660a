import type { Argv } from 'yargs'

// The published typings are a version behind.
declare module 'yargs' {
  interface Argv {
    usageConfiguration(configuration: { 'hide-types': boolean }): this
  }
}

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
