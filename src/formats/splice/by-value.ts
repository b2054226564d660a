import { sameData } from '../../data/compare'
import { fingerprint } from '../../data/fingerprint'

/** Finds a node of the source by its data, so that a value that has moved, or its copy, can keep its comments. */
export function finderByValue<Node>(
  list: () => Node[],
  valueOf: (node: Node) => unknown,
): (data: unknown) => Node | undefined {
  let index: Map<number, Node> | undefined
  return data => {
    index ??= new Map(list().map(node => [fingerprint(valueOf(node)), node]))
    const node = index.size > 0 ? index.get(fingerprint(data)) : undefined
    return node && sameData(valueOf(node), data) ? node : undefined
  }
}
