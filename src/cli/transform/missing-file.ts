import { DuhError, UsageError, type ErrorDetails } from '../../base/errors'
import { formatOfFile } from '../../formats/choose'
import { entryAt } from '../../io/paths'
import type { Options } from '../../options/table'

// The patterns with \p{L} come last in each test, because building one takes a millisecond.
const TEXT_EXTENSIONS = ['.txt', '.log', '.gz', '.xml', '.htm', '.html', '.ini', '.conf']

function hasDataExtension(word: string): boolean {
  return formatOfFile(word) !== undefined || TEXT_EXTENSIONS.some(extension => word.toLowerCase().endsWith(extension))
}

/** `rows.csv` and `.eslintrc.json` are valid code, so a misspelt file name can end up as the function. */
export function isDataFileName(word: string | undefined): word is string {
  return word !== undefined && hasDataExtension(word) && /^\.?[\p{L}\d_][\p{L}\d_ /\\-]*(\.\w+)+$/u.test(word)
}

/** A glob in quotes, which may parse as a product or a comment. */
export function isPattern(word: string): boolean {
  return word.includes('*') && /^[^\s()=]*\*[^\s()=]*$/.test(word) && (hasDataExtension(word) || /(^|\/)\*/.test(word))
}

export function noSuchFile(word: string): DuhError {
  return new DuhError('no such file', { at: { file: word }, hint: 'If it was meant as code, pass it with -e.' })
}

/** Refuses a first argument that would parse as code, and that nobody means as code. */
export function refuseNonCode(word: string | undefined, files: readonly string[]): void {
  if (word === undefined) {
    const late = files.find(file => file.includes('=>') && !entryAt(file))
    if (late)
      throw new UsageError('the function must come before the files', { correction: { remove: [late], add: [late] } })
    return
  }
  if (word.startsWith('.') && /^\.\.?[/\\][^()]*$/.test(word) && !word.includes('*')) throw noSuchFile(word)
  if (isPattern(word))
    throw new UsageError(`missing function before the pattern ${word}`, {
      hint: 'For the files as they are, use a dot.',
      correction: { add: ['.'] },
    })
}

/** `#!/usr/bin/env -S duh -e` hands -e the script's path, and `./tidy` parses as a division. */
export async function refuseScriptPath(steps: Options['steps']): Promise<void> {
  for (const { option, value } of steps) {
    if (option !== 'eval' || !/^\.{0,2}[/\\]/.test(value)) continue
    if ((await import('../../lambda/loader/source')).isSpelledOut(value))
      throw new UsageError(`-e takes code, but ${value} is a file`, asModule(value))
  }
}

export const asModule = (word: string): ErrorDetails => ({
  hint: "To run the function that a file exports, pass it with -f. A script's first line is #!/usr/bin/env -S duh -f",
  correction: { optionFor: { word, option: '-f' } },
})

/** The error to report: a word that failed as the function may have been a misspelt file. */
export function asMissingFile(word: string | undefined, error: unknown): unknown {
  if (word === undefined || !(error instanceof DuhError)) return error
  if (error instanceof UsageError && /^(syntax error|invalid function)/.test(error.message))
    return isPath(word) || isDataFileName(word) ? noSuchFile(word) : error
  const threw = error.cause instanceof TypeError || error.cause instanceof ReferenceError
  return threw && !word.startsWith('.') && isDataFileName(word) ? noSuchFile(word) : error
}

function isPath(word: string): boolean {
  const isSedScript = /^s\/.*\/.*\//.test(word)
  return !isSedScript && /^([\p{L}\d_~.-]*[/\\][\p{L}\d_ ./\\-]*|[\p{L}\d_ -]+\.[a-z]{1,4})$/u.test(word)
}
