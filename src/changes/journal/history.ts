import fs from 'node:fs'
import path from 'node:path'
import { errorCode, type Warn } from '../../base/errors'
import { childrenOf, discard } from '../disk'
import { childPath, lstatIfAny } from '../paths'
import { FILES } from './format'
import { makeStateFolder, stateFolder } from './state-folder'

/** Ends the name of a run's folder while it is being written or deleted. */
export const TEMPORARY = '.tmp'

const KEEP = { runs: 50, bytes: 2 ** 30, milliseconds: 30 * 24 * 60 * 60 * 1000 }

export function runFolder(id: number): string {
  return path.join(stateFolder(), 'runs', String(id))
}

/** The runs that this user can open, newest first. */
export function runIds(): number[] {
  return idsAmong(namesIn('runs'))
}

function idsAmong(names: string[]): number[] {
  const ids = names.filter(name => /^[1-9]\d*$/.test(name))
  return ids.map(Number).sort((a, b) => b - a)
}

export function isUnfinished(id: number): boolean {
  return lstatIfAny(path.join(runFolder(id), FILES.position)) !== undefined
}

export function nextRunFolder(): string {
  const [latest = 0] = idsAmong(fs.readdirSync(makeStateFolder('runs')))
  return runFolder(latest + 1)
}

export function deleteRun(folder: string, warn: Warn): void {
  fs.renameSync(folder, folder + TEMPORARY)
  discard(folder + TEMPORARY, warn)
}

/** Removes what a killed process was writing or deleting. Only the holder of the lock may. */
export function removeTemporaryRuns(warn: Warn): void {
  for (const name of namesIn('runs'))
    if (name.endsWith(TEMPORARY)) discard(path.join(stateFolder(), 'runs', name), warn)
}

/** Drops the runs that are beyond the limits. An unfinished one stays, as it may hold the only copy of a file. */
export function prune(warn: Warn): void {
  const isOld = (file: string): boolean => Date.now() - (lstatIfAny(file)?.mtimeMs ?? Date.now()) > KEEP.milliseconds
  let bytes = 0
  for (const [newer, id] of runIds().entries()) {
    const folder = runFolder(id)
    bytes += sizeOf(Buffer.from(folder))
    const beyond = newer >= KEEP.runs || bytes > KEEP.bytes || isOld(path.join(folder, FILES.header))
    if (beyond && newer > 0 && !isUnfinished(id)) deleteRun(folder, warn)
  }
  const rescued = namesIn('rescued').map(name => path.join(stateFolder(), 'rescued', name))
  for (const folder of rescued.filter(isOld)) discard(folder, warn)
}

function sizeOf(file: Buffer): number {
  const stats = fs.lstatSync(file)
  if (!stats.isDirectory() || (stats.mode & 0o500) !== 0o500) return stats.size
  return childrenOf(file).reduce((size, child) => size + sizeOf(child.path), 0)
}

/** Leaves out what root has put there, under `sudo` with the user's HOME. */
function namesIn(name: string): string[] {
  const folder = path.join(stateFolder(), name)
  return lstatIfAny(folder) ? fs.readdirSync(folder).filter(each => !isDenied(childPath(folder, each))) : []
}

function isDenied(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.R_OK)
    return false
  } catch (error) {
    return errorCode(error) === 'EACCES'
  }
}
