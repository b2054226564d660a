import { rowList, type Book } from '../xlsx/book'
import { RowScanner } from '../xlsx/row-scanner'
import { scanStrings, stringList } from '../xlsx/strings'
import { setting, spliced, type Splice } from '../xml/change'
import type { Replacements } from '../zip/pack'

/** Empties each shared string that no cell uses any more. The others keep their numbers, so no other sheet changes. */
export async function scrubStrings(book: Book, replacements: Replacements): Promise<void> {
  const { parts, stringsPart } = book
  if (!stringsPart) return
  const { used, count } = await usedStrings(book, replacements)
  const list = stringList()
  const pieces: string[] = []
  let [index, emptied] = [0, 0]
  for await (const piece of list.pieces(parts.texts(stringsPart))) {
    const splices: Splice[] = []
    const empty = `<${list.prefix}si><${list.prefix}t/></${list.prefix}si>`
    scanStrings(piece, (text, start, end) => {
      if (!used.has(index++) && text !== '') splices.push({ start, end, text: empty })
    })
    emptied += splices.length
    pieces.push(spliced(piece, splices))
  }
  // The count of uses is only a hint, and no reason to write the part again.
  if (emptied === 0) return
  const root = list.outline()
  const head = root.attribute('count') === undefined ? list.head : spliced(list.head, [setting(root, { count })])
  replacements.set(stringsPart, [head, ...pieces, list.tail])
}

async function usedStrings(
  { sheets, parts, lookups }: Book,
  replacements: Replacements,
): Promise<{ used: Set<number>; count: number }> {
  const used = new Set<number>()
  let count = 0
  function stringAt(index: number): string {
    used.add(index)
    count++
    return ''
  }
  for (const { part } of sheets) {
    const list = rowList()
    let scanner: RowScanner | undefined
    for await (const piece of list.pieces(replacements.get(part) ?? parts.texts(part))) {
      scanner ??= new RowScanner({ ...lookups, stringAt }, list.prefix)
      scanner.scan(piece, () => {})
    }
  }
  return { used, count }
}
