import { scanRecord, type Syntax } from './scan'

export const HASH = 35

/** Which lines that start with `#` are comments: all, none, or those that do not fit a table of this many columns. */
export type Comments = boolean | { width: number }

/** `# a note` and `## a note`, but not `#ff0000`. */
export function looksLikeComment(line: string): boolean {
  return /^#(?:[ #]|$)/.test(line)
}

/** A cell that is known to start with `#`: a colour, or a header such as `# of items`. */
export function looksLikeData(line: string): boolean {
  return /^#(?:(?:[\da-f]{6}|[a-f]{3})(?:[,;\t|]|$)| of )/i.test(line)
}

/** `line` starts with `#`. Above the rows it takes more to be a comment, since `# x, y` may well be the header. */
export function isComment(line: string, syntax: Syntax, comments: Comments, amongRows: boolean): boolean {
  if (typeof comments === 'boolean') return comments
  const { cells, fault } = scanRecord(line, 0, syntax, true)!
  if (fault) return false
  const isMisfit = cells.length !== comments.width
  if (cells.length === 1) return isMisfit
  if (!looksLikeComment(line)) return false
  const isSentence = cells.slice(1).every(cell => cell.startsWith(' '))
  return amongRows ? isMisfit || isSentence : isMisfit && (isSentence || comments.width === 1)
}
