import { closeSync, openSync, readSync } from 'node:fs'
import { isGzip, looksBinary } from './binary'

const head = Buffer.allocUnsafe(8192)

/** Looks inside gzip, to tell a packed log from a tarball. What cannot be read is left for its reader to report. */
export function isBinaryFile(file: string): boolean {
  try {
    const bytes = readHead(file)
    return looksBinary(isGzip(bytes) ? unpack(bytes) : bytes)
  } catch {
    return false
  }
}

function readHead(file: string): Buffer {
  const descriptor = openSync(file, 'r')
  try {
    return head.subarray(0, readSync(descriptor, head))
  } finally {
    closeSync(descriptor)
  }
}

function unpack(bytes: Buffer): Buffer {
  const zlib = process.getBuiltinModule('node:zlib')
  return zlib.gunzipSync(bytes, { finishFlush: zlib.constants.Z_SYNC_FLUSH }).subarray(0, head.length)
}
