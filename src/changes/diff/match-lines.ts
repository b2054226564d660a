import { diffArrays } from 'diff'

/** The shortest edit takes time in the square of its length, so beyond this one a good edit has to do. */
const LONGEST_EXACT_EDIT = 400

/** For each old line, the index of the new line that it stays as, or -1. The indexes rise. */
export function matchLines(before: string[], after: string[]): Int32Array {
  const ids = new Map<string, number>()
  const idOf = (line: string): number => ids.get(line) ?? ids.set(line, ids.size).size - 1
  const [a, b] = [before.map(idOf), after.map(idOf)]
  const matches = new Int32Array(a.length).fill(-1)

  /** Takes indexes into `a` and `b`. */
  function match(left: number[], right: number[], mayAnchor: boolean): void {
    // A line that the other side lacks can only be a change. Leaving those out makes most edits short.
    const [inLeft, inRight] = [new Set(left.map(i => a[i])), new Set(right.map(j => b[j]))]
    const [from, to] = [left.filter(i => inRight.has(a[i])), right.filter(j => inLeft.has(b[j]))]
    const [x, y] = [from.map(i => a[i]), to.map(j => b[j])]
    const exact = shortestEdit(x, y)
    const pairs = exact ?? (mayAnchor ? anchors(x, y) : nearbyPairs(x, y))
    for (const [i, j] of pairs) matches[from[i]] = to[j]
    if (exact || !mayAnchor) return
    let [i, j] = [0, 0]
    for (const [nextI, nextJ] of [...pairs, [x.length, y.length]]) {
      if (i < nextI && j < nextJ) match(from.slice(i, nextI), to.slice(j, nextJ), false)
      ;[i, j] = [nextI + 1, nextJ + 1]
    }
  }

  match([...a.keys()], [...b.keys()], true)
  return matches
}

type LinePair = [number, number]

function shortestEdit(a: number[], b: number[]): LinePair[] | undefined {
  const parts = diffArrays(a, b, { maxEditLength: LONGEST_EXACT_EDIT })
  if (!parts) return undefined
  const pairs: LinePair[] = []
  let [i, j] = [0, 0]
  for (const { added, removed, count } of parts) {
    if (added) j += count
    else if (removed) i += count
    else for (const end = i + count; i < end;) pairs.push([i++, j++])
  }
  return pairs
}

/** The longest series, in order on both sides, of lines that each side has once. */
function anchors(a: number[], b: number[]): LinePair[] {
  const [onceInA, onceInB] = [uniquePositions(a), uniquePositions(b)]
  interface Link {
    pair: LinePair
    previous: Link | undefined
  }
  const bestByLength: Link[] = []
  for (const [id, i] of onceInA) {
    const j = onceInB.get(id) ?? -1
    if (i === -1 || j === -1) continue
    let [low, high] = [0, bestByLength.length]
    while (low < high) {
      const middle = (low + high) >> 1
      if (bestByLength[middle].pair[1] < j) low = middle + 1
      else high = middle
    }
    bestByLength[low] = { pair: [i, j], previous: bestByLength[low - 1] }
  }
  const pairs: LinePair[] = []
  for (let link = bestByLength.at(-1); link; link = link.previous) pairs.push(link.pair)
  return pairs.reverse()
}

/** Where each id is, or -1 if it is there more than once. */
function uniquePositions(ids: number[]): Map<number, number> {
  const positions = new Map<number, number>()
  ids.forEach((id, position) => positions.set(id, positions.has(id) ? -1 : position))
  return positions
}

/** One pass, in which a mismatch passes over a line of the longer rest: right for lines replaced, dropped or added. */
function nearbyPairs(a: number[], b: number[]): LinePair[] {
  const pairs: LinePair[] = []
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    const surplus = a.length - i - (b.length - j)
    if (a[i] === b[j]) pairs.push([i++, j++])
    else {
      if (surplus >= 0) i++
      if (surplus <= 0) j++
    }
  }
  return pairs
}
