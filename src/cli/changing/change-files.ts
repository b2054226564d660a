import path from 'node:path'
import { DuhError } from '../../base/errors'
import { counted } from '../../base/words'
import { fileContent, sameBytes, type Content } from '../../changes/content'
import { NOTHING_CHANGED, withOutcome } from '../../changes/failure'
import { checkWritable, isWritable, type Rewrite } from '../../changes/plan-rewrites'
import { Spool, type SpoolWriter } from '../../changes/spool'
import { readableFormatOf } from '../../formats/choose'
import type { ByteSink } from '../../io/sink'
import type { Invocation, Options } from '../../options/table'
import { startProgress, type Progress } from '../terminal/progress'
import { report } from '../terminal/report'
import { applyRewrites, onlyReviews, review } from './review'
import { readPipe, refusePipe, sourcesOf, type FileSource, type PipeSource } from './sources'
import { inform, outliveClosedPipe, warn } from '../terminal/streams'

/** Makes each file's new content. */
export interface FileRewriter {
  /** `bytes` is the whole file, if it has been read already. Only after `written` does the sink's content count. */
  rewrite(file: string, sink: ByteSink, bytes?: Buffer): Promise<'written' | 'unchanged' | 'binary'>
  /** Called after the last file, before anything is written. */
  finish(): Promise<void>
}

interface Work {
  files: readonly string[]
  rewriter: FileRewriter
  options: Options
  progress: Progress
}

/** `-i`, `--diff` and `--check`. Resolves to the exit code. */
export async function rewriteFiles(
  files: readonly string[],
  rewriter: FileRewriter,
  invocation: Invocation,
): Promise<number> {
  const { options } = invocation
  if (options.check || !onlyReviews(options)) outliveClosedPipe()
  const work = { files, rewriter, options, progress: startProgress('Reading', files.length, 'files') }
  if (onlyReviews(options)) return reviewFiles(work)
  const rewrites = await collectRewrites(work).catch((error: unknown) => {
    throw withOutcome(error, NOTHING_CHANGED)
  })
  await applyRewrites(rewrites, false, invocation)
  return 0
}

async function collectRewrites(work: Work): Promise<Rewrite[]> {
  const spool = new Spool()
  const rewrites: Rewrite[] = []
  for (const source of sourcesOf(work.files, refusePipe)) {
    if (source instanceof DuhError) throw source
    const { name, path: file, original, bytes } = source
    const content = await changedContent(source, spool.open(name, path.dirname(file)), work)
    if (!content) continue
    if (!work.options.force) checkMayEdit(source)
    // Past the memory budget, the old content is read again when the journal needs it.
    if (bytes && !spool.reserve(bytes.length)) original.content = fileContent(file, bytes.length)
    rewrites.push({ name, path: file, original, content })
  }
  await finish(work)
  return rewrites
}

/** Root may write any file, as `test -w` says. For a text file its scripts still count on the refusal. */
function checkMayEdit(source: FileSource): void {
  const isWaived = readableFormatOf(source.name)?.binary && process.geteuid?.() === 0
  if (!isWaived) checkWritable(source)
  else if (!isWritable(source.path, source.original.stats))
    warn('the file is read-only, which does not stop root from editing a workbook', { file: source.name })
}

async function reviewFiles(work: Work): Promise<number> {
  const spool = new Spool()
  let [changed, unreadable] = [0, 0]
  for (const opening of sourcesOf(work.files, readPipe)) {
    const source = await opening
    if (source instanceof DuhError) {
      report(source)
      unreadable++
      continue
    }
    const writer = spool.open(source.name)
    const content = await changedContent(source, writer, work)
    if (!content) continue
    await review({ ...source, content }, work.options)
    writer.discard()
    changed++
  }
  await finish(work)
  inform(changed > 0 ? `${counted(changed, 'file')} would change. Nothing was written.` : 'Nothing would change.')
  return unreadable > 0 || (work.options.check && changed > 0) ? 1 : 0
}

async function changedContent(
  { name, original, bytes }: FileSource | PipeSource,
  writer: SpoolWriter,
  { rewriter, progress }: Work,
): Promise<Content | undefined> {
  // How much has been written is a fair guess at how much of the file has been read.
  let shareLeft = 1
  function write(chunk: Uint8Array): void {
    writer.write(chunk)
    const share = Math.min(chunk.length / (original.content.size + 1), shareLeft)
    shareLeft -= share
    progress.advance(share)
  }
  const content = (await rewriter.rewrite(name, { write }, bytes)) === 'written' ? writer.content() : undefined
  progress.advance(shareLeft)
  if (content && !sameBytes(content, original.content)) return content
  writer.discard()
  return undefined
}

function finish({ progress, rewriter }: Work): Promise<void> {
  progress.finish()
  return rewriter.finish()
}
