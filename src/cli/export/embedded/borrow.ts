import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { DuhError, errorCode } from '../../../base/errors'

/** Loads a package that is too large to embed, from a duh on the PATH or else from beside the script. */
export function borrow(name: string): unknown {
  const commands = (process.env.PATH ?? '').split(path.delimiter).map(folder => path.resolve(folder, 'duh'))
  for (const file of [...commands.filter(command => fs.existsSync(command)), __filename]) {
    try {
      return createRequire(fs.realpathSync(file))(name)
    } catch (error) {
      if (errorCode(error) !== 'MODULE_NOT_FOUND') throw error
    }
  }
  throw new DuhError(`this input takes the package ${name}, which the script does not hold`, {
    hint: `Put the duh command on the PATH, or run npm install ${name} beside the script.`,
  })
}
