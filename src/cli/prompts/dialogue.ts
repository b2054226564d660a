import { stripVTControlCharacters } from 'node:util'

export interface Menu {
  question: string
  labels: readonly string[]
  heading?: string
  /** Exactly one item, at least one, or any number. */
  wanted: 'one' | 'some' | 'any'
}

/** One way of asking. An answer is undefined when the input has ended. */
export interface Dialogue {
  confirm(question: string): Promise<boolean | undefined>
  choose(menu: Menu): Promise<number[] | undefined>
}

/** The user's text on one line, with nothing in it that a terminal would obey. */
export function inert(text: string): string {
  return stripVTControlCharacters(text).replace(/\p{Cc}/gu, character => (character === '\t' ? ' ' : '\ufffd'))
}

/** An item as a menu lists it, with the numbers lined up. */
export function numbered(labels: readonly string[], position: number): string {
  return `${String(position + 1).padStart(String(labels.length).length)}) ${inert(labels[position])}`
}
