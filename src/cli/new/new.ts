import { writeFileSync } from 'node:fs'
import path from 'node:path'
import { DuhError, errorCode, reasonOf, UsageError } from '../../base/errors'
import type { Invocation } from '../../options/table'
import { inform } from '../terminal/streams'

const PREAMBLE = `#!/usr/bin/env -S duh -f

// The parameter's name says what the function is handed:
// line, lines, text, fields, row, rows, cell, or json for the parsed document.
`
const commonJs = 'module.exports = json => {\n  return json\n}\n'
const esModule = 'export default json => {\n  return json\n}\n'
const typeScript = 'export default (json: unknown): unknown => {\n  return json\n}\n'

const starters = new Map([
  ['.js', commonJs],
  ['.cjs', commonJs],
  ['.mjs', esModule],
  ['.ts', typeScript],
  ['.cts', typeScript],
  ['.mts', typeScript],
])

const hints: Record<string, string | undefined> = {
  EEXIST: 'Choose another name, or remove that file first.',
  ENOENT: 'Create its folder first.',
}

export async function run({ args }: Invocation): Promise<number> {
  const [name = ''] = args
  if (args.length !== 1 || /(^|[\\/])\.{0,2}$/.test(name))
    throw new UsageError('duh new takes the name of one file', { hint: 'For example: duh new tidy' })
  const starter = starters.get(path.extname(name))
  const file = starter ? name : name + '.js'
  try {
    writeFileSync(file, PREAMBLE + (starter ?? commonJs), { flag: 'wx', mode: 0o777 })
  } catch (error) {
    throw new DuhError(reasonOf(error), { at: { file }, hint: hints[errorCode(error) ?? ''], cause: error })
  }
  inform(`Wrote ${file}. Run it with duh -f.`)
  return 0
}
