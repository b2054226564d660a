import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import type { ByteSink } from '../io/sink'
import { contentOf, readRange, type Content } from './content'
import { attempt } from './failure'
import { newToken, scratchName } from './scratch'

const MEMORY_BUDGET = 32 << 20

/** Writes one content into the spool. Only one writer may be open at a time. */
export interface SpoolWriter extends ByteSink {
  content(): Content
  /** Drops the content, and frees its space. */
  discard(): void
}

/**
 * Holds contents until they are applied: in memory while they are few, then in a file that has no name. However the
 * process ends, nothing is left behind, so Ctrl-C needs no handler while the user's function runs.
 */
export class Spool {
  private inMemory = 0
  private onDisk = 0
  private descriptor: number | undefined

  /** Whether `size` more bytes may stay in memory. If so, they are counted. */
  reserve(size: number): boolean {
    if (this.inMemory + size > MEMORY_BUDGET) return false
    this.inMemory += size
    return true
  }

  /** `folder` is where to overflow: the temporary folder is often small, or itself memory. */
  open(name: string, folder = os.tmpdir()): SpoolWriter {
    const start = this.onDisk
    const head: Buffer[] = []
    let headSize = 0
    return {
      write: bytes => {
        if (this.onDisk > start || !this.reserve(bytes.length)) {
          attempt(`stage ${name}`, () => this.overflow(bytes, folder))
          return
        }
        head.push(Buffer.from(bytes))
        headSize += bytes.length
      },
      content: () => {
        const { descriptor } = this
        const tailSize = this.onDisk - start
        if (descriptor === undefined || tailSize === 0) return contentOf(...head)
        return {
          size: headSize + tailSize,
          *chunks() {
            yield* head
            yield* readRange(descriptor, start, tailSize)
          },
        }
      },
      discard: () => {
        this.inMemory -= headSize
        this.onDisk = start
      },
    }
  }

  private overflow(bytes: Uint8Array, folder: string): void {
    this.descriptor ??= openUnlinked(folder)
    for (let done = 0; done < bytes.length;) {
      const length = fs.writeSync(this.descriptor, bytes, done, bytes.length - done, this.onDisk)
      done += length
      this.onDisk += length
    }
  }
}

function openUnlinked(folder: string): number {
  const file = path.join(folder, scratchName(newToken(), 'spool'))
  const descriptor = fs.openSync(file, 'wx+', 0o600)
  fs.unlinkSync(file)
  return descriptor
}
