import fs from 'node:fs'
import { DuhError, type Place, type Warn } from '../base/errors'
import { attributesOf, carryOver } from './attributes'
import { fileContent, sameBytes } from './content'
import { childrenOf, createFile, joinBytes, timeOf, unlessUnsupported } from './disk'
import { flush } from './flush'
import { lstatIfAny, shortPath } from './paths'
import type { Monitor } from './plan'

/** Copies a file, symlink or folder durably, with its attributes and the hard links within it. */
export async function copyTree(source: string, target: string, monitor: Monitor): Promise<void> {
  const copies: Buffer[] = []
  const copiesByInode = new Map<bigint, Buffer>()
  const warned = new Set<string>()
  // What one file loses on the other file system, thousands may.
  const warn = (text: string, at?: Place): void => {
    if (!warned.has(text)) monitor.warn(text, at)
    warned.add(text)
  }

  async function copyFile(from: Buffer, to: Buffer, stats: fs.Stats): Promise<void> {
    if (stats.nlink > 1) {
      const { ino } = fs.lstatSync(from, { bigint: true })
      const firstCopy = copiesByInode.get(ino)
      if (firstCopy && unlessUnsupported(() => fs.linkSync(firstCopy, to))) return
      copiesByInode.set(ino, to)
    }
    const attributes = { ...attributesOf(from, stats), mtimeMs: stats.mtimeMs }
    await createFile(to, fileContent(from, stats.size), { attributes, name: String(from) }, { ...monitor, warn })
  }

  async function copy(from: Buffer, to: Buffer): Promise<void> {
    const stats = fs.lstatSync(from)
    if (stats.isFile()) await copyFile(from, to, stats)
    else if (stats.isSymbolicLink()) fs.symlinkSync(fs.readlinkSync(from, 'buffer'), to)
    else if (stats.isDirectory()) {
      fs.mkdirSync(to, 0o700)
      for (const { name, path } of childrenOf(from)) await copy(path, joinBytes(to, name))
    } else throw new DuhError(`${shortPath(String(from))} is a device, pipe or socket, which cannot be copied`)
    if (!stats.isSymbolicLink()) copies.push(to)
    if (!stats.isFile()) copyAttributes(from, to, stats, warn)
    const after = fs.lstatSync(from)
    if (after.mtimeMs !== stats.mtimeMs || after.size !== stats.size)
      throw new DuhError(`${shortPath(String(from))} changed while it was being copied`)
  }

  await copy(Buffer.from(source), Buffer.from(target))
  await flush(copies, monitor)
}

/** For a folder or a symlink. */
function copyAttributes(from: Buffer, to: Buffer, stats: fs.Stats, warn: Warn): void {
  if (!unlessUnsupported(() => fs.lchownSync(to, stats.uid, stats.gid)))
    unlessUnsupported(() => fs.lchownSync(to, -1, stats.gid))
  if (stats.isDirectory()) {
    const at = { file: shortPath(String(from)) }
    const mode = carryOver(to, fs.lstatSync(to), attributesOf(from, stats), text => warn(text, at))
    unlessUnsupported(() => fs.chmodSync(to, mode))
  }
  unlessUnsupported(() => fs.lutimesSync(to, timeOf(stats.atimeMs), timeOf(stats.mtimeMs)))
}

/** Whether two paths hold the same names and bytes. */
export function sameTree(a: Buffer, b: Buffer): boolean {
  const [first, second] = [lstatIfAny(a), lstatIfAny(b)]
  if (first?.isFile() && second?.isFile()) return sameBytes(fileContent(a, first.size), fileContent(b, second.size))
  if (first?.isSymbolicLink() && second?.isSymbolicLink())
    return fs.readlinkSync(a, 'buffer').equals(fs.readlinkSync(b, 'buffer'))
  if (!first?.isDirectory() || !second?.isDirectory()) return false
  const children = childrenOf(a)
  return (
    children.length === childrenOf(b).length && children.every(({ name, path }) => sameTree(path, joinBytes(b, name)))
  )
}
