#!/usr/bin/env node
// Runs dist/cli.js, and the files that it loads, from the bytecode that the build saved. A file that has none, or whose
// bytecode does not fit this Node or this file, is loaded as any module.
const fs = require('node:fs')
const path = require('node:path')

const dist = path.join(__dirname, '../dist')

// A cache is the source between HEAD and TAIL, a NUL, then the bytecode, aligned so that V8 need not copy it.
const cacheOf = file => `${file.slice(0, -'.js'.length)}-${process.version}-${process.platform}-${process.arch}.cache`
const copyOf = file => `${cacheOf(file)}-copy`
const HEAD = '(function (exports, require, __filename, __dirname) {'
const TAIL = '\n})'
const aligned = offset => Math.ceil(offset / 8) * 8

// Bytecode keeps the name that it was compiled under, which must not be a path on the machine that built it.
const nameOf = file => `lambduh/dist/${file.slice(dist.length + 1)}`

const piece = Buffer.allocUnsafe(1 << 16)

/** Compares a piece at a time, since fresh pages of memory cost more than the reads do. */
function fileHolds(file, bytes) {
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

function cachedScript(file) {
  try {
    const cache = fs.readFileSync(cacheOf(file))
    const end = cache.indexOf(0)
    const source = cache.toString('utf8', 0, end)
    const bytecode = cache.subarray(aligned(end + 1))
    // V8 checks only the source's length, and dies of damaged bytecode. Comparing with a copy is quicker than a checksum.
    if (!fileHolds(file, cache.subarray(HEAD.length, end - TAIL.length))) return undefined
    if (!fileHolds(copyOf(file), bytecode)) return undefined
    const { Script } = process.getBuiltinModule('node:vm')
    return new Script(source, { filename: nameOf(file), cachedData: bytecode })
  } catch {
    return undefined
  }
}

/** The exports of a file in dist, named as `./cli.js`. */
function load(name, scriptOf) {
  const file = dist + path.sep + name.slice(2)
  // Files that Node loads require these too, and the other way round.
  if (require.cache[file]) return require.cache[file].exports
  const script = scriptOf(file)
  if (!script) return require(file)
  const exports = {}
  require.cache[file] = { exports, loaded: true, script }
  const requireFromDist = request =>
    request[0] === '.' ? load(request, scriptOf) : (process.getBuiltinModule(request) ?? require(request))
  script.runInThisContext()(exports, requireFromDist, file, dist)
  return exports
}

// For the build, which writes the caches.
module.exports = { dist, nameOf, cacheOf, copyOf, HEAD, TAIL, aligned, load }

load('./cli.js', cachedScript)
