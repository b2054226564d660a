import { UsageError, type DuhError } from '../../base/errors'
import { chooseFiles } from '../../io/choose-files'
import { Job } from '../../run/job'
import { readableFormatOf } from '../../formats/choose'
import type { Listener, Settings } from '../../run/settings'
import { print, rewrite, writeFile } from './destinations'
import { printEnds } from '../program/print-ends'
import { asMissingFile, isDataFileName, noSuchFile, refuseNonCode, refuseScriptPath } from './missing-file'
import type { Invocation } from '../../options/table'
import { programSpecOf, type FunctionArguments } from '../program/program-spec'
import { markSettled } from '../program/user-process'
import { report, reportSlip } from '../terminal/report'
import { findSetUp, startProgram, type SetUp } from '../program/set-up'
import { isTerminal, say, STDIN, STDOUT, stdout, usesColor, warn } from '../terminal/streams'
import { checkCombination, checkFiles, printsToScreen, outputFileRole, replacesFile, rewrites } from './checks'
import { checkCommand, checkOutcome } from './slips'
import { outputFileOf, settingsOf } from '../../options/settings'

/** What `--live` does differently, to try the command without touching anything. */
export interface Trial {
  /** Sees the code before any of it runs, and may leave some out or refuse it. */
  admit(setUp: SetUp): Promise<SetUp>
  /** Takes the place of reading the files and of writing the results. */
  deliver(job: Job, finish: () => Promise<void>): Promise<number>
}

export async function run(invocation: Invocation, trial?: Trial): Promise<number> {
  const { options, args } = invocation
  const parts = programSpecOf(options, args, options.nullInput && args.length === 1 ? 'always' : 'unless-path')
  if (!options.nullInput) refuseNonCode(parts.word, parts.args)
  await refuseScriptPath(options.steps)
  let job: Job | undefined
  try {
    return await transform(invocation, parts, made => (job = made), trial)
  } catch (error) {
    const failure = asMissingFile(parts.word, error)
    ;(await import('./corrections')).addCorrection(failure, parts, job)
    throw failure
  }
}

async function transform(
  invocation: Invocation,
  { spec, args, word }: FunctionArguments,
  started: (job: Job) => void,
  trial: Trial | undefined,
): Promise<number> {
  const { options } = invocation
  const setUp = await findSetUp({ ...spec, noInput: options.nullInput, stores: rewrites(options) }, options)
  const toScreen = printsToScreen(options)
  const settings: Settings = {
    ...settingsOf(options, setUp.defaults),
    color: toScreen && usesColor(STDOUT),
    replaces: replacesFile(options),
  }
  if (options.export) return (await import('../export/export')).printScript(invocation, setUp, settings, args)
  if (isDataFileName(word) && args.length === 0 && !options.nullInput && (options.inPlace || isTerminal(STDIN)))
    throw noSuchFile(word)
  checkCombination(options, settings, args)
  if (options.nullInput && spec.steps.length === 0 && !spec.begin && !spec.end)
    throw new UsageError('missing function', { hint: "Write the code to evaluate, as in: duh -n 'range(3)'" })
  const { files, faults } = await filesOf(invocation, args)
  checkFiles(options, files)
  settings.toOutputFile = outputFileRole(options, files)
  if (options.explain) return (await import('./explain')).explainTransform(setUp, settings, files)

  const reportFault = (fault: DuhError): void => report(fault, options.debug)
  faults.forEach(reportFault)
  if (faults.length > 0 && !toScreen) return 1
  const listener: Listener = { warn, slip: reportSlip, report: reportFault }
  if (options.debug) listener.debug = message => say(`duh: ${message}\n`)
  const job = new Job(
    await startProgram(trial ? await trial.admit(setUp) : setUp),
    settings,
    listener,
    rewrites(options),
  )
  started(job)
  await checkCommand(job, files, outputFileOf(options))
  const finish = async (): Promise<void> => {
    const { hadResult, count } = job.counter
    // A shorthand such as .exports.json may rightly find nothing.
    if (isDataFileName(word) && !hadResult && !spec.end && (count === 0 || !word.startsWith('.')))
      throw noSuchFile(word)
    await checkOutcome(job)
    return printEnds(job.program, settings)
  }
  if (trial) return trial.deliver(job, finish)
  if (rewrites(options)) return rewrite(invocation, job, files, finish)
  if (spec.split !== undefined) return (await import('./split')).splitIntoFiles(invocation, job, files, finish)
  if (!toScreen) return writeFile(invocation, job, files, finish)
  const complete = await print(job, files, stdout)
  if (invocation.argv.length === 0 && job.counter.count === 0) return (await import('../help/help')).showUsage()
  if (complete || job.counter.count > 0 || spec.end) await finish()
  if (job.impurity === undefined && !job.program.source.usesModules) markSettled()
  return complete && faults.length === 0 ? 0 : 1
}

export function filesOf({ options }: Invocation, args: readonly string[]): ReturnType<typeof chooseFiles> {
  const isKnownFormat = (file: string): boolean =>
    options.encoding !== undefined || readableFormatOf(file) !== undefined
  const names = args.length > 0 || options.nullInput ? args : ['-']
  return chooseFiles(names, { hidden: options.hidden, ignore: options.ignore, purpose: 'read', isKnownFormat, warn })
}
