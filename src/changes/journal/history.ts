import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { errorCode, type Warn } from '../../base/errors'
import { childrenOf, discard } from '../disk'
import { lstatIfAny } from '../paths'
import { FILES } from './format'

/** Ends the name of a run's folder while it is being written or deleted. */
export const TEMPORARY = '.tmp'

const KEEP = { runs: 50, bytes: 2 ** 30, milliseconds: 30 * 24 * 60 * 60 * 1000 }

export function stateFolder(): string {
  const configured = process.env.XDG_STATE_HOME
  const base = configured && path.isAbsolute(configured) ? configured : path.resolve(os.homedir(), '.local', 'state')
  return path.join(base, 'lambduh')
}

/** One of the state folder's own folders, made if it is missing. */
export function makeStateFolder(name: 'runs' | 'locks' | 'rescued'): string {
  const state = stateFolder()
  makeFolders(path.join(state, name))
  if (fs.statSync(state).mode & 0o077) fs.chmodSync(state, 0o700)
  return path.join(state, name)
}

/** Node's own recursive `mkdir` never returns where a folder cannot have children, as under /proc. */
function makeFolders(folder: string): void {
  if (lstatIfAny(folder)) return
  if (path.dirname(folder) !== folder) makeFolders(path.dirname(folder))
  try {
    fs.mkdirSync(folder, 0o700)
  } catch (error) {
    if (errorCode(error) !== 'EEXIST') throw error
  }
}

export function runFolder(id: number): string {
  return path.join(stateFolder(), 'runs', String(id))
}

/** Newest first. */
export function runIds(): number[] {
  const ids = namesIn('runs').filter(name => /^[1-9]\d*$/.test(name))
  return ids.map(Number).sort((a, b) => b - a)
}

export function isUnfinished(id: number): boolean {
  return lstatIfAny(path.join(runFolder(id), FILES.position)) !== undefined
}

export function nextRunFolder(): string {
  makeStateFolder('runs')
  return runFolder((runIds()[0] ?? 0) + 1)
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

function namesIn(name: string): string[] {
  const folder = path.join(stateFolder(), name)
  return lstatIfAny(folder) ? fs.readdirSync(folder) : []
}
