import fs from 'node:fs'
import path from 'node:path'
import { DuhError, errorCode } from '../../base/errors'
import { sameBytes } from '../../changes/content'
import { attempt, NOTHING_CHANGED, withOutcome } from '../../changes/failure'
import { nameFault } from '../../changes/names'
import { follow, readOriginal } from '../../changes/original'
import { lstatIfAny, missingReason, pathResolver } from '../../changes/paths'
import { checkWritable, type Rewrite } from '../../changes/plan-rewrites'
import { Spool } from '../../changes/spool'
import { writeAll } from '../../io/descriptor'
import { targetAt, windowsDevice } from '../../io/paths'
import type { ByteSink } from '../../io/sink'
import type { Invocation } from '../../options/table'
import { applyRewrites, onlyReviews, review } from './review'
import { outliveClosedPipe, stdout, STDERR, STDOUT } from '../terminal/streams'

type Produce = (sink: ByteSink) => Promise<void>
type OutputFile = Omit<Rewrite, 'content'>

/** `-o FILE`. Resolves to the exit code. */
export async function writeOutputFile(file: string, produce: Produce, invocation: Invocation): Promise<number> {
  const { options, args } = invocation
  const reviewing = onlyReviews(options)
  const target = attempt(`write ${file}`, () => outputFileOf(file))
  if (!target) {
    if (reviewing) throw new DuhError(`${file} is no regular file, so there is nothing to compare with`)
    await writeDirectly(file, produce)
    return 0
  }
  if (options.check || !reviewing) outliveClosedPipe()
  if (!reviewing && !options.force) checkWritable(target)
  const writer = new Spool().open(file, reviewing ? undefined : path.dirname(target.path))
  await produce(writer).catch((error: unknown) => {
    throw target.original && !reviewing ? withOutcome(error, NOTHING_CHANGED) : error
  })
  const rewrite = { ...target, content: writer.content() }
  const changes = !target.original || !sameBytes(rewrite.content, target.original.content)
  if (reviewing) {
    if (changes) await review(rewrite, options)
    return options.check && changes ? 1 : 0
  }
  const inputs = args.filter(arg => arg !== '.').flatMap(arg => targetAt(arg) ?? [])
  if (changes && !options.force) checkNotEmptied(rewrite, inputs)
  // A new file takes nothing away, so it is not journalled, and `duh undo` still means the run before.
  const settings = target.original ? options : { ...options, undo: false }
  const stdinIsTaken = !options.nullInput && (inputs.length === 0 || args.includes('-'))
  await applyRewrites(changes ? [rewrite] : [], stdinIsTaken, { ...invocation, options: settings })
  return 0
}

function checkNotEmptied({ name, original, content }: Rewrite, inputs: fs.Stats[]): void {
  if (content.size > 0 || !inputs.some(({ dev, ino }) => dev === original?.stats.dev && ino === original.stats.ino))
    return
  throw new DuhError('the result is empty, and would replace its own input', {
    at: { file: name },
    hint: 'Does the function return a value? Pass --force to empty the file.',
  })
}

/** Nothing, if the name is that of a device, a pipe or an open descriptor. */
function outputFileOf(name: string): OutputFile | undefined {
  if (descriptorOf(name) !== undefined || windowsDevice(name)) return undefined
  const final = fs.statSync(name, { throwIfNoEntry: false })
  if (final?.isDirectory() || name === '' || name.endsWith('/') || name.endsWith(path.sep))
    throw new DuhError('that names a folder', { hint: '-o takes the name of a file.' })
  if (final && !final.isFile()) return undefined
  const { path: file, stats } = follow(name, pathResolver())
  if (stats) return { name, path: file, original: readOriginal(file, stats).original }
  const fault = file.includes('\ufffd') ? missingReason(file) : nameFault(path.basename(name))
  if (fault) throw new DuhError(fault)
  if (!lstatIfAny(path.dirname(file)))
    throw new DuhError('its folder does not exist', { hint: 'Make it with mkdir -p.' })
  return { name, path: file, original: undefined }
}

/** Such a name may lead to a regular file, but the shell has opened that, perhaps to append to it. */
function descriptorOf(name: string): number | undefined {
  if (name === '/dev/stdout') return STDOUT
  if (name === '/dev/stderr') return STDERR
  const number = /^\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(name)?.[1]
  return number === undefined ? undefined : Number(number)
}

async function writeDirectly(name: string, produce: Produce): Promise<void> {
  const given = descriptorOf(name)
  if (given === STDOUT) return produce({ write: bytes => stdout.bytes(bytes) })
  const descriptor = given ?? attempt(`write ${name}`, () => fs.openSync(windowsDevice(name) ?? name, 'w'))
  try {
    await produce({ write: bytes => attempt(`write ${name}`, () => writeAll(descriptor, bytes)) })
  } catch (error) {
    if (errorCode((error as Error | undefined)?.cause) !== 'EPIPE') throw error
  } finally {
    if (given === undefined) fs.closeSync(descriptor)
  }
}
