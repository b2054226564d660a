import fs from 'node:fs'
import path from 'node:path'
import { DuhError, errorCode } from '../../base/errors'
import { discard } from '../disk'
import type { Watcher } from '../plan'
import { makeStateFolder, sweep } from './history'

const PATIENCE_MS = 30_000

/**
 * Waits until no other duh is changing files, and returns the way to let go. Each contender leaves a file of its own
 * name and then looks for others, so the file of a dead process can be removed without a race.
 */
export async function lock(watcher: Watcher): Promise<() => void> {
  const folder = makeStateFolder('locks')
  const own = `${process.pid}-${birthOf(process.pid)}`
  const release = (): void => discard(path.join(folder, own), watcher.warn)
  const deadline = Date.now() + PATIENCE_MS
  for (;;) {
    let rival: string | undefined
    try {
      fs.closeSync(fs.openSync(path.join(folder, own), 'w', 0o600))
      rival = fs.readdirSync(folder).find(name => name !== own && isHeld(folder, name))
      if (rival === undefined) sweep(watcher.warn)
    } catch (error) {
      release()
      throw error
    }
    if (rival === undefined) return release
    release()
    if (Date.now() > deadline) {
      throw new DuhError(`another duh (process ${parseInt(rival)}) is still changing files`, {
        hint: `Try again when it has finished. If it is no duh, delete ${path.join(folder, rival)}.`,
      })
    }
    await new Promise(resolve => setTimeout(resolve, 5 + Math.random() * 45))
    await watcher.checkpoint()
  }
}

/** Clears the file away if its process has died. */
function isHeld(folder: string, name: string): boolean {
  const [, pid, birth] = /^(\d+)-(\d+)$/.exec(name) ?? []
  if (pid === undefined) return false
  if (birthOf(Number(pid)) === birth) return true
  fs.rmSync(path.join(folder, name), { force: true })
  return false
}

/** When a live process started, which tells it from a later one with its number; "0" where only Linux could say. */
function birthOf(pid: number): string | undefined {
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
