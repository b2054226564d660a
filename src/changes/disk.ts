import fs from 'node:fs'
import { DuhError, errorCode, reasonOf, type Warn } from '../base/errors'
import { writeAll } from '../io/descriptor'
import { carryOver, type Attributes, type Owner } from './attributes'
import type { Content } from './content'
import { lstatIfAny, shortPath } from './paths'
import type { Monitor } from './plan'

export interface FileOptions {
  /** Without them, the file gets what any new file gets. */
  attributes?: Attributes
  /** Fail if the file cannot be given to the owner in `attributes`. */
  needsOwner?: boolean
  /** The path of the file that it stands in for, for warnings. */
  name?: string
}

/** Makes a file that is not there yet. */
export async function createFile(
  file: string | Buffer,
  content: Pick<Content, 'chunks'>,
  { attributes, needsOwner, name }: FileOptions,
  monitor: Monitor,
): Promise<void> {
  // Private until it has its group and its access control list, since whoever opens it meanwhile can go on reading.
  const descriptor = fs.openSync(file, 'wx', attributes ? 0o600 : 0o666)
  try {
    const owner = attributes && setOwner(descriptor, attributes, needsOwner)
    for (const chunk of content.chunks()) {
      writeAll(descriptor, chunk)
      await monitor.checkpoint()
    }
    if (!owner) return
    // After the bytes, because writing clears the set-user-ID bit and a program's capabilities.
    const mode = carryOver(file, owner, attributes, text =>
      monitor.warn(text, { file: shortPath(name ?? String(file)) }),
    )
    unlessUnsupported(() => fs.fchmodSync(descriptor, mode))
    if (attributes.mtimeMs !== undefined) fs.futimesSync(descriptor, new Date(), timeOf(attributes.mtimeMs))
  } finally {
    fs.closeSync(descriptor)
  }
}

/** Seconds keep more digits than a Date, but Node reads a negative number as "now". */
export function timeOf(milliseconds: number): number | Date {
  return milliseconds < 0 ? new Date(milliseconds) : milliseconds / 1000
}

/** Returns the owner that the file has afterwards. */
function setOwner(descriptor: number, { uid, gid }: Owner, needsOwner = false): Owner {
  const made = fs.fstatSync(descriptor)
  if (made.uid === uid && made.gid === gid) return made
  if (unlessUnsupported(() => fs.fchownSync(descriptor, uid, gid))) return { uid, gid }
  if (needsOwner) throw new DuhError('its owner or group cannot be kept', { hint: 'Pass --force to make it yours.' })
  return unlessUnsupported(() => fs.fchownSync(descriptor, -1, gid)) ? { uid: made.uid, gid } : made
}

const UNSUPPORTED = ['EPERM', 'EACCES', 'EINVAL', 'EISDIR', 'ENOTSUP', 'ENOSYS']

/** Runs an action that the user or the file system may not be able to do. Returns whether it was done. */
export function unlessUnsupported(action: () => void): boolean {
  try {
    action()
    return true
  } catch (error) {
    if (UNSUPPORTED.includes(errorCode(error) ?? '')) return false
    throw error
  }
}

/** `rename` replaces whatever is in its way. This does not. */
export function renameToFreeName(from: string, to: string): void {
  if (lstatIfAny(to)) throw new DuhError(`${shortPath(to)} has appeared in the meantime`)
  fs.renameSync(from, to)
}

/** The paths in a folder. They are bytes, since a name need not be UTF-8. */
export function childrenOf(folder: Buffer): { name: Buffer; path: Buffer }[] {
  const names = fs.readdirSync(folder, 'buffer').sort(Buffer.compare)
  return names.map(name => ({ name, path: joinBytes(folder, name) }))
}

export function joinBytes(folder: Buffer, name: Buffer): Buffer {
  return Buffer.concat([folder, Buffer.from('/'), name])
}

/** Deletes something of duh's own, if it is there. Nothing is lost if that fails, so it only warns. */
export function discard(file: string, warn: Warn): void {
  try {
    removeTree(Buffer.from(file))
  } catch (error) {
    warn(`cannot remove ${shortPath(file)}: ${reasonOf(error)}`)
  }
}

function removeTree(file: Buffer): void {
  const stats = lstatIfAny(file)
  if (!stats) return
  if (!stats.isDirectory()) return fs.unlinkSync(file)
  if ((stats.mode & 0o700) !== 0o700) fs.chmodSync(file, 0o700)
  for (const child of childrenOf(file)) removeTree(child.path)
  fs.rmdirSync(file)
}
