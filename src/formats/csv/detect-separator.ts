import { rowsOf, type Sample, type ScannedRow } from './sample'
import { unquote, type Syntax } from './scan'
import { hasOnlyStrayQuotes } from './stray-quotes'

export interface DetectedSyntax {
  syntax: Syntax
  /** A warning, where the file can well be read in another way. */
  doubt?: string
}

/** The sample as one syntax reads it. */
interface Trial {
  syntax: Syntax
  rows: ScannedRow[]
  /** The most rows in a row that it splits, and where they start. */
  run: number
  start: number
  /** Rows that are malformed or have stray quotes. */
  trouble: number
  /** The commonest number of cells above one, and the share of rows that have it. */
  width: number
  evenness: number
}

export const SEPARATORS = [',', ';', '\t', '|']
const NAMES: Record<string, string> = { ',': 'commas', ';': 'semicolons', '\t': 'tabs', '|': 'bars' }
const MOST_ROWS = 100

/** The first that tells two trials apart decides; more is better. */
const MERITS: ((trial: Trial) => number)[] = [
  trial => trial.run,
  trial => -trial.start,
  trial => -trial.trouble,
  trial => trial.evenness,
  trial => Number(trial.syntax.separator === '\t'),
  trial => Number(!isPunctuation(trial)),
]

export function syntaxFor(sample: Sample, separator: string, newline: string): Syntax {
  if (separator !== '\t') return { separator, newline, quotes: 'strict' }
  // A program that leaves some quotes bare does not quote at all, unless its rows only line up with quotes.
  const quoted = tryOut(sample, { separator, newline, quotes: 'lenient' })
  if (hasOnlyStrayQuotes(sample, quoted.syntax)) return { separator, newline, quotes: 'none' }
  if (quoted.trouble === 0) return quoted.syntax
  const bare = tryOut(sample, { separator, newline, quotes: 'none' })
  const escapes = quoted.rows.some(row => row.cells.some(cell => unquote(cell, quoted.syntax)?.includes('"')))
  return bare.evenness > quoted.evenness || (bare.evenness === quoted.evenness && !escapes)
    ? bare.syntax
    : quoted.syntax
}

/** `usual` is the separator that the format's name promises. */
export function detectSeparator(sample: Sample, newline: string, usual: string): DetectedSyntax {
  const trialOf = (separator: string): Trial => tryOut(sample, syntaxFor(sample, separator, newline))
  const trials = SEPARATORS.filter(separator => separator === usual || sample.text.includes(separator)).map(trialOf)
  const expected = trials.find(trial => trial.syntax.separator === usual) as Trial
  measureRuns(trials)
  const [best, second] = trials
    .filter(trial => isTable(trial) && (usual === ',' || trial === expected || (!expected.run && trial.evenness === 1)))
    .sort((a, b) => compare(a, b) || b.width - a.width)
  if (!best) return oneColumn(expected, SEPARATORS.map(trialOf))
  if (!second || compare(best, second) !== 0) return { syntax: best.syntax }
  const [taken, other] = [best.syntax.separator, second.syntax.separator]
  const doubt = `the cells may be separated by ${NAMES[taken]} or by ${NAMES[other]}; took ${NAMES[taken]}`
  return { syntax: best.syntax, doubt: `${doubt} (--separator '${taken}' or --separator '${other}' settles it)` }
}

function compare(a: Trial, b: Trial): number {
  return MERITS.reduce((order, merit) => order || merit(b) - merit(a), 0)
}

function tryOut(sample: Sample, syntax: Syntax): Trial {
  const rows = [...rowsOf(sample, syntax, MOST_ROWS)]
  const counts = new Map<number, number>()
  for (const { cells } of rows) if (cells.length > 1) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1)
  const [width, count] = [...counts].sort((a, b) => b[1] - a[1])[0] ?? [1, 0]
  const isStray = (cell: string): boolean => cell.includes('"') && unquote(cell, syntax) === undefined
  const trouble = rows.filter(({ cells }) => cells.length === 0 || cells.some(isStray)).length
  return { syntax, rows, run: 0, start: 0, trouble, width, evenness: count / (rows.length || 1) }
}

/** A row that no separator splits is only short, so it ends no run. */
function measureRuns(trials: Trial[]): void {
  const split = new Set(trials.flatMap(trial => splitRows(trial).map(row => row.number)))
  for (const trial of trials) {
    let [run, start] = [0, 0]
    for (const { number, cells } of trial.rows) {
      if (cells.length === 1 && split.has(number)) run = 0
      else if (cells.length > 1 && run++ === 0) start = number
      if (run > trial.run) [trial.run, trial.start] = [run, start]
    }
  }
}

function splitRows({ rows }: Trial): ScannedRow[] {
  return rows.filter(row => row.cells.length > 1)
}

/** It splits the first row, or else what looks like a table under a title. */
function isTable(trial: Trial): boolean {
  const { rows } = trial
  const first = rows.findIndex(row => row.cells.length > 1)
  if (first <= 0) return first === 0
  const split = splitRows(trial)
  if (split.length < 2 || split.length < (rows.length - first) * 0.75 || isDecimals(trial)) return false
  const hasNumbers = split.some(row => row.cells.some(cell => /^[\s"]*-?[\d.]+[\s"]*$/.test(cell)))
  return hasNumbers || !isProse(trial) || rows[first].number > rows[first - 1].number + 1
}

/** Wherever the separator occurs, it reads as part of a sentence or of a number. */
function isPunctuation(trial: Trial): boolean {
  const isDecimalComma = (before: string, after: string): boolean =>
    trial.syntax.separator === ',' && /\d$/.test(before) && /^\d/.test(after)
  return splitRows(trial).every(({ cells }) =>
    cells.every((cell, column) => column === 0 || cell.startsWith(' ') || isDecimalComma(cells[column - 1], cell)),
  )
}

function isProse(trial: Trial): boolean {
  return splitRows(trial).every(({ cells }) => cells.slice(1).every(cell => /^ [^"]/.test(cell)))
}

function isDecimals(trial: Trial): boolean {
  return trial.syntax.separator === ',' && splitRows(trial).every(({ cells }) => /^-?[\d.]+,\d+$/.test(cells.join()))
}

/** Where the list separator is a semicolon, a spreadsheet saves one column with its commas unquoted. */
function oneColumn(expected: Trial, trials: Trial[]): DetectedSyntax {
  const split = splitRows(expected)
  const whole = trials.find(trial => splitRows(trial).length === 0)
  if (split.length === 0 || !whole || !(isProse(expected) || isDecimals(expected))) return { syntax: expected.syntax }
  const everyRow = split.length > 1 && split.length === expected.rows.length - 1
  if (!everyRow && isProse(expected)) return { syntax: whole.syntax }
  const doubt = `read this as one column with commas in it; --separator '${whole.syntax.separator}' confirms that`
  return { syntax: whole.syntax, doubt: `${doubt}, and --separator ',' splits at them` }
}
