import fs from 'node:fs'
import type { Readable } from 'node:stream'
import { DuhError, errorCode, reasonOf } from '../base/errors'
import { windowsDevice } from './paths'

export const CHUNK_SIZE = 1 << 16

export interface ByteSource {
  /** The length, where it is known beforehand. */
  size?: number
  /** A pipe or a terminal: a read may wait for ever. */
  live: boolean
  /** The next bytes, valid until the next call; undefined at the end. It may read them straight into `space`. */
  read(space?: Buffer): Buffer | undefined | Promise<Buffer | undefined>
  /** From now on a live source gives promises, so that its reader can do something else while it waits. */
  stopBlocking?(): void
  /** Only where the bytes are at rest: a regular file, or memory. */
  readAt?: Seekable['readAt']
  close(): void
}

/** Bytes that can be read in any order, and again. */
export interface Seekable {
  size: number
  /** Fewer than `length` only at the end. */
  readAt(position: number, length: number): Buffer
}

/** The file could not be opened or read, which need not stop the other files. */
export class Unreadable extends DuhError {
  constructor(file: string, cause: unknown, hint?: string) {
    super(reasonOf(cause), { at: { file }, cause, hint })
  }
}

let stdinClosed = false
let spareBuffer: Buffer | undefined
const putBackSources = new Map<string, ByteSource>()

/** For an input that can be read only once, and has been looked at: the next to open it gets `source`. */
export function putBack(file: string, source: ByteSource): void {
  putBackSources.set(file, source)
}

/**
 * Opens a file, or standard input for `-`. A blocking read starts faster than a stream but stalls timers, promises and
 * signal handlers, so a live source blocks only if `mayBlock` says that nothing else waits.
 */
export function openBytes(file: string, mayBlock: boolean): ByteSource {
  const source = putBackSources.get(file)
  if (source && putBackSources.delete(file)) return source
  if (file === '-' && stdinClosed) return bytesSource(Buffer.alloc(0))
  try {
    return descriptorSource(file, file === '-' ? 0 : fs.openSync(windowsDevice(file) ?? file, 'r'), mayBlock)
  } catch (error) {
    throw new Unreadable(file, error)
  }
}

function descriptorSource(file: string, descriptor: number, mayBlock: boolean): ByteSource {
  const stats = fs.fstatSync(descriptor)
  const live = !stats.isFile()
  const canStream = live && (descriptor === 0 || stats.isFIFO() || stats.isSocket())
  const buffer = spareBuffer ?? Buffer.allocUnsafeSlow(CHUNK_SIZE)
  spareBuffer = undefined
  let stream: ByteSource | undefined

  function readStream(): ReturnType<ByteSource['read']> {
    const { Socket } = process.getBuiltinModule('node:net')
    stream ??= streamSource(file, descriptor === 0 ? process.stdin : new Socket({ fd: descriptor, writable: false }))
    return stream.read()
  }

  function readAt(position: number, length: number): Buffer {
    const bytes = Buffer.allocUnsafe(Math.max(Math.min(length, stats.size - position), 0))
    try {
      return bytes.subarray(0, fs.readSync(descriptor, bytes, 0, bytes.length, position))
    } catch (error) {
      throw new Unreadable(file, error)
    }
  }

  return {
    size: live ? undefined : stats.size,
    live,
    read(space = buffer) {
      if (stream || (canStream && !mayBlock)) return readStream()
      try {
        const length = fs.readSync(descriptor, space, 0, space.length, null)
        return length > 0 ? space.subarray(0, length) : undefined
      } catch (error) {
        if (errorCode(error) === 'EAGAIN' && canStream) return readStream()
        // Windows reports the end of a pipe as an error.
        if (errorCode(error) === 'EOF') return undefined
        throw new Unreadable(file, error)
      }
    },
    // Standard input may start in the middle of a file.
    readAt: live || descriptor === 0 ? undefined : readAt,
    stopBlocking: () => void (mayBlock = false),
    close() {
      spareBuffer = buffer
      if (descriptor === 0) stdinClosed = true
      if (stream) stream.close()
      else if (descriptor !== 0) fs.closeSync(descriptor)
    },
  }
}

export function streamSource(file: string, stream: Readable, hint?: string): ByteSource {
  const chunks = stream[Symbol.asyncIterator]() as AsyncIterator<Buffer, undefined>
  return {
    live: true,
    read: () =>
      chunks.next().then(
        ({ value }) => value,
        error => Promise.reject(error instanceof DuhError ? error : new Unreadable(file, error, hint)),
      ),
    close: () => void stream.destroy(),
  }
}

export function bytesSource(bytes: Buffer): ByteSource & Seekable {
  let offset = 0
  return {
    size: bytes.length,
    live: false,
    read: () => (offset < bytes.length ? bytes.subarray(offset, (offset += CHUNK_SIZE)) : undefined),
    readAt: (position, length) => bytes.subarray(position, position + length),
    close() {},
  }
}
