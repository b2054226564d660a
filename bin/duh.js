#!/usr/bin/env node
// Runs dist/cli.js from the bytecode that the build saved, or as any module if that does not fit this Node or this file.
const fs = require('node:fs')
const path = require('node:path')

const dist = path.join(__dirname, '../dist')
const bundle = path.join(dist, 'cli.js')

// The cache is the source between HEAD and TAIL, a NUL, then the bytecode, aligned so that V8 need not copy it.
const cacheFile = path.join(dist, `cli-${process.version}-${process.platform}-${process.arch}.cache`)
const copyFile = `${cacheFile}-copy`
const HEAD = '(function (exports, require, __filename, __dirname) {'
const TAIL = '\n})'
const aligned = offset => Math.ceil(offset / 8) * 8

// Bytecode keeps the name that it was compiled under, which must not be a path on the machine that built it.
const NAME = 'lambduh/dist/cli.js'

/** Compares a piece at a time, since fresh pages of memory cost more than the reads do. */
function fileHolds(file, bytes, piece) {
  const descriptor = fs.openSync(file, 'r')
  try {
    for (let at = 0, size; ; at += size) {
      size = fs.readSync(descriptor, piece)
      if (size === 0) return at === bytes.length
      if (!piece.subarray(0, size).equals(bytes.subarray(at, at + size))) return false
    }
  } finally {
    fs.closeSync(descriptor)
  }
}

function cachedScript() {
  try {
    const cache = fs.readFileSync(cacheFile)
    const end = cache.indexOf(0)
    const source = cache.toString('latin1', 0, end)
    const bytecode = cache.subarray(aligned(end + 1))
    // V8 checks only the source's length, and dies of damaged bytecode. Comparing with a copy is quicker than a checksum.
    const piece = Buffer.allocUnsafe(1 << 16)
    if (!fileHolds(bundle, cache.subarray(HEAD.length, end - TAIL.length), piece)) return undefined
    if (!fileHolds(copyFile, bytecode, piece)) return undefined
    const { Script } = process.getBuiltinModule('node:vm')
    return new Script(source, { filename: NAME, cachedData: bytecode })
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

const script = cachedScript()
// For the build, which writes the cache.
module.exports = { NAME, bundle, cacheFile, copyFile, HEAD, TAIL, aligned, run, script }

if (script) run(script)
else require(bundle)
