import { reasonOf } from '../base/errors'
import { ACCESS_LIST, DEFAULT_LIST } from './access-list'
import { attributeCallsFor } from './attribute-calls'

/** Each attribute's value in base64, or null if it could not be read. Linux keeps access control lists among them. */
export type ExtendedAttributes = Record<string, string | null>

/** The system writes these itself, from the content or from the program that made the file. */
const NOT_COPIED = ['security.ima', 'security.evm', 'com.apple.provenance']

/** Undefined if the file has none. */
export function readExtendedAttributes(file: string | Buffer): ExtendedAttributes | undefined {
  const calls = attributeCallsFor(file)
  const names = calls.list().filter(name => !NOT_COPIED.includes(name))
  if (names.length === 0) return undefined
  return Object.fromEntries(names.map(name => [name, calls.get(name)?.toString('base64') ?? null]))
}

/** Gives a new file these attributes, and no list from its folder. Returns the reason for each name that failed. */
export function writeExtendedAttributes(file: string | Buffer, wanted: ExtendedAttributes = {}): Map<string, string> {
  const calls = attributeCallsFor(file)
  const inherited = calls.list().filter(name => (name === ACCESS_LIST || name === DEFAULT_LIST) && !wanted[name])
  // The access list comes last, since it may take away the right to write the others.
  const names = [...inherited, ...Object.keys(wanted)].sort((a, b) => +(a === ACCESS_LIST) - +(b === ACCESS_LIST))
  const failures = new Map<string, string>()
  for (const name of names) {
    const value = wanted[name]
    try {
      if (value === undefined) calls.remove(name)
      else if (value === null) failures.set(name, calls.obstacle ?? 'it cannot be read')
      else if (calls.get(name)?.toString('base64') !== value) calls.set(name, Buffer.from(value, 'base64'))
    } catch (error) {
      failures.set(name, reasonOf(error).replace(/ \(os error \d+\)$/, ''))
    }
  }
  return failures
}
