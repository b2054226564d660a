import path from 'node:path'
import type { Place } from '../../base/errors'
import { excerpt } from '../../base/excerpt'
import { readSource } from './source'

export type SourcePlace = Required<Place>

/** A file as the user would name it: relative if it lies beneath the working directory. */
export function shownPath(file: string): string {
  const relative = path.relative(process.cwd(), file)
  return relative.startsWith('..' + path.sep) ? file : relative
}

/** The place, and its line with a caret, as the details of an error. */
export function pointAt({ file, line, column }: SourcePlace): { at: SourcePlace; details: string[] } {
  const text = readSource(file).split(/\r\n|[\n\r\u2028\u2029]/)[line - 1] ?? ''
  const code = text.trimStart()
  const offset = Math.max(0, column - 1 - (text.length - code.length))
  return { at: { file: shownPath(file), line, column }, details: code === '' ? [] : excerpt(code, offset) }
}
