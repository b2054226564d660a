import type { Item } from '../../formats/format'

/** What looked odd about a run's first result. A slip in the code tends to show in every result, so one is enough. */
export interface Oddities {
  /** The start of a result that has a word such as `undefined` in it, and the item that it was made of. */
  stray?: { text: string; item: Item }
  /** The line that it was made of, if that has blanks in a row or at its start. */
  paddedLine?: string
}

const LOOKED_AT = 500

const firstOf = (value: unknown): unknown => (Array.isArray(value) ? value[0] : value)

export function odditiesOf(item: Item, result: unknown): Oddities {
  const [given, made] = [firstOf(item.value), firstOf(result)]
  const line = typeof given === 'string' ? given.slice(0, LOOKED_AT) : ''
  const text = typeof made === 'string' ? made.slice(0, LOOKED_AT) : Number.isNaN(made) ? 'NaN' : ''
  return {
    stray: ['undefined', 'NaN', '[object Object]'].some(word => text.includes(word)) ? { text, item } : undefined,
    paddedLine: ` ${line}`.includes('  ') ? line : undefined,
  }
}
