import { mkdirSync } from 'node:fs'
import { SourceMap, type SourceMapPayload } from 'node:module'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import type { createJiti, Jiti } from 'jiti'
import { DuhError } from '../../base/errors'
import { targetAt } from '../../io/paths'
import { requireOwn } from './own-require'
import { pointAt, type SourcePlace } from './places'

const MAP_COMMENT = '\n//# sourceMappingURL=data:'
const FAILURE = 'exports.__JITI_ERROR__ = '

const encodedMaps = new Map<string, string>()
let instance: Jiti | undefined

/** jiti only translates and resolves. Its own loader would run a module again after the module threw. */
function jiti(): Jiti {
  const options = { sourceMaps: true, interopDefault: true, debug: false }
  return (instance ??= (requireOwn('jiti') as typeof createJiti)(__filename, { ...options, fsCache: privateCache() }))
}

/** Loading the translator takes longer than most runs, so its work is cached, but not in jiti's own place: everyone may write to /tmp. */
function privateCache(): string | false {
  try {
    const caches = process.env.XDG_CACHE_HOME || path.join(process.getBuiltinModule('node:os').homedir(), '.cache')
    const folder = path.join(caches, 'lambduh')
    if (!path.isAbsolute(caches) || !isOnlyMine(targetAt(caches) ? caches : path.dirname(caches))) return false
    mkdirSync(folder, { recursive: true, mode: 0o700 })
    return isOnlyMine(folder) && folder
  } catch {
    return false
  }
}

function isOnlyMine(folder: string): boolean {
  const stats = targetAt(folder)
  return stats !== undefined && (!process.getuid || (stats.uid === process.getuid() && (stats.mode & 0o022) === 0))
}

/** TypeScript or ES syntax as the body of a CommonJS function, on the same lines. If `async`, imports are awaited. */
export function transpile(file: string, source: string, async: boolean): string {
  const code = jiti().transform({ filename: file, source, ts: !/\.[cm]?js$/.test(file), async })
  if (code.startsWith(FAILURE)) throw syntaxError(file, code.slice(FAILURE.length))
  const [body, map] = splitAtLast(code, MAP_COMMENT)
  const encoded = /base64,(\S+)/.exec(map)?.[1]
  if (encoded) encodedMaps.set(file, encoded)
  return body
}

function splitAtLast(text: string, mark: string): [string, string] {
  const at = text.lastIndexOf(mark)
  return at === -1 ? [text, ''] : [text.slice(0, at), text.slice(at)]
}

function syntaxError(file: string, report: string): DuhError {
  const { message, line, column } = JSON.parse(report) as { message: string; line: number; column: number }
  const [reason] = message.replace(/^.*?: /, '').split('\n')
  const place = line > 0 ? pointAt({ file, line, column: column + 1 }) : { at: { file } }
  return new DuhError(`syntax error: ${reason.replace(/\.?\s*(\(\d+:\d+\))?\s*$/, '')}`, place)
}

/** Where a place in the code that ran lies in the file as it was written. */
export function originalPlace(place: SourcePlace): SourcePlace {
  const encoded = encodedMaps.get(place.file)
  if (!encoded) return place
  const map = new SourceMap(JSON.parse(Buffer.from(encoded, 'base64').toString()) as SourceMapPayload)
  const entry = map.findEntry(place.line - 1, place.column - 1)
  return 'originalLine' in entry ? { ...place, line: entry.originalLine + 1, column: entry.originalColumn + 1 } : place
}

/** Resolves by a package's `import` conditions, which Node offers no way to do from another folder. */
export function resolveAsImport(request: string, folder: string): string | undefined {
  const url = jiti().esmResolve(request, { parentURL: path.resolve(folder, '[duh]'), try: true })
  return url && fileURLToPath(url)
}
