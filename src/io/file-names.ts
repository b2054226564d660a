import { isUtf8 } from 'node:buffer'
import { readdirSync, type Dirent } from 'node:fs'
import { DuhError } from '../base/errors'

export interface Listed {
  /** In a name that is not valid UTF-8, each byte beyond ASCII is spelled `\xNN`. */
  name: string
  valid: boolean
  type: Pick<Dirent, 'isFile' | 'isDirectory' | 'isSymbolicLink'>
}

/** Lists a folder. Node alone would put U+FFFD for bad bytes, which names another file or none. */
export function listFolder(folder: string): Listed[] {
  const entries = readdirSync(folder, { withFileTypes: true })
  if (!entries.some(({ name }) => name.includes('\ufffd')))
    return entries.map(type => ({ name: type.name, valid: true, type }))
  return readdirSync(folder, { withFileTypes: true, encoding: 'buffer' }).map(type => {
    const valid = isUtf8(type.name)
    return { name: valid ? type.name.toString() : spellBytes(type.name), valid, type }
  })
}

function spellBytes(name: Buffer): string {
  return name.toString('latin1').replace(/[\x80-\xff]/g, byte => `\\x${byte.charCodeAt(0).toString(16)}`)
}

export function invalidName(file: string): DuhError {
  return new DuhError('the name is not valid UTF-8', {
    at: { file },
    hint: 'Rename it first, with mv or convmv. To read a file of any name, pass it on standard input.',
  })
}
