import path from 'node:path'
import { createColors } from 'picocolors'
import { DuhError } from '../../base/errors'
import { MAX_TEXT_LENGTH } from '../../base/limits'
import { bytesOf, type Content } from '../../changes/content'
import { unifiedDiff, type DiffLine } from '../../changes/diff/unified'
import { printableName, shortPath } from '../../changes/paths'
import { statedFormat } from '../../formats/choose'
import type { Change } from '../../formats/format'
import { isGzip } from '../../io/binary'
import { bytesSource } from '../../io/byte-source'
import { gunzipWhole } from '../../io/gzip'
import { isTerminal, stdout, STDOUT, usesColor, warn } from '../terminal/streams'

const BLOCK = 1 << 16

export interface Difference {
  name: string
  /** Absent for standard input and pipes. */
  path: string | undefined
  original: { content: Content } | undefined
  content: Content
}

let warnedOfPath = false

/** Prints a diff that may be saved as a patch, and says once if that will not apply. */
export async function showPatch(difference: Difference): Promise<void> {
  if ((await showDiff(difference)) !== 'patch') return
  const { name, path: file } = difference
  if (warnedOfPath || file === undefined || isTerminal(STDOUT) || !path.isAbsolute(shortPath(file))) return
  warnedOfPath = true
  const problem =
    'the patch will not apply from here, since patch and git apply refuse a file outside the working directory'
  warn(`${problem}; run duh in a folder that holds every file`, { file: name })
}

/** Prints a diff of lines, or the changes that a format which is not text lists itself. */
export async function showDiff(difference: Difference): Promise<'patch' | 'list'> {
  const { name, original, content } = difference
  const [before, after] = [original && unpacked(original.content, name), unpacked(content, name)]
  const format = statedFormat(name, after)
  const changes =
    format?.binary && (await (await format.load()).changes?.(before && bytesSource(before), bytesSource(after), name))
  if (changes) await showChanges(printableName(name), changes)
  else showLines(patchName(difference), before, after)
  return changes ? 'list' : 'patch'
}

/** One on a line, which `patch` passes over. */
async function showChanges(name: string, changes: AsyncIterable<Change>): Promise<void> {
  const { bold, cyan, red, green } = createColors(usesColor(STDOUT))
  let count = 0
  for await (const { place, before, after } of changes) {
    stdout.text(`${bold(name)}: ${cyan(printableName(place))}: ${red(before)} -> ${green(after)}\n`)
    count++
  }
  if (count === 0) stdout.text(`${bold(name)}: its values stay, but not its bytes\n`)
}

/** A pipe gets the files' own bytes; a terminal gets text that it can show. */
function showLines(name: string, before: Buffer | undefined, after: Buffer): void {
  const { bold, cyan, red, green, dim } = createColors(usesColor(STDOUT))
  const paints = { file: bold, hunk: cyan, kept: String, removed: red, added: green, note: dim }
  const toTerminal = isTerminal(STDOUT)
  const textOf = (bytes: Buffer): Buffer => (toTerminal ? asUtf8(bytes) : bytes)
  let block = ''
  const flush = (): void => stdout.bytes(Buffer.from(block, 'latin1'))
  for (const line of unifiedDiff(name, before && textOf(before), textOf(after))) {
    block += paints[line.role](toTerminal ? visible(line) : line.text) + '\n'
    if (block.length < BLOCK) continue
    flush()
    block = ''
  }
  flush()
}

/** `patch` and `git apply` refuse symlinks, `./` and absolute paths, so this is the real path from here. */
function patchName({ name, path: file }: Difference): string {
  if (file === undefined) return name === '-' ? '(stdin)' : path.basename(name)
  const short = shortPath(file)
  const relative = path.isAbsolute(name) ? short.slice(path.parse(short).root.length) : path.relative('.', file)
  return relative.replaceAll(path.sep, '/')
}

function unpacked(content: Content, name: string): Buffer {
  const tooLarge = (): DuhError =>
    new DuhError('a diff is limited to files of 500 MB', { at: { file: name }, hint: '--check has no limit.' })
  if (content.size > MAX_TEXT_LENGTH) throw tooLarge()
  const bytes = bytesOf(content)
  if (!isGzip(bytes)) return bytes
  try {
    return gunzipWhole(bytes, MAX_TEXT_LENGTH)
  } catch (error) {
    if (error instanceof RangeError) throw tooLarge()
    return bytes
  }
}

function asUtf8(bytes: Buffer): Buffer {
  if (process.getBuiltinModule('node:buffer').isUtf8(bytes)) return bytes
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)] ?? 'windows-1252'
  return Buffer.from(new TextDecoder(encoding).decode(bytes))
}

/** Control characters as `^M`, so that they show and do not command the terminal. */
function visible({ role, text }: DiffLine): string {
  const line = role === 'kept' ? text.replace(/\r$/, '') : text
  return line.replace(/[^\t -~\x80-\xff]/g, character => '^' + String.fromCharCode(character.charCodeAt(0) ^ 64))
}
