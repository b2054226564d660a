import type { Stats } from 'node:fs'
import { ACCESS_LIST, DEFAULT_LIST, modeWithoutList } from './access-list'
import { readExtendedAttributes, writeExtendedAttributes, type ExtendedAttributes } from './extended-attributes'

/** What a copy or a replacement takes over from a file, besides its content. */
export interface Attributes {
  mode: number
  uid: number
  gid: number
  mtimeMs?: number
  extended?: ExtendedAttributes
}

export type Owner = Pick<Stats, 'uid' | 'gid'>

const [SET_USER_ID, SET_GROUP_ID] = [0o4000, 0o2000]

const TITLES = new Map([
  [ACCESS_LIST, 'access control list'],
  [DEFAULT_LIST, 'default access control list'],
])

export function attributesOf(file: string | Buffer, { mode, uid, gid }: Owner & { mode: number }): Attributes {
  return { mode, uid, gid, extended: readExtendedAttributes(file) }
}

/**
 * Gives a new file, which belongs to `owner`, its extended attributes, and returns the mode to give it. That is the
 * wanted one, less any right that would reach new people because the group or the access control list was not kept.
 */
export function carryOver(
  file: string | Buffer,
  owner: Owner,
  wanted: Attributes,
  warn: (text: string) => void,
): number {
  let mode = wanted.mode & 0o7777
  const causes: string[] = []
  for (const [name, reason] of writeExtendedAttributes(file, wanted.extended)) {
    const list = wanted.extended?.[name]
    const title = TITLES.get(name) ?? `extended attribute ${name}`
    causes.push(
      `${list === undefined ? `the inherited ${title} cannot be removed` : `its ${title} cannot be kept`} (${reason})`,
    )
    if (name !== ACCESS_LIST) continue
    if (list !== undefined) mode = list ? modeWithoutList(mode, Buffer.from(list, 'base64')) : mode & ~0o77
    // Without group bits, a list that the file still has from its folder grants nothing.
    if (readExtendedAttributes(file)?.[ACCESS_LIST] !== undefined) mode &= ~0o70
  }
  const allowed = modeForOwner(mode, owner, wanted)
  if (allowed !== mode) causes.push('its owner or group cannot be kept')
  const narrowed =
    allowed === (wanted.mode & 0o7777) ? '' : `; its mode is now ${allowed.toString(8)}, so that nobody gains access`
  if (causes.length > 0) warn(causes.join(', and ') + narrowed)
  return allowed
}

function modeForOwner(mode: number, owner: Owner, wanted: Owner): number {
  const kept = owner.uid === wanted.uid ? mode : mode & ~SET_USER_ID
  if (owner.gid === wanted.gid) return kept
  // The new group's members were among the others, and the old group's now are.
  const shared = (mode >> 3) & mode & 7
  return (kept & ~SET_GROUP_ID & ~0o77) | (shared << 3) | shared
}
