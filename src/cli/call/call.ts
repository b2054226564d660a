import { UsageError } from '../../base/errors'
import { loadModule } from '../../lambda/loader/modules'
import { callExport, printResult } from './call-export'
import type { Invocation } from '../../options/table'
import { shareOutput } from '../program/user-process'

export async function run({ options, args }: Invocation): Promise<number> {
  const [specifier, ...words] = args
  if (!specifier) throw new UsageError('missing module', { hint: 'For example: duh call ./math.js add 1 2' })
  shareOutput()
  const value = await callExport(await loadModule(specifier), words)
  if (!options.quiet) printResult(value)
  return 0
}
