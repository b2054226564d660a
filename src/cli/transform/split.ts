import path from 'node:path'
import { raise } from '../../base/errors'
import type { Slip } from '../../base/slips'
import { formatOfFile } from '../../formats/choose'
import type { Invocation } from '../../options/table'
import { settingsOf } from '../../options/settings'
import type { Job } from '../../run/job'
import type { Settings } from '../../run/settings'
import { StrayWords, wordsNotInCode } from '../../run/slips/stray-words'
import { Splitter, type SplitFile } from '../../run/split/splitter'
import { SplitFiles } from '../changing/split-files'
import { stdout } from '../terminal/streams'
import { foreignExtension } from './command-slips'
import { print } from './destinations'

/** `--split`. Resolves to the exit code. */
export function splitIntoFiles(
  invocation: Invocation,
  job: Job,
  inputs: readonly string[],
  finish: () => Promise<void>,
): Promise<number> {
  function settingsFor(name: string): Settings {
    const words = new StrayWords(wordsNotInCode(job))
    words.look(name)
    for (const [slip, kind] of words.slips('the name from --split', name)) job.slips.refuse(slip, kind)
    const { to, toFile, usualTo, outputFile, wholeFile, raw } = settingsOf({
      ...invocation.options,
      output: `./${name}`,
    })
    const settings = { ...job.settings, to, toFile, usualTo, outputFile, wholeFile, raw }
    const foreign = foreignExtension(job, name, [], settings)
    if (foreign) job.slips.warn(foreign, 'foreign extension')
    if (formatOfFile(name)?.extensions.includes(path.basename(name))) job.slips.warn(hiddenFile(name), 'hidden file')
    return settings
  }

  const files = new SplitFiles(invocation, inputs, settingsFor)
  const splitter = new Splitter(job, (name): SplitFile => files.named(name))
  // Files that lack one input's results must not replace whole ones.
  job.listener.report = raise
  return files.write(async () => {
    await print(job, inputs, stdout, splitter)
    splitter.end()
    await finish()
  })
}

/** An empty cell leaves only the extension, and `by/*.csv` would then miss those rows. */
function hiddenFile(name: string): Slip {
  return {
    message: `the name from --split is only an extension, so ${name} is a hidden file`,
    hint: 'A value is empty. Give it a default: value || "none".',
  }
}
