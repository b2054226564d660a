import { stdout } from './streams'

/** Prints labels and their texts as two aligned columns. */
export function printColumns(rows: readonly (readonly [string, string])[]): void {
  const width = rows.reduce((widest, [label]) => Math.max(widest, label.length), 0) + 2
  for (const [label, text] of rows)
    stdout.text(`${label.padEnd(width)}${text.replaceAll('\n', '\n' + ' '.repeat(width))}\n`)
}
