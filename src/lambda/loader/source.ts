import { readFileSync } from 'node:fs'
import path from 'node:path'
import { targetAt } from '../../io/paths'
import { detectUtf16 } from '../../io/detect-encoding'

// A pipe, as in `-f <(...)`, can be read only once.
const sources = new Map<string, string>()

/** The text of a module or a config, less any byte-order mark. PowerShell's `>` saves them as UTF-16. */
export function readSource(file: string): string {
  const source = sources.get(file) ?? decode(readFileSync(file))
  sources.set(file, source)
  return source
}

export const extensions = ['.js', '.cjs', '.mjs', '.ts', '.cts', '.mts', '.json']

/** The whole name of a file that holds a module or a script. */
export function isSpelledOut(specifier: string): boolean {
  if (!targetAt(specifier)?.isFile()) return false
  return extensions.includes(path.extname(specifier)) || readSource(specifier).startsWith('#!')
}

function decode(bytes: Buffer): string {
  return new TextDecoder(detectUtf16(bytes) ?? 'utf-8').decode(bytes)
}
