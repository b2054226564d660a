/** Some keys of an object, each with the keys that count inside it, or with undefined if all of its value does. */
export type KeyTree = ReadonlyMap<string, KeyTree | undefined>

/** `["user", "city"]` stands for `row.user.city`. A shorter path takes in the longer ones that start with it. */
export function keyTreeOf(paths: readonly (readonly string[])[]): KeyTree {
  const insideOf = (key: string): KeyTree | undefined => {
    const rests = paths.filter(path => path[0] === key).map(path => path.slice(1))
    return rests.some(rest => rest.length === 0) ? undefined : keyTreeOf(rests)
  }
  return new Map(paths.map(([key]) => [key, insideOf(key)]))
}
