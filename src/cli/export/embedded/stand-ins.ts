// What a standalone script has in place of the files that find config files, rc files and modules.
import { UsageError } from '../../../base/errors'
import type * as config from '../../../config/defaults'
import type * as rc from '../../../config/rc-files'
import type { Defaults } from '../../../config/settings'
import type * as modules from '../../../lambda/loader/modules'

let exportedDefaults: Defaults = {}

export function setDefaults(defaults: Defaults): void {
  exportedDefaults = defaults
}

/** Reached only in a script whose options were edited. */
export function leftOut(): never {
  throw new UsageError('this script holds too little of duh to do that', {
    hint: 'Run duh --export again, with the function and the options that you want.',
  })
}

export const loadDefaults: typeof config.loadDefaults = async () => exportedDefaults
export const findRcFiles: typeof rc.findRcFiles = () => []
export const runRcFile: typeof rc.runRcFile = leftOut
export const loadModule: typeof modules.loadModule = leftOut
export const requireFrom: typeof modules.requireFrom = leftOut
export const moduleExcerpt: typeof modules.moduleExcerpt = () => undefined
