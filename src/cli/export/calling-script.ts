import path from 'node:path'
import { wordsLiteral } from './command-words'

export type ScriptKind = 'esm' | 'cjs'

export const HEADER =
  '#!/usr/bin/env node\n// Made by duh --export. It reads the files that it is given, or else standard input.\n'

/** A script for what only this package can do. */
export function callingScript(kind: ScriptKind, words: readonly string[]): string {
  const prelude =
    kind === 'esm'
      ? "import { createRequire } from 'node:module'\n\nconst require = createRequire(import.meta.url)\n"
      : ''
  return `${HEADER}${prelude}
const options = ${wordsLiteral(words)}

// The lambduh package does the work: the copy that is installed beside this script, or else the one that made it.
let manifest = ${JSON.stringify(path.join(__dirname, '..', 'package.json'))}
try {
  manifest = require.resolve('lambduh/package.json')
} catch {}

process.argv.splice(2, 0, ...options, '--')
require(require('node:path').join(manifest, '..', require(manifest).bin.duh))
`
}
