import fs from 'node:fs'
import type { SourceMapPayload } from 'node:module'
import path from 'node:path'

const FRAME = /^( +at (?:async )?(?:.*? \()?)(.+):(\d+):(\d+)(\)?)$/gm

/** The error's stack, with each frame in the built files replaced by its place in the source. */
export function sourceStack(error: Error): string {
  return String(error.stack).replace(FRAME, (frame, before: string, file: string, line, column, after: string) => {
    const place = placeInSource(file, Number(line), Number(column))
    return place ? before + place + after : frame
  })
}

function placeInSource(file: string, line: number, column: number): string | undefined {
  // A file that runs from bytecode has no path, but a name that begins with the package's.
  if (path.dirname(file) !== __dirname && !/^\w+\/dist\/cli[\w-]*\.js$/.test(file)) return undefined
  const mapFile = path.join(__dirname, `${path.basename(file)}.map`)
  if (!fs.existsSync(mapFile)) return undefined
  const { SourceMap } = process.getBuiltinModule('node:module')
  const map = new SourceMap(JSON.parse(fs.readFileSync(mapFile, 'utf8')) as SourceMapPayload)
  const entry = map.findEntry(line - 1, column - 1)
  if (!('originalSource' in entry) || !entry.originalSource) return undefined
  return `${entry.originalSource}:${entry.originalLine + 1}:${entry.originalColumn + 1}`
}
