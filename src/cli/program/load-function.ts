import { UsageError } from '../../base/errors'
import { openBytes } from '../../io/byte-source'
import { line } from '../../modes/line'
import { rename } from '../../modes/rename'
import { Job } from '../../run/job'
import { PrintRun } from '../../run/print/print-run'
import type { Invocation } from '../../options/table'
import { printEnds } from './print-ends'
import { programSpecOf } from './program-spec'
import { report, reportSlip } from '../terminal/report'
import { findSetUp, startProgram, type SetUp } from './set-up'
import { stdout, warn } from '../terminal/streams'
import { settingsOf } from '../../options/settings'

type Command = 'mv' | 'pick'

/** The user's steps, for a command that hands them strings. */
export interface LoadedFunction {
  /** The positional arguments that are left after the function. */
  args: string[]
  /** Each value's result: undefined for a skip, the value itself where an assertion passed it on. */
  map(values: readonly string[]): Promise<unknown[]>
  /** Prints a value's result as line mode does. */
  print(value: string, index: number): Promise<void>
  end(): Promise<void>
}

async function setUpFor({ options, args }: Invocation, command: Command): Promise<{ setUp: SetUp; args: string[] }> {
  const parts = programSpecOf(options, args, command === 'mv' ? 'unless-path' : 'never')
  if (parts.spec.steps.length === 0)
    throw new UsageError('missing function', {
      hint: "Write one that gives the new name, as in: duh mv 'file => file.toLowerCase()' *",
    })
  const inputNames = command === 'mv' ? rename.names : parts.spec.inputNames
  return { setUp: await findSetUp({ ...parts.spec, inputNames, stores: command === 'mv' }, options), args: parts.args }
}

export async function explainFunction(invocation: Invocation, command: Command): Promise<number> {
  return (await import('../transform/explain')).explainRename((await setUpFor(invocation, command)).setUp)
}

/** `admit` sees the code before any of it runs, and may leave some out or refuse it. */
export async function loadFunction(
  invocation: Invocation,
  command: Command,
  admit?: (setUp: SetUp) => Promise<SetUp>,
): Promise<LoadedFunction> {
  const { setUp, args } = await setUpFor(invocation, command)
  const settings = { ...settingsOf(invocation.options, setUp.defaults), replaces: command === 'mv' }
  const job = new Job(await startProgram(admit ? await admit(setUp) : setUp), settings, {
    warn,
    slip: reportSlip,
    report,
  })
  const printing = new PrintRun(job, stdout, openBytes)
  return {
    args,
    map: async values => (await import('../../run/call/map-paths')).mapPaths(job, values),
    print(value, index) {
      job.counter.index = index
      return printing.value(value, line)
    },
    end: () => printEnds(job.program, settings),
  }
}
