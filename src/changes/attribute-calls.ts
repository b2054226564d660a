import { isUtf8 } from 'node:buffer'
import fs from 'node:fs'
import path from 'node:path'
import { ACCESS_LIST } from './access-list'

/** The system calls for one file's extended attributes, which Node lacks. */
export interface AttributeCalls {
  list(): string[]
  get(name: string): Buffer | null
  set(name: string, value: Buffer): void
  remove(name: string): void
  /** Why nothing can be read or set, if so. */
  obstacle?: string
}

interface XattrPackage {
  listAttributesSync(file: string): string[]
  getAttributeSync(file: string, name: string): Buffer | null
  setAttributeSync(file: string, name: string, value: Buffer): void
  removeAttributeSync(file: string, name: string): void
}

let loaded: XattrPackage | false | undefined

export function attributeCallsFor(file: string | Buffer): AttributeCalls {
  const xattr = (loaded ??= loadPackage())
  if (!xattr) return withoutPackage(file, 'the optional package @napi-rs/xattr is not installed')
  if (typeof file !== 'string' && !isUtf8(file)) return withoutPackage(file, 'its path is not valid UTF-8')
  const text = String(file)
  return {
    list() {
      try {
        return xattr.listAttributesSync(text)
      } catch {
        // Some file systems have no attributes, and say so with an error.
        return []
      }
    },
    get: name => xattr.getAttributeSync(text, name),
    set: (name, value) => xattr.setAttributeSync(text, name, value),
    remove: name => xattr.removeAttributeSync(text, name),
  }
}

function loadPackage(): XattrPackage | false {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- It is optional, and its callers cannot wait.
    return process.platform !== 'win32' && (require('@napi-rs/xattr') as XattrPackage)
  } catch {
    return false
  }
}

/** It can still tell that a file has an access control list, which is enough to give nobody new rights. */
function withoutPackage(file: string | Buffer, obstacle: string): AttributeCalls {
  const fail = (): never => {
    throw new Error(obstacle)
  }
  const list = (): string[] => (process.platform === 'linux' && hasAccessList(file) ? [ACCESS_LIST] : [])
  return { list, get: () => null, set: fail, remove: fail, obstacle }
}

/** By the folder's path, one character to a byte: whether it, or anything in it, has a list. */
const foldersWithLists = new Map<string, boolean>()

function hasAccessList(file: string | Buffer): boolean {
  // One look at the folder usually answers for all its files.
  const folder = path.dirname(Buffer.from(file).toString('latin1'))
  if (!foldersWithLists.has(folder))
    foldersWithLists.set(folder, lsShowsList(Buffer.from(folder, 'latin1'), '-a') ?? true)
  return foldersWithLists.get(folder) === true && lsShowsList(file, '-d') === true
}

/** `ls -l` marks a list with `+`. The file goes in as a descriptor, since an argument has to be UTF-8. */
function lsShowsList(file: string | Buffer, scope: '-a' | '-d'): boolean | undefined {
  const { spawnSync } = process.getBuiltinModule('node:child_process')
  let descriptor: number
  try {
    descriptor = fs.openSync(file, 'r')
  } catch {
    return undefined
  }
  const { stdout } = spawnSync('ls', ['-lnqH', scope, '/dev/stdin'], { stdio: [descriptor], maxBuffer: Infinity })
  fs.closeSync(descriptor)
  return /^\S{10}\+/m.test(String(stdout))
}
