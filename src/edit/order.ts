import type { ListItem } from './syntax'

/**
 * Sorts the items of entries that lie scattered over the text, given entry by entry. Each keeps its place unless the
 * entries were `reordered`, and then they trade places only with each other.
 */
export function inTextOrder(items: ListItem[], reordered: boolean): ListItem[] {
  const lists = [...new Set(items.map(item => item.list))].map(list => items.filter(item => item.list === list))
  return lists.flatMap(list => sorted(list, reordered))
}

function sorted(items: ListItem[], reordered: boolean): ListItem[] {
  const places = items.flatMap(({ rank }) => rank ?? []).sort((a, b) => a - b)
  if (places.length === 0) return items
  let next = 0
  const ranks = items.map(({ rank }) => (rank !== undefined && reordered ? places[next++] : rank))
  // A new item follows the items that are given before it, but stays ahead of those that are given after it.
  const ceilings = new Array<number>(items.length + 1).fill(Infinity)
  for (let at = items.length - 1; at >= 0; at--) ceilings[at] = Math.min(ceilings[at + 1], ranks[at] ?? Infinity)
  let highest = places[0]
  const ranked = items.map((item, at) => {
    const rank = ranks[at] ?? Math.min(highest, ceilings[at])
    highest = Math.max(highest, rank)
    return { ...item, rank }
  })
  return ranked.sort((a, b) => a.rank - b.rank)
}
