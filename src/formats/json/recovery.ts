import { Malformed } from './syntax'

/** How to go on after a malformed value. */
export interface Recovery {
  problem: Malformed
  /** Reading carries on at the first line from this index of the value that `line` matches. */
  from: number
  line: RegExp
}

const ANY_LINE = /(?:)/y
/** A line with an unfinished value, and then one that starts in the same way. */
const CUT_SHORT = /^(([{[])[^\S\n]*\S[^\n]*)\n\s*\2/

/** `source` is what was taken for the value, and `column` is where it starts. */
export function recover(source: string, problem: Malformed, column: number): Recovery {
  const lineEnd = source.indexOf('\n')
  if (lineEnd === -1 || problem.offset <= lineEnd) return { problem, from: 0, line: ANY_LINE }
  const firstLine = CUT_SHORT.exec(source)?.[1].trimEnd()
  // An array of arrays may well be written that way, but then its lines end in commas.
  if (firstLine !== undefined && !(firstLine.startsWith('[[') && firstLine.endsWith(','))) {
    return { problem: new Malformed('unexpected end of line', firstLine.length), from: 0, line: ANY_LINE }
  }
  // The rest of a value of several lines is indented further than the start of the next one.
  const outdented = column === 1 ? '[{[]' : `[ \\t]{0,${column - 1}}[{[]|\\]`
  return { problem, from: source.lastIndexOf('\n', problem.offset - 1), line: new RegExp(outdented, 'y') }
}
