/** How cells and records are marked off. */
export interface Syntax {
  /** One character each. Where rows end in CR, an LF or CRLF that some tool has added ends one too. */
  separator: string
  newline: string
  /** Lenient: a cell that is not properly quoted is taken as it stands. None: a quote is an ordinary character. */
  quotes: 'strict' | 'lenient' | 'none'
}

export interface Scanned {
  /** As they stand in the text, quotes and all. */
  cells: string[]
  /** Where the line ending starts, and where the next record does. */
  end: number
  next: number
  /** A malformed record has no cells, and ends with the line on which its bad quote opened. */
  fault?: { opened: number; closed: number }
}

const QUOTE = 34
const SPACE = 32
const CR = 13
const LF = 10
const UNDECIDED = -2
const BARE = -1
// So that one stray quote in a TSV file does not hold back all that follows it.
const LONGEST_LENIENT_CELL = 1 << 24

/** The record that starts at `start`. Undefined if that depends on text yet to come, which `final` rules out. */
export function scanRecord(text: string, start: number, syntax: Syntax, final: boolean): Scanned | undefined {
  const { separator, quotes } = syntax
  const cells: string[] = []
  for (let cellStart = start; ;) {
    let from = cellStart
    const opened = quotes === 'none' ? -1 : skipBlanks(text, cellStart, separator)
    if (opened !== -1 && text.charCodeAt(opened) === QUOTE) {
      const closed = closingQuote(text, opened)
      from = afterQuoted(text, opened, closed, syntax, final)
      if (from === UNDECIDED) return undefined
      if (from === BARE) {
        from = cellStart
        const stop = cellEnd(text, cellStart, syntax)
        if (stop === text.length && !final) return undefined
        if (quotes === 'strict' && !startsWithQuotation(text.slice(opened, stop))) {
          const line = scanLine(text, opened, syntax, final)
          return line && { ...line, cells: [], fault: { opened, closed } }
        }
      }
    }
    const stop = cellEnd(text, from, syntax)
    if (text[stop] !== separator) {
      const line = ending(text, cellStart, stop, final)
      if (!line) return undefined
      cells.push(text.slice(cellStart, line.end))
      return { cells, end: line.end, next: line.next }
    }
    cells.push(text.slice(cellStart, stop))
    cellStart = stop + 1
  }
}

/** Where a line's content ends. Python on Windows is known to write CR CR LF. */
export function contentEnd(text: string, start: number, lineEnd: number): number {
  let end = lineEnd
  while (end > start && text.charCodeAt(end - 1) === CR) end--
  return end
}

type LineEnd = Pick<Scanned, 'end' | 'next'>

/** The rest of a line, whatever quotes it has. */
export function scanLine(text: string, start: number, syntax: Syntax, final: boolean): LineEnd | undefined {
  return ending(text, start, cellEnd(text, start, { ...syntax, separator: syntax.newline }), final)
}

function ending(text: string, start: number, lineEnd: number, final: boolean): LineEnd | undefined {
  const isCr = text[lineEnd] === '\r'
  if (!final && lineEnd + Number(isCr) === text.length) return undefined
  const length = isCr && text[lineEnd + 1] === '\n' ? 2 : 1
  return { end: contentEnd(text, start, lineEnd), next: Math.min(lineEnd + length, text.length) }
}

function cellEnd(text: string, from: number, { separator, newline }: Syntax): number {
  const first = separator.charCodeAt(0)
  const last = newline.charCodeAt(0)
  const otherLast = last === CR ? LF : last
  for (let at = from; at < text.length; at++) {
    const code = text.charCodeAt(at)
    if (code === last || code === first || code === otherLast) return at
  }
  return text.length
}

function skipBlanks(text: string, from: number, separator: string): number {
  let at = from
  while (at < text.length && text.charCodeAt(at) === SPACE && separator !== ' ') at++
  return at
}

/** The first quote after `opened` that is not doubled, or -1. */
function closingQuote(text: string, opened: number): number {
  let at = text.indexOf('"', opened + 1)
  while (at !== -1 && at + 1 < text.length && text.charCodeAt(at + 1) === QUOTE) at = text.indexOf('"', at + 2)
  return at
}

/** Where a properly quoted cell ends, else `BARE` or `UNDECIDED`. */
function afterQuoted(text: string, opened: number, closed: number, syntax: Syntax, final: boolean): number {
  const { separator, newline, quotes } = syntax
  if (quotes === 'lenient' && (closed === -1 ? text.length : closed) - opened > LONGEST_LENIENT_CELL) return BARE
  if (closed === -1) return final ? BARE : UNDECIDED
  let at = skipBlanks(text, closed + 1, separator)
  if (text[at] === separator) return at
  while (newline === '\n' && text.charCodeAt(at) === CR) at++
  if (at === text.length) return final ? at : UNDECIDED
  return text[at] === newline || (newline === '\r' && text[at] === '\n') ? at : BARE
}

/** `"Weird Al" Yankovic` can be read in only one way, though it breaks the rules. */
function startsWithQuotation(cell: string): boolean {
  return /^"[^"]+" /.test(cell) && cell.split('"').length % 2 === 1
}

/** The text inside a cell's quotes, or undefined if it is not a quoted cell. */
export function unquote(cell: string, { quotes }: Pick<Syntax, 'quotes'>): string | undefined {
  if (quotes === 'none' || cell === '') return undefined
  let opened = 0
  while (opened < cell.length - 1 && cell.charCodeAt(opened) === SPACE) opened++
  if (cell.charCodeAt(opened) !== QUOTE) return undefined
  let last = cell.length - 1
  while (cell.charCodeAt(last) === SPACE) last--
  if (closingQuote(cell, opened) !== last) return undefined
  const inner = cell.slice(opened + 1, last)
  return inner.includes('"') ? inner.replaceAll('""', '"') : inner
}

export function cellText(cell: string, syntax: Syntax): string {
  return unquote(cell, syntax) ?? cell
}

/** A lone `""` is how a table of one column writes an empty cell, so that is not an empty row. */
export function isEmptyRow(cells: readonly string[]): boolean {
  return cells.every(cell => {
    const text = cell.trim()
    return text === '' || (text === '""' && cells.length > 1)
  })
}
