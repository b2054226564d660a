import { UsageError } from '../../base/errors'
import type { Settings } from '../../run/settings'
import type { Invocation } from '../../options/table'
import type { SetUp } from '../program/set-up'
import { stdout } from '../terminal/streams'
import { commandWords } from './command-words'
import { needsPackage } from './needs-package'
import { callingScript, standaloneScript } from './scripts'

/** Prints a Node script that does what this command line does, to the files that the script is given. */
export async function printScript(
  { options }: Invocation,
  setUp: SetUp,
  settings: Settings,
  files: readonly string[],
): Promise<number> {
  if (options.explain)
    throw new UsageError('--export and --explain each print something else', { hint: 'Use one of them.' })
  const kind = options.export === 'cjs' ? 'cjs' : 'esm'
  const words = commandWords(options, setUp.source.spec)
  stdout.text(
    needsPackage(setUp, settings, files) ? callingScript(kind, words) : standaloneScript(kind, words, setUp.defaults),
  )
  return 0
}
