/**
 * What of the input a value may be or hold. Each kind allows for a value that holds none of it, which is `undefined`.
 * - `part`: a record, or with a `path` something inside one.
 * - `list`, `dictionary`: an array or an object of such values.
 * - `pair`: a key and such a value, as `Object.entries` makes.
 * - `chain`: lodash's wrapper around a list or a dictionary.
 */
export type Held = { kind: 'part'; path: readonly string[] } | Collection | undefined

export interface Collection {
  kind: 'list' | 'dictionary' | 'pair' | 'chain'
  of: Held
}

export const RECORD: Held = { kind: 'part', path: [] }

export const listOf = (of: Held): Held => of && { kind: 'list', of }
export const dictionaryOf = (of: Held): Held => of && { kind: 'dictionary', of }
export const chainOf = (of: Held): Held => of && { kind: 'chain', of }
export const pairOf = (of: Held): Held => of && { kind: 'pair', of }

export function isSame(a: Held, b: Held): boolean {
  return JSON.stringify(a) === JSON.stringify(b)
}
