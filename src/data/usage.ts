/** What a function does with a value. */
export type Use =
  /** Only a list allows it: `.map`, a loop. */
  | 'list'
  /** `.push` */
  | 'grown'
  /** These suit a string too: `[0]`, `.length`, `.slice`, `.includes`. */
  | 'indexed'
  | 'measured'
  | 'sliced'
  | 'searched'
  /** Only a string allows it. */
  | 'string'
  /** It, or an element of it, is given a key. */
  | 'object'
  /** Its `$` is read. */
  | 'own-text'
  /** It, or an element of it, is compared, asked for its type or used as text, and so cannot be wrapped in an object. */
  | 'as-read'
  /** The code allows for its being absent. */
  | 'tested'

/** How a function uses one path of its input. The elements of a list have the path of the list. */
export interface Usage {
  uses: Set<Use>
  keys: Map<string, Usage>
  /** The keys that it is given. */
  assigned: Set<string>
  /** For keys that are computed at run time. */
  anyKey?: Usage
  /** Those of other paths that hold here too, since a function calls itself with this one. */
  linked: Set<Usage>
}

export function newUsage(): Usage {
  return { uses: new Set(), keys: new Map(), assigned: new Set(), linked: new Set() }
}
