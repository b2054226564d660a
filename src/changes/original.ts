import fs from 'node:fs'
import path from 'node:path'
import { DuhError } from '../base/errors'
import { MAY_IGNORE_CASE } from '../io/paths'
import { CHUNK, contentOf, fileContent } from './content'
import { lstatIfAny } from './paths'
import type { OriginalFile } from './plan'

const MAX_LINKS = 40

/** Where a name leads when its symlinks are followed, spelt as on the disk, and what is there, if anything. */
export function follow(name: string, resolve: (file: string) => string): { path: string; stats?: fs.Stats } {
  let file = resolve(name)
  for (let links = 0; links < MAX_LINKS; links++) {
    const stats = lstatIfAny(file)
    if (!stats?.isSymbolicLink()) return { path: stats && MAY_IGNORE_CASE ? fs.realpathSync.native(file) : file, stats }
    const target = fs.readlinkSync(file)
    file = resolve(path.isAbsolute(target) ? target : path.dirname(file) + path.sep + target)
  }
  throw new DuhError('too many levels of symbolic links')
}

/** A small file is read at once, and its `bytes` serve the function, the comparison and the journal. */
export function readOriginal(file: string, found: fs.Stats): { original: OriginalFile; bytes: Buffer | undefined } {
  // Thousands of whole Stats, with four Dates each, would keep the garbage collector busy.
  const { dev, ino, nlink, mode, uid, gid, size, mtimeMs, ctimeMs } = found
  const stats = { dev, ino, nlink, mode, uid, gid, size, mtimeMs, ctimeMs }
  const descriptor = fs.openSync(file, 'r')
  try {
    if (size > CHUNK) return { original: { stats, content: fileContent(file, size) }, bytes: undefined }
    // One byte more than expected shows whether the size was true, which under /proc it is not.
    const room = Buffer.allocUnsafe(size + 1)
    const whole = fs.readSync(descriptor, room, 0, room.length, 0) === size
    const bytes = whole ? room.subarray(0, size) : fs.readFileSync(descriptor)
    return { original: { stats, content: contentOf(bytes) }, bytes }
  } finally {
    fs.closeSync(descriptor)
  }
}
