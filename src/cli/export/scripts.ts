import fs from 'node:fs'
import path from 'node:path'
import type { Defaults } from '../../config/settings'

export type ScriptKind = 'esm' | 'cjs'

const HEADER =
  '#!/usr/bin/env node\n// Made by duh --export. It reads the files that it is given, or else standard input.\n'

const COMMON_JS_NAMES = `import { createRequire } from 'node:module'

const require = createRequire(import.meta.url)
const { filename: __filename, dirname: __dirname } = import.meta
`

/** A script that carries duh's own runner, and so needs only Node. */
export function standaloneScript(kind: ScriptKind, words: readonly string[], defaults: Defaults): string {
  return `${opening(kind, words)}
const defaults = ${JSON.stringify(defaults)}

if (!process.getBuiltinModule) throw new Error('This script needs Node 20.19, 22.12 or later.')
embeddedDuh().run(options, defaults)

// The rest is the part of duh that reads, calls and prints.
function embeddedDuh() {
${fs.readFileSync(path.join(__dirname, 'embedded.js'), 'utf8')}
return duh
}
`
}

/** A script for what only this package can do. */
export function callingScript(kind: ScriptKind, words: readonly string[]): string {
  return `${opening(kind, words)}
// The lambduh package does the work: the copy that is installed beside this script, or else the one that made it.
let manifest = ${JSON.stringify(path.join(__dirname, '..', 'package.json'))}
try {
  manifest = require.resolve('lambduh/package.json')
} catch {}

process.argv.splice(2, 0, ...options, '--')
require(require('node:path').join(manifest, '..', require(manifest).bin.duh))
`
}

function opening(kind: ScriptKind, words: readonly string[]): string {
  const list = words.map(word => `  ${readableLiteral(word)},\n`).join('')
  return `${HEADER}${kind === 'esm' ? COMMON_JS_NAMES : ''}\nconst options = [\n${list}]\n`
}

/** A string literal that shows the user's code as it was typed, if any kind of quotes can. */
function readableLiteral(text: string): string {
  if (!/['\\\n\r]/.test(text)) return `'${text}'`
  if (!/`|\$\{|\r|\\$/.test(text)) return `String.raw\`${text}\``
  return JSON.stringify(text)
}
