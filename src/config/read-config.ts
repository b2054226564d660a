import path from 'node:path'
import { stripVTControlCharacters } from 'node:util'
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
    const { reason, line } = faultOf(error)
    throw new DuhError(`cannot read the config: ${reason}`, {
      at: { file, line },
      hint: 'Mend it, or pass --no-rc to run without it.',
      cause: error,
    })
  }
}

/** The loaders wrap the reason in a heading and in numbered lines of the source. */
function faultOf(error: unknown): { reason: string; line?: number } {
  const message = stripVTControlCharacters(reasonOf(error))
  // As YAML gives the line, as JSON does on Node 20, and as JSON does from Node 22 on.
  const lineNumber = /(?<=\()\d+(?=:\d+\)$)|(?<=^> +)\d+(?= \|)|(?<=\(line )\d+/m.exec(message)?.[0]
  const reason = message.split('\n').find(line => !/^$|^(JSON|YAML) Error in |^[>\d ]+\|/.test(line)) ?? message
  return {
    reason: reason.replace(/( in JSON at position| while parsing| \(\d+:\d+\)$).*/, ''),
    line: Number(lineNumber) || undefined,
  }
}
