import fs from 'node:fs'
import path from 'node:path'
import { unlessUnsupported } from './disk'
import type { Monitor } from './plan'

/** Up to this many, waiting for each file in turn costs too little to notice. */
export const FEW_FILES = 16

/** Waits until these files' bytes, and these folders' names, are on the disk. */
export async function flush(paths: (string | Buffer)[], monitor: Monitor): Promise<void> {
  if (paths.length > FEW_FILES && process.platform === 'linux' && flushFileSystems(paths)) return
  for (const file of paths) {
    await monitor.checkpoint()
    unlessUnsupported(() => {
      const descriptor = fs.openSync(file, process.platform === 'win32' ? 'r+' : 'r')
      try {
        fs.fsyncSync(descriptor)
      } finally {
        fs.closeSync(descriptor)
      }
    })
  }
}

/** One `syncfs` takes as long as a few dozen `fsync`s, but Node reaches it only through the command. */
function flushFileSystems(paths: (string | Buffer)[]): boolean {
  const folders = [...new Set(paths.map(file => path.dirname(String(file))))].filter(name => !name.includes('\ufffd'))
  const onePerDevice = new Map(folders.map(folder => [fs.statSync(folder).dev, folder]))
  const { spawnSync } = process.getBuiltinModule('node:child_process')
  return spawnSync('sync', ['-f', ...onePerDevice.values()], { stdio: 'ignore' }).status === 0
}
