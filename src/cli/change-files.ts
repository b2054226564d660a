import fs from 'node:fs'
import path from 'node:path'
import { DuhError, reasonOf } from '../base/errors'
import { counted } from '../base/words'
import { contentOf, fileContent, sameBytes, type Content } from '../changes/content'
import { NOTHING_CHANGED, withOutcome } from '../changes/failure'
import { follow, readOriginal } from '../changes/original'
import { missingReason, pathResolver } from '../changes/paths'
import type { Original } from '../changes/plan'
import { checkWritable, type Rewrite } from '../changes/rewrite-plan'
import { Spool } from '../changes/spool'
import type { ByteSink } from '../io/sink'
import type { Invocation, Options } from './options'
import { startProgress } from './progress'
import { readStandardInput } from './read-stdin'
import { report } from './report'
import { applyRewrites, onlyReviews, review } from './review'
import { inform, outliveClosedPipe } from './terminal'

export { writeOutputFile } from './output-file'

/** Makes each file's new content. */
export interface Rewriter {
  /** `bytes` is the whole file, if it has been read already. Only after `written` does the sink's content count. */
  rewrite(file: string, sink: ByteSink, bytes?: Buffer): Promise<'written' | 'unchanged' | 'binary'>
  /** Called after the last file, before anything is written. */
  finish(): Promise<void>
}

/** A file, or for a review also a pipe, which has no path. */
type Source = { name: string; bytes?: Buffer } & (
  { path: string; original: Original } | { path: undefined; original: { content: Content } }
)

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
  for (const source of sourcesOf(files, false)) {
    if (source instanceof DuhError) throw source
    const { name, path: file, original, bytes } = source as Source & { path: string }
    const draft = spool.draft(name, path.dirname(file))
    const content = (await rewriter.rewrite(name, draft, bytes)) === 'written' && draft.content()
    if (!content || sameBytes(content, original.content)) {
      draft.discard()
      continue
    }
    // Past the memory budget, the old content is read again when the journal needs it.
    if (bytes && !spool.reserve(bytes.length)) original.content = fileContent(file, bytes.length)
    const rewrite = { name, path: file, original: { stats: original.stats, content: original.content }, content }
    if (!force) checkWritable(rewrite)
    rewrites.push(rewrite)
  }
  await rewriter.finish()
  return rewrites
}

async function reviewFiles(files: readonly string[], rewriter: Rewriter, options: Options): Promise<number> {
  const spool = new Spool()
  let [changed, unreadable] = [0, 0]
  for (const source of sourcesOf(files, true)) {
    if (source instanceof DuhError) {
      report(source)
      unreadable++
      continue
    }
    const draft = spool.draft(source.name)
    const content = (await rewriter.rewrite(source.name, draft, source.bytes)) === 'written' && draft.content()
    if (content && !sameBytes(content, source.original.content)) {
      await review({ ...source, content }, options)
      changed++
    }
    draft.discard()
  }
  await rewriter.finish()
  inform(changed > 0 ? `${counted(changed, 'file')} would change. Nothing was written.` : 'Nothing would change.')
  return unreadable > 0 || (options.check && changed > 0) ? 1 : 0
}

/** Opens each file once, however often and by whatever names it was given. */
function* sourcesOf(names: readonly string[], takesPipes: boolean): Iterable<Source | DuhError> {
  const resolve = pathResolver()
  const seen = new Set<string>()

  function open(name: string): Source | undefined {
    const { path: file, stats } = name === '-' ? { path: name } : follow(name, resolve)
    if (seen.has(file)) return undefined
    seen.add(file)
    if (stats?.isFile()) {
      const { bytes, ...original } = readOriginal(file, stats)
      return { name, path: file, original, bytes }
    }
    if (name !== '-' && !fs.existsSync(name)) throw new Error(missingReason(file))
    if (!takesPipes) throw new Error('only a regular file can be rewritten')
    const bytes = name === '-' ? readStandardInput() : fs.readFileSync(name)
    return { name, path: undefined, original: { content: contentOf(bytes) }, bytes }
  }

  // One file's progress is the rewriter's to show, in bytes.
  const progress = startProgress('Reading', names.length > 1 ? names.length : 0, 'files')
  try {
    for (const name of names) {
      let source: Source | DuhError | undefined
      try {
        source = open(name)
      } catch (error) {
        source = new DuhError(reasonOf(error), { at: { file: name }, cause: error })
      }
      if (source) yield source
      progress.advance(1)
    }
  } finally {
    progress.finish()
  }
}
