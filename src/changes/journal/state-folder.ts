import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { DuhError, errorCode } from '../../base/errors'
import { unlessUnsupported } from '../disk'
import { lstatIfAny, pathResolver } from '../paths'

export class NoStateFolder extends DuhError {
  constructor() {
    super('there is no home folder to keep the journal in', { hint: 'Set HOME or XDG_STATE_HOME.' })
  }
}

export function stateFolder(): string {
  const folder = findStateFolder()
  if (folder === undefined) throw new NoStateFolder()
  return folder
}

/** The real path of the folder of runs, which no rename may move or replace. */
export function journalPath(): string | undefined {
  const folder = findStateFolder()
  return folder && pathResolver()(path.join(folder, 'runs'))
}

/** An empty or relative variable is passed over, as it would scatter old contents over the working directories. */
function findStateFolder(): string | undefined {
  const configured = process.env.XDG_STATE_HOME
  if (configured && path.isAbsolute(configured)) return path.join(configured, 'lambduh')
  try {
    const home = path.isAbsolute(os.homedir()) ? os.homedir() : os.userInfo().homedir
    return path.isAbsolute(home) ? path.join(home, '.local', 'state', 'lambduh') : undefined
  } catch {
    // The system has no entry for this user, as in many containers.
    return undefined
  }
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
  const parent = path.dirname(folder)
  if (parent !== folder) makeFolders(parent)
  try {
    fs.mkdirSync(folder, 0o700)
  } catch (error) {
    if (errorCode(error) === 'EEXIST') return
    throw error
  }
  if (process.geteuid?.() !== 0) return
  // In a user's home, a folder of root's would lock the user out. Root's runs inside it stay root's.
  const { uid, gid } = fs.statSync(parent)
  if (uid !== 0) unlessUnsupported(() => fs.lchownSync(folder, uid, gid))
}
