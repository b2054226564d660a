import { raise } from '../../base/errors'
import { openBytes } from '../../io/byte-source'
import { targetAt } from '../../io/paths'
import type { ByteSink } from '../../io/sink'
import { TextOutput } from '../../io/text-output'
import { json } from '../../modes/json'
import type { Job } from '../../run/job'
import { PrintRun, type Router } from '../../run/print/print-run'
import type { Invocation } from '../../options/table'
import { startProgress } from '../terminal/progress'
import { isTerminal, STDERR, STDOUT, stdout } from '../terminal/streams'
import { outputFileOf } from '../../options/settings'
import { onUserOutput } from '../program/user-process'

// The three places that a transform's results can go: an output, the input files, or the file of -o.

/** False if some input could not be read. */
export async function print(job: Job, files: readonly string[], output: TextOutput, router?: Router): Promise<boolean> {
  const run = new PrintRun(job, output, openBytes, router)
  const progress = output === stdout && isTerminal(STDOUT) ? undefined : byteProgress(files)
  job.listener.progress = progress?.advance
  const abandon = (): void => run.abandon()
  if (output === stdout) onUserOutput(() => run.catchUp())
  process.prependListener('exit', abandon)
  try {
    if (job.program.source.spec.noInput) await run.value(undefined, json)
    else await run.files(files)
    return run.complete
  } finally {
    process.off('exit', abandon)
    progress?.finish()
  }
}

function byteProgress(files: readonly string[]): ReturnType<typeof startProgress> | undefined {
  if (!isTerminal(STDERR) || files.some(file => file === '-' || file.endsWith('.gz'))) return undefined
  const total = files.reduce((bytes, file) => bytes + (targetAt(file)?.size ?? 0), 0)
  return total > 0 ? startProgress('Reading', total, 'bytes') : undefined
}

export async function rewrite(
  invocation: Invocation,
  job: Job,
  files: readonly string[],
  finish: () => Promise<void>,
): Promise<number> {
  const [{ rewriteFiles }, { rewriteFile }] = await Promise.all([
    import('../changing/change-files'),
    import('../../run/rewrite/rewrite-file'),
  ])
  const named = new Set(invocation.args)
  return rewriteFiles(
    files,
    { rewrite: (file, sink, bytes) => rewriteFile(job, file, sink, { bytes, isNamed: named.has(file) }), finish },
    invocation,
  )
}

export async function writeFile(
  invocation: Invocation,
  job: Job,
  files: readonly string[],
  finish: () => Promise<void>,
): Promise<number> {
  const file = outputFileOf(invocation.options) ?? ''
  // A file that lacks one input's results must not replace a whole one.
  job.listener.report = raise
  async function produce(sink: ByteSink): Promise<void> {
    const packer = /\.gz$/i.test(file) ? new (await import('../../io/gzip')).GzipSink(sink) : undefined
    const output = new TextOutput(packer ?? sink)
    await print(job, files, output)
    output.flush()
    packer?.end()
    await finish()
  }
  return (await import('../changing/output-file')).writeOutputFile(file, produce, invocation)
}
