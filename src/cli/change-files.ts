import path from 'node:path'
import { DuhError } from '../base/errors'
import { counted } from '../base/words'
import { fileContent, sameBytes, type Content } from '../changes/content'
import { NOTHING_CHANGED, withOutcome } from '../changes/failure'
import { checkWritable, type Rewrite } from '../changes/rewrite-plan'
import { Spool, type Draft } from '../changes/spool'
import type { ByteSink } from '../io/sink'
import type { Invocation, Options } from './options'
import { report } from './report'
import { applyRewrites, onlyReviews, review } from './review'
import { readPipe, refusePipe, sourcesOf, type FileSource, type PipeSource } from './sources'
import { inform, outliveClosedPipe } from './terminal'

export { writeOutputFile } from './output-file'

/** Makes each file's new content. */
export interface Rewriter {
  /** `bytes` is the whole file, if it has been read already. Only after `written` does the sink's content count. */
  rewrite(file: string, sink: ByteSink, bytes?: Buffer): Promise<'written' | 'unchanged' | 'binary'>
  /** Called after the last file, before anything is written. */
  finish(): Promise<void>
}

/** `-i`, `--diff` and `--check`. Resolves to the exit code. */
export async function rewriteFiles(
  files: readonly string[],
  rewriter: Rewriter,
  invocation: Invocation,
): Promise<number> {
  const { options } = invocation
  if (options.check || !onlyReviews(options)) outliveClosedPipe()
  if (onlyReviews(options)) return reviewFiles(files, rewriter, options)
  const rewrites = await stageFiles(files, rewriter, options).catch((error: unknown) => {
    throw withOutcome(error, NOTHING_CHANGED)
  })
  await applyRewrites(rewrites, false, invocation)
  return 0
}

async function stageFiles(files: readonly string[], rewriter: Rewriter, { force }: Options): Promise<Rewrite[]> {
  const spool = new Spool()
  const rewrites: Rewrite[] = []
  for (const source of sourcesOf(files, refusePipe)) {
    if (source instanceof DuhError) throw source
    const { name, path: file, original, bytes } = source
    const content = await changedContent(source, rewriter, spool.draft(name, path.dirname(file)))
    if (!content) continue
    if (!force) checkWritable(source)
    // Past the memory budget, the old content is read again when the journal needs it.
    if (bytes && !spool.reserve(bytes.length)) original.content = fileContent(file, bytes.length)
    rewrites.push({ name, path: file, original, content })
  }
  await rewriter.finish()
  return rewrites
}

async function reviewFiles(files: readonly string[], rewriter: Rewriter, options: Options): Promise<number> {
  const spool = new Spool()
  let [changed, unreadable] = [0, 0]
  for (const source of sourcesOf(files, readPipe)) {
    if (source instanceof DuhError) {
      report(source)
      unreadable++
      continue
    }
    const draft = spool.draft(source.name)
    const content = await changedContent(source, rewriter, draft)
    if (!content) continue
    await review({ ...source, content }, options)
    draft.discard()
    changed++
  }
  await rewriter.finish()
  inform(changed > 0 ? `${counted(changed, 'file')} would change. Nothing was written.` : 'Nothing would change.')
  return unreadable > 0 || (options.check && changed > 0) ? 1 : 0
}

async function changedContent(
  { name, original, bytes }: FileSource | PipeSource,
  rewriter: Rewriter,
  draft: Draft,
): Promise<Content | undefined> {
  const content = (await rewriter.rewrite(name, draft, bytes)) === 'written' ? draft.content() : undefined
  if (content && !sameBytes(content, original.content)) return content
  draft.discard()
  return undefined
}
