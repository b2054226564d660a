import fs from 'node:fs'
import { errorCode } from '../base/errors'
import { STDIN } from './terminal'

const BLOCK = 1 << 16

/** All of standard input. It blocks, so Ctrl-C still ends the process at once. */
export function readStandardInput(): Buffer {
  const chunks: Buffer[] = []
  const block = Buffer.allocUnsafe(BLOCK)
  for (;;) {
    try {
      const length = fs.readSync(STDIN, block)
      if (length === 0) break
      chunks.push(Buffer.from(block.subarray(0, length)))
    } catch (error) {
      if (errorCode(error) === 'EOF') break
      // Anything that shares the pipe may have made it non-blocking.
      if (errorCode(error) !== 'EAGAIN') throw error
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5)
    }
  }
  return Buffer.concat(chunks)
}
