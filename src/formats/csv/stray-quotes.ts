import { rowsOf, type Sample } from './sample'
import { unquote, type Syntax } from './scan'

/** The record spans lines that are each a whole row, so its quotes may be two stray ones that happen to pair up. */
export function swallowsRows(source: string, width: number, { separator, newline }: Syntax): boolean {
  if (width < 2 || !source.includes(newline)) return false
  const lines = source.split(newline).filter(line => line !== '' && line !== '\r')
  return lines.length > 1 && lines.every(line => line.split(separator).length === width)
}

/** Some quotes swallow rows, and no other cell shows that the file's writer knew about quoting. */
export function hasOnlyStrayQuotes(sample: Sample, syntax: Syntax): boolean {
  if (!sample.text.includes('"') || !sample.text.includes(syntax.separator)) return false
  const { separator, newline } = syntax
  const rows = Array.from(rowsOf(sample, syntax), ({ cells }) => ({ cells, source: cells.join(separator) }))
  const width = rows.reduce((most, row) => (row.source.includes(newline) ? most : Math.max(most, row.cells.length)), 0)
  const others = rows.filter(row => !swallowsRows(row.source, width, syntax))
  const needsItsQuotes = (cell: string): boolean => /["\t\r\n]/.test(unquote(cell, syntax) ?? '')
  return others.length < rows.length && !others.some(row => row.cells.some(needsItsQuotes))
}
