import { DuhError, UsageError } from '../../base/errors'
import { formatOfFile } from '../../formats/choose'
import { formats } from '../../formats/formats'
import { targetAt } from '../../io/paths'
import type { Settings } from '../../run/settings'
import type { Options } from '../../options/table'
import { isTerminal, STDOUT } from '../terminal/streams'
import { outputFileOf } from '../../options/settings'

/** Whether the files themselves are rewritten, or that is previewed. */
export function rewrites(options: Options): boolean {
  const reviews = options.diff || options.dryRun || options.check || options.confirm
  return Boolean(options.inPlace || (reviews && outputFileOf(options) === undefined && options.split === undefined))
}

export function printsToScreen(options: Options): boolean {
  return outputFileOf(options) === undefined && options.split === undefined && !rewrites(options)
}

/** Whether the results take the place of what a file holds now. */
export function replacesFile(options: Options): boolean {
  const file = outputFileOf(options)
  return file === undefined ? !printsToScreen(options) : !file.startsWith('/dev/') && targetAt(file)?.isFile() === true
}

/** Refuses options that cannot go together, before any of the user's code runs. */
export function checkCombination(options: Options, settings: Settings, args: readonly string[]): void {
  const file = outputFileOf(options)
  const rewriting = rewrites(options)
  const refuse = (message: string, hint: string): never => {
    throw new UsageError(message, { hint })
  }
  if (options.inPlace && options.output !== undefined)
    refuse('-i and -o both say where the result goes', 'Use one of them.')
  if (options.split !== undefined && (options.inPlace || options.output !== undefined))
    refuse(`--split and ${options.inPlace ? '-i' : '-o'} both say where the result goes`, 'Use one of them.')
  if (options.nullInput && args.length > 0)
    refuse(`-n reads no input, but ${args[0]} was named`, 'Leave out -n, or use --load NAME=FILE.')
  if (options.nullInput && rewriting) refuse('-n has no file to rewrite', 'Write its result with -o FILE.')
  if (rewriting && !settings.preview && (args.length === 0 || args.includes('-')))
    refuse('standard input cannot be rewritten in place', 'Name the files, or use --diff or -o FILE.')
  if (options.backup && !rewriting && file === undefined && options.split === undefined)
    refuse('--backup has nothing to back up', 'Add -i or -o FILE.')
  const { to } = settings
  if (to && formats[to].binary && printsToScreen(options) && isTerminal(STDOUT))
    refuse('a workbook cannot be shown on a terminal', `Write it to a file with -o book.${to}, or use --to table.`)
}

/** The refusals that need to know which files the arguments stand for. */
export function checkFiles(options: Options, files: readonly string[]): void {
  if (options.slurp && rewrites(options) && files.length > 1)
    throw new UsageError('-s makes one result of several files, so it cannot rewrite each', {
      hint: 'Write that result with -o FILE.',
    })
  const file = outputFileOf(options)
  if (file !== undefined && formatOfFile(file)?.binary && files.some(input => isSameFile(input, file)))
    throw new DuhError('-o cannot replace a workbook that is an input: its formulas and styles would be lost', {
      at: { file },
      hint: 'Give the new workbook another name, or edit an .xlsx in place with -i.',
    })
}

/** How the file of `-o` stands to the inputs. */
export function outputFileRole(options: Options, files: readonly string[]): Settings['toOutputFile'] {
  const file = outputFileOf(options)
  if (file === undefined || file.startsWith('/dev/')) return undefined
  return files.length === 1 && isSameFile(files[0], file) ? 'input' : 'other'
}

function isSameFile(one: string, other: string): boolean {
  const [a, b] = [one, other].map(file => targetAt(file))
  return a !== undefined && a.ino === b?.ino && a.dev === b.dev
}
