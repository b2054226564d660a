import { DuhError, UsageError } from '../base/errors'
import { formatOfFile } from '../formats/registry'

const TEXT_EXTENSION = /\.(txt|log|gz|xml|html?|ini|conf)$/i

/** `rows.csv` is valid code, so a misspelt file name can end up as the function. */
export function isDataFileName(word: string | undefined): word is string {
  return (
    word !== undefined &&
    (formatOfFile(word) !== undefined || TEXT_EXTENSION.test(word)) &&
    // Last, because building \p{L} takes a millisecond.
    /^[\p{L}\d_][\p{L}\d_ ./\\-]*$/u.test(word)
  )
}

export function noSuchFile(word: string): DuhError {
  return new DuhError('no such file', { at: { file: word }, hint: 'If it was meant as code, pass it with -e.' })
}

/** What to report when the word that was taken for the function has failed. */
export function blameWord(word: string | undefined, error: unknown): unknown {
  if (word === undefined) return error
  const isNotCode = error instanceof UsageError && /^(syntax error|invalid function)/.test(error.message)
  if (isNotCode && /^[^\s()=]*[*?][^\s()=]*\.\w+$/.test(word))
    return new UsageError(`missing function before the pattern ${word}`, {
      hint: `For the files as they are, use a dot: duh . '${word}'`,
    })
  const isPath =
    /^([\p{L}\d_~.-]*[/\\][\p{L}\d_ ./\\-]*|[\p{L}\d_ -]+\.[a-z]{1,4})$/u.test(word) && !/^s\/.*\/.*\//.test(word)
  const threw = error instanceof DuhError && (error.cause instanceof TypeError || error.cause instanceof ReferenceError)
  return (isNotCode && isPath) || ((isNotCode || threw) && isDataFileName(word)) ? noSuchFile(word) : error
}
