import { stripVTControlCharacters } from 'node:util'

export interface Menu {
  question: string
  labels: readonly string[]
  heading?: string
  /** Exactly one item, at least one, or any number. */
  wanted: 'one' | 'some' | 'any'
}

export type Consent = 'yes' | 'no' | 'all' | 'quit'

export interface Question {
  text: string
  /** It is one of a series, so "all" and "quit" are answers too. */
  isOneOfMany: boolean
}

/** What a word or its first letter says, if it is an answer to this question. */
export function consentIn(answer: string, { isOneOfMany }: Question): Consent | undefined {
  const offered: Consent[] = isOneOfMany ? ['yes', 'no', 'all', 'quit'] : ['yes', 'no']
  return offered.find(word => word === answer.toLowerCase() || word[0] === answer.toLowerCase())
}

/** The answers that a question offers, with `yesOrNo` for the first two. */
export function answersTo({ isOneOfMany }: Question, yesOrNo: string): string {
  return isOneOfMany ? `${yesOrNo} or a: all, q: quit` : yesOrNo
}

export function answersExplained({ isOneOfMany }: Question): string {
  return isOneOfMany
    ? 'Type y for yes, n for no, a for this and all the rest, or q for none of the rest.'
    : 'Type y for yes or n for no.'
}

/** One way of asking. An answer is undefined when the input has ended. */
export interface Dialogue {
  confirm(question: Question): Promise<Consent | undefined>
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
