import { writeSync } from 'node:fs'
import { errorCode } from '../base/errors'

const sleeper = new Int32Array(new SharedArrayBuffer(4))

/** Writes every byte before it returns, so a slow reader slows the run down instead of filling memory. */
export function writeAll(descriptor: number, bytes: Uint8Array): void {
  let pause = 0.02
  for (let offset = 0; offset < bytes.length;) {
    try {
      offset += writeSync(descriptor, bytes, offset)
      pause = 0.02
    } catch (error) {
      // Anything that shares the pipe may have made it non-blocking.
      if (errorCode(error) !== 'EAGAIN') throw error
      Atomics.wait(sleeper, 0, 0, pause)
      pause = Math.min(pause * 2, 20)
    }
  }
}
