import path from 'node:path'
import { defaultLoadersSync } from 'cosmiconfig'
import { DuhError, reasonOf, UsageError } from '../base/errors'
import { readSource } from '../lambda/loader/source'

/**
 * Parses a config with cosmiconfig's loaders. Its explorer is not used: creating one runs any `.config/config.js` in
 * the working directory, and `$import` would load code and files that the ownership rule has not seen.
 */
export function readConfig(file: string): unknown {
  if (/\.[cm]?[jt]s$/.test(file))
    throw new UsageError('a config is JSON or YAML, and is never run as code', {
      at: { file },
      hint: 'Put code in a .lambduh.js file, or load it with -M.',
    })
  const load = defaultLoadersSync[path.extname(file) === '.json' ? '.json' : '.yaml']
  try {
    const text = readSource(file)
    const config = text.trim() === '' ? undefined : load(file, text)
    return path.basename(file) === 'package.json' ? config?.lambduh : config
  } catch (error) {
    const [reason] = reasonOf(error)
      .replace(/^(JSON|YAML) Error in .*\n/, '')
      .split(/\n| while parsing/)
    throw new DuhError(`cannot read the config: ${reason}`, {
      at: { file },
      hint: 'Mend it, or pass --no-rc to run without it.',
      cause: error,
    })
  }
}
