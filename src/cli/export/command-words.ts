import path from 'node:path'
import { entryAt } from '../../io/paths'
import type { ProgramSpec, StepSpec } from '../../lambda/parse/source'
import { flagOf, type Options } from '../../options/table'

/** The command line again, less `--export` and the files, each word whole in itself. */
export function commandWords(options: Options, { steps }: ProgramSpec): string[] {
  const given = Object.entries(options).filter(([name]) => name !== 'steps' && name !== 'export')
  const words = given.flatMap(([name, value]) => {
    if (typeof value === 'boolean') return value ? flagOf(name) : flagOf(name).replace('--', '--no-')
    return [value].flat().map(text => `${flagOf(name)}=${String(text)}`)
  })
  return [...words, ...steps.map(stepWord)]
}

function stepWord(step: StepSpec): string {
  if (step.kind !== 'module') return 'code' in step ? `--${step.kind === 'code' ? 'eval' : 'assert'}=${step.code}` : ''
  const file = entryAt(step.specifier) ? path.resolve(step.specifier) : step.specifier
  return `--file=${file}${step.exportName === undefined ? '' : `#${step.exportName}`}`
}
