/** "1 file", "2,000 files". */
export function counted(count: number, noun: string): string {
  // Not toLocaleString: its first call loads locale data, which takes longer than a small run.
  const digits = String(count).replace(/\B(?=(\d{3})+$)/g, ',')
  return `${digits} ${noun}${count === 1 ? '' : 's'}`
}

/** A name without its letter case and what sets off its words. */
export function simplified(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, '')
}

/** The candidate that `word` is most likely a slip for, at no more than `limit` edits from it. */
export function nearest(
  word: string,
  candidates: Iterable<string>,
  limit = Math.max(1, Math.floor(word.length / 3)),
): string | undefined {
  let best: string | undefined
  let bestDistance = limit + 1
  for (const candidate of candidates) {
    const distance = editDistance(simplified(word), simplified(candidate))
    // A letter is more often left out than added, so of two equally near names the longer wins.
    if (distance < bestDistance || (distance === bestDistance && best !== undefined && candidate.length > best.length))
      [best, bestDistance] = [candidate, distance]
  }
  return best
}

/** Insertions, deletions, replacements and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  let older: number[] = []
  let previous = Array.from({ length: b.length + 1 }, (_, column) => column)
  for (let i = 1; i <= a.length; i++) {
    const current = [i]
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]
      const replaced = previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1)
      current[j] = Math.min(previous[j] + 1, current[j - 1] + 1, replaced, swapped ? older[j - 2] + 1 : Infinity)
    }
    ;[older, previous] = [previous, current]
  }
  return previous[b.length]
}

/** Tests for one of these words. A regular expression would cost every run the time to compile it. */
export function oneOf(words: string): Pick<RegExp, 'test'> {
  const list = words.split(' ')
  return { test: word => list.includes(word) }
}
