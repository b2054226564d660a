import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { DuhError, errorCode, placeText, reasonOf } from '../../base/errors'
import { targetAt } from '../../io/paths'
import { pointAt, shownPath, type SourcePlace } from './places'
import { isInPackage } from './resolve'
import { originalPlace } from './transpile'

/** An error from loading or calling a module, pointing into the user's source, or else naming `file`. */
export function explainModuleError(error: unknown, file?: string): DuhError {
  if (error instanceof DuhError) return error
  const place = placeOf(error)
  const where = place ? pointAt(place) : { at: { file: file && shownPath(file) } }
  const isMissing = errorCode(error) === 'MODULE_NOT_FOUND'
  const hint = isMissing ? 'Check the path, or install the package in a folder at or above this file.' : undefined
  return new DuhError(reasonOf(error), { ...where, hint, cause: error })
}

/** `file:line:column`, that line and a caret, if the error came through a module of the user's. */
export function moduleExcerpt(error: unknown): string[] | undefined {
  const place = placeOf(error)
  if (!place) return undefined
  const { at, details } = pointAt(place)
  return [placeText(at), ...details]
}

function placeOf(error: unknown): SourcePlace | undefined {
  const stack = (error as Partial<Error> | null | undefined)?.stack
  if (typeof stack !== 'string') return undefined
  const place = [...headingOf(stack), ...framesOf(stack)].find(({ file }) => isUsersFile(file))
  return place && originalPlace(place)
}

/** Node puts the place of a syntax error above the message, as `file:line`, the line and carets. */
function headingOf(stack: string): SourcePlace[] {
  const match = /^(.+):(\d+)\n.*\n([ \t]*)\^/.exec(stack)
  return match ? [{ file: pathOf(match[1]), line: Number(match[2]), column: match[3].length + 1 }] : []
}

function framesOf(stack: string): SourcePlace[] {
  const frames = stack.matchAll(/^ +at (?:async )?(?:.+? \((.+):(\d+):(\d+)\)|(.+):(\d+):(\d+))$/gm)
  return [...frames].map(frame => {
    const [file, line, column] = frame.slice(frame[1] === undefined ? 4 : 1)
    return { file: pathOf(file), line: Number(line), column: Number(column) }
  })
}

const pathOf = (name: string): string => (name.startsWith('file:///') ? fileURLToPath(name) : name)

function isUsersFile(file: string): boolean {
  const isDuhs = path.dirname(file) === __dirname || file === path.join(__dirname, '../bin/duh.js')
  return path.isAbsolute(file) && !isDuhs && !isInPackage(file) && (targetAt(file)?.isFile() ?? false)
}
