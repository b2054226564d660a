/** A helper for point-free steps, which takes its data last, as lodash/fp's functions do. */
export function curried<How>(helper: (data: unknown, how: How) => unknown): (how: How, ...rest: unknown[]) => unknown {
  return (how, ...rest) => (rest.length > 0 ? helper(rest[0], how) : (data: unknown) => helper(data, how))
}
