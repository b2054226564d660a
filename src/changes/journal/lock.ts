import fs from 'node:fs'
import path from 'node:path'
import { DuhError, errorCode } from '../../base/errors'
import { discard } from '../disk'
import type { Monitor } from '../plan'
import { removeTemporaryRuns } from './history'
import { makeStateFolder } from './state-folder'

const LONGEST_WAIT_MS = 30_000

/**
 * Waits until no other duh is changing files, and returns a function that unlocks. Each process creates a file named
 * for itself and then looks for others, so the file of a dead process can be removed without a race.
 */
export async function lock(monitor: Monitor): Promise<() => void> {
  const folder = makeStateFolder('locks')
  const own = `${process.pid}-${startTimeOf(process.pid)}`
  const release = (): void => discard(path.join(folder, own), monitor.warn)
  const deadline = Date.now() + LONGEST_WAIT_MS
  for (;;) {
    let holder: string | undefined
    try {
      fs.closeSync(fs.openSync(path.join(folder, own), 'w', 0o600))
      holder = fs.readdirSync(folder).find(name => name !== own && isHeld(folder, name))
      if (holder === undefined) removeTemporaryRuns(monitor.warn)
    } catch (error) {
      release()
      throw error
    }
    if (holder === undefined) return release
    release()
    if (Date.now() > deadline) {
      throw new DuhError(`another duh (process ${parseInt(holder)}) is still changing files`, {
        hint: `Try again when it has finished. If it is no duh, delete ${path.join(folder, holder)}.`,
      })
    }
    await new Promise(resolve => setTimeout(resolve, 5 + Math.random() * 45))
    await monitor.checkpoint()
  }
}

/** Clears the file away if its process has died. */
function isHeld(folder: string, name: string): boolean {
  const [, pid, startTime] = /^(\d+)-(\d+)$/.exec(name) ?? []
  if (pid === undefined) return false
  if (startTimeOf(Number(pid)) === startTime) return true
  fs.rmSync(path.join(folder, name), { force: true })
  return false
}

/** When a live process started, which tells it from a later one with its number; "0" where there is no /proc. */
function startTimeOf(pid: number): string | undefined {
  try {
    process.kill(pid, 0)
  } catch (error) {
    if (errorCode(error) !== 'EPERM') return undefined
  }
  try {
    const status = fs.readFileSync(`/proc/${pid}/stat`, 'latin1')
    const fields = status.slice(status.lastIndexOf(')') + 2).split(' ')
    return fields[0] === 'Z' ? undefined : fields[19]
  } catch {
    return '0'
  }
}
