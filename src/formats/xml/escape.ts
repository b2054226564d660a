import { isBlank } from './names'

/** The entities that need no declaration. */
export const PREDEFINED = new Map(Object.entries({ lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" }))
const NAMED = Object.fromEntries(Array.from(PREDEFINED, ([name, character]) => [character, `&${name};`]))

export type CanEncode = (text: string) => boolean

function referenceTo(character: string): string {
  return NAMED[character] ?? `&#${character.codePointAt(0)};`
}

/** Text as it is written in an element, or with `quote` in an attribute. */
export function escaped(text: string, quote?: string, canEncode?: CanEncode): string {
  const special = quote === undefined ? /[&<>\r]/g : quote === '"' ? /[&<"\t\r\n]/g : /[&<'\t\r\n]/g
  const source = text.replace(special, referenceTo)
  if (!canEncode || canEncode(source)) return source
  return source.replace(/[^]/gu, character => (canEncode(character) ? character : referenceTo(character)))
}

/** The source of blank text that would otherwise be read as layout. `hasCompany`: of elements or comments. */
export function protectedBlanks(text: string, hasCompany: boolean): string | undefined {
  return text !== '' && isBlank(text) && (hasCompany || text.includes('\n'))
    ? text.replace(/[^]/g, referenceTo)
    : undefined
}
