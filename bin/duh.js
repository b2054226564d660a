#!/usr/bin/env node
// Runs dist/cli.js from the bytecode that the build saved, or as any module if that does not fit this Node or this file.
const { readFileSync } = require('node:fs')
const path = require('node:path')

const dist = path.join(__dirname, '../dist')
const bundle = path.join(dist, 'cli.js')

// The cache is HEAD, the source, TAIL, then the bytecode. V8 itself would compare only the length of the source.
const cacheFile = path.join(dist, `cli-${process.version}-${process.platform}-${process.arch}.cache`)
const HEAD = '(function (exports, require, __filename, __dirname) {'
const TAIL = '\n})'

function cachedScript() {
  try {
    const cache = readFileSync(cacheFile)
    const source = readFileSync(bundle)
    const expected = HEAD.length + source.length + TAIL.length
    if (!source.equals(cache.subarray(HEAD.length, expected - TAIL.length))) return undefined
    const { Script } = process.getBuiltinModule('node:vm')
    return new Script(cache.toString('latin1', 0, expected), { filename: bundle, cachedData: cache.subarray(expected) })
  } catch {
    return undefined
  }
}

function run(script) {
  const exports = {}
  // The other files in dist require this one.
  require.cache[bundle] = { exports, loaded: true }
  const requireFromDist = name =>
    process.getBuiltinModule(name) ?? require(name[0] === '.' ? path.join(dist, name) : name)
  script.runInThisContext()(exports, requireFromDist, bundle, dist)
}

// For the build, which writes the cache.
module.exports = { bundle, cacheFile, HEAD, TAIL, run }

const script = cachedScript()
if (script) run(script)
else require(bundle)
