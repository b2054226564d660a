/**
 * The lines of a `>` scalar for `text`, broken where the old lines were, so that a changed word changes one line.
 * Undefined for text that folding would alter.
 */
export function refold(oldLines: string, text: string): string | undefined {
  if (/^\s|\n[ \t]|[ \t]\n|[ \t]$/.test(text)) return undefined
  const before = wordsOf(oldLines.trim())
  const after = wordsOf(text)
  let common = 0
  while (common < after.length && before[common]?.word === after[common].word) common++
  const shift = before.length - after.length
  const pieces = after.map(({ word, gap }, index) => {
    if (index === after.length - 1) return word + gap
    // A single line break reads as a space, so a real one takes a blank line.
    if (gap.includes('\n')) return word + gap.replace('\n', '\n\n')
    const old = index < common ? index : index + shift
    const stood = index < common || old >= common
    return word + (gap === ' ' && stood && before[old]?.gap.includes('\n') ? '\n' : gap)
  })
  return pieces.join('')
}

function wordsOf(text: string): { word: string; gap: string }[] {
  return Array.from(text.matchAll(/([^ \t\r\n]+)([ \t\r\n]*)/g), ([, word, gap]) => ({ word, gap }))
}
