import type { Placed } from '../splice/source'

/** A line or section of the result, and where it sorts among the old ones. New ones have no rank at first. */
export interface Ranked {
  placed: Placed
  rank: number | undefined
}

export function ranked(placed: Placed): Ranked {
  return { placed, rank: placed.from }
}

/**
 * Puts together the lines, or the sections, of a table's members. TOML lets those of different tables alternate, so
 * each keeps its place unless the members were reordered, and then they trade places only with each other.
 */
export function sequence(members: Ranked[][], reordered: boolean): Ranked[] {
  const all = members.flat()
  const ranks = all.flatMap(({ rank }) => rank ?? []).sort((a, b) => a - b)
  if (ranks.length === 0) return all
  let next = 0
  let highest = ranks[0] - 0.5
  const result = all.map(({ placed, rank }) => {
    const own = rank === undefined ? highest : reordered ? ranks[next++] : rank
    highest = Math.max(highest, own)
    return { placed, rank: own }
  })
  return result.sort((a, b) => a.rank - b.rank)
}
