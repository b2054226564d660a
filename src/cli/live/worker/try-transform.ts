import { counted } from '../../../base/words'
import { contentOf } from '../../../changes/content'
import { statedFormat } from '../../../formats/choose'
import { bytesSource } from '../../../io/byte-source'
import { json } from '../../../modes/json'
import { Job } from '../../../run/job'
import { PrintRun } from '../../../run/print/print-run'
import { onUserOutput } from '../../program/user-process'
import { assumeTerminal, STDOUT, stdout } from '../../terminal/streams'
import { run } from '../../transform/transform'
import type { Reply, Request, Summary } from '../messages'
import { admit, leftOut } from './admit'
import { sampleOf, type Sample } from './sample'
import { Tally } from './tally'

/** For a format whose sample is counted in rows. */
const BYTES_PER_ROW = 160
/** A workbook can be edited only as a whole, which beyond this size takes too long to follow the keys. */
const MOST_EDITED_BYTES = 1_000_000

/** What is known of a try even if it fails. */
export interface Progress {
  isSample: boolean
}

interface Shown extends Pick<Summary, 'layout'> {
  counts: string
}

/** The command itself, but on a sample, and with what it would write to a file shown instead. */
export async function tryTransform(request: Request, progress: Progress): Promise<Reply> {
  const { files, argv } = request
  // As a preview, a rewrite warns of what it would refuse, and shows it.
  const options = request.options.inPlace ? { ...request.options, diff: true } : request.options
  const notes: string[] = []
  let reply: Reply = {}

  async function deliver(job: Job, finish: () => Promise<void>): Promise<number> {
    const sample = await sampleOf(request, job)
    progress.isSample = sample.extent !== undefined
    const tally = (job.listener.viewer = new Tally(job.settings, request.sampleBytes / BYTES_PER_ROW))
    const { counts, layout } = await (job.isRewriting ? showChanges : print)(job, sample, tally, request)
    progress.isSample ||= tally.extent !== undefined
    await finish()
    const facts = options.nullInput ? ['no input'] : [...tally.reading, counts]
    reply = { summary: { facts: [...facts, ...notes], sample: sample.extent ?? tally.extent, layout } }
    if (gaveNothing(job) && tally.results === 0)
      reply = { problem: { kind: 'failure', message: 'the function returns undefined' } }
    return 0
  }

  await run(
    { options, args: files, argv },
    {
      admit(setUp) {
        notes.push(...leftOut(setUp, request))
        return admit(setUp, request)
      },
      deliver,
    },
  )
  return reply
}

/** `row.qu`, on the way to `row.quantity`, should not wipe the screen. */
function gaveNothing({ counter, impurity, program, settings }: Job): boolean {
  return counter.count > 0 && !counter.hadResult && !impurity && program.ends.length === 0 && !settings.filter
}

async function print(job: Job, { parts }: Sample, tally: Tally, { files }: Request): Promise<Shown> {
  const printing = new PrintRun(job, stdout, file => bytesSource(parts.get(file)!))
  onUserOutput(() => printing.catchUp())
  if (job.program.source.spec.noInput) await printing.value(undefined, json)
  else await printing.files(files.filter(file => parts.has(file)))
  return { counts: tally.counts, layout: tally.isAligned ? 'columns' : undefined }
}

/** With no change to show, the first file is shown instead, to write the function by. */
async function showChanges(job: Job, sample: Sample, tally: Tally, request: Request): Promise<Shown> {
  const { program, settings, listener } = job
  const workbooks = [...sample.parts].filter(([file, bytes]) => statedFormat(file, bytes, settings.from)?.binary)
  const showRows = (): Promise<Shown> =>
    print(new Job(program, { ...settings, replaces: false }, listener), sample, tally, request)
  if (workbooks.some(([, bytes]) => bytes.length > MOST_EDITED_BYTES))
    return { ...(await showRows()), counts: 'too large to compare, so these are its new rows' }

  const changed = await showDiffs(job, sample, request)
  const counts = `${changed.toLocaleString('en')} of ${counted(sample.parts.size, 'file')} would change`
  if (changed > 0) return { counts, layout: 'changes' }
  // This calls the function again, which only a pure one does not notice.
  if (workbooks.length > 0 && !job.impurity) return { ...(await showRows()), counts }
  const [first] = sample.parts.values()
  if (sample.parts.size > 0 && !first.includes(0)) stdout.text(String(first).replace(/^\ufeff/, ''))
  return { counts }
}

/** Gives the number of files that would change. */
async function showDiffs(job: Job, { parts }: Sample, { named }: Request): Promise<number> {
  const [{ rewriteFile }, { showDiff }] = await Promise.all([
    import('../../../run/rewrite/rewrite-file'),
    import('../../changing/show-diff'),
  ])
  // For a terminal, a diff is made readable whatever the files' encoding.
  assumeTerminal(STDOUT)
  let changed = 0
  for (const [name, bytes] of parts) {
    const chunks: Buffer[] = []
    const sink = { write: (chunk: Uint8Array) => void chunks.push(Buffer.from(chunk)) }
    const outcome = await rewriteFile(job, name, sink, { bytes, isNamed: named.includes(name) })
    const after = Buffer.concat(chunks)
    if (outcome !== 'written' || after.equals(bytes)) continue
    changed++
    const path = name === '-' ? undefined : name
    await showDiff({ name, path, original: { content: contentOf(bytes) }, content: contentOf(after) })
  }
  return changed
}
