const WIDTH = 100

/** The line of `text` that holds `offset`, cut to fit a terminal, and under it a caret. */
export function excerpt(text: string, offset: number): string[] {
  const lineStart = offset > 0 ? text.lastIndexOf('\n', offset - 1) + 1 : 0
  const start = offset - lineStart > WIDTH ? offset - WIDTH / 2 : lineStart
  const [after] = text.slice(offset, offset + WIDTH + 1).split(/\r?\n|\r$/, 1)
  const before = (start > lineStart ? '...' : '') + text.slice(start, offset)
  const line = before + (after.length > WIDTH ? after.slice(0, WIDTH) + '...' : after)
  return [printable(line), ' '.repeat([...before].length) + '^']
}

/** The line and column of `offset`, both from 1. */
export function positionOf(text: string, offset: number): { line: number; column: number } {
  let line = 1
  let lineStart = 0
  for (let at = text.indexOf('\n'); at !== -1 && at < offset; at = text.indexOf('\n', at + 1)) {
    line++
    lineStart = at + 1
  }
  return { line, column: offset - lineStart + 1 }
}

/** Control characters in the data must not reach the terminal as commands. */
function printable(line: string): string {
  return line.replace(/\p{Cc}/gu, character => (character === '\t' ? ' ' : '\ufffd'))
}
