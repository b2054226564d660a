#!/usr/bin/env node
// Runs dist/cli.js, and the files that it loads, from the bytecode that the build saved. A file that has none, or whose
// bytecode does not fit this Node or this file, is loaded as any module.
const fs = require('node:fs')
const path = require('node:path')

const dist = path.join(__dirname, '../dist')

// A cache is the bytecode of a file's source between HEAD and TAIL. Its copy is that file, and then the bytecode again.
const cacheOf = file => `${file.slice(0, -'.js'.length)}-${process.version}-${process.platform}-${process.arch}.cache`
const copyOf = file => `${cacheOf(file)}-copy`
const HEAD = '(function (exports, require, __filename, __dirname) {'
const TAIL = '\n})'

// Bytecode keeps the name that it was compiled under, which must not be a path on the machine that built it.
const nameOf = file => `lambduh/dist/${file.slice(dist.length + 1)}`

// Fresh pages of memory cost more than reads do, so every file goes through the same ones. Those unused cost nothing.
const space = Buffer.allocUnsafeSlow(1 << 21)
const piece = space.subarray(-(1 << 16))

/** Reads a file into `space` at `offset`, and throws unless `copy` goes on with the same bytes. Gives where they end. */
function readChecked(file, offset, copy) {
  const descriptor = fs.openSync(file, 'r')
  const end = offset + fs.readSync(descriptor, space, offset, space.length - piece.length - offset, null)
  fs.closeSync(descriptor)
  for (let at = offset, size; at < end; at += size) {
    size = fs.readSync(copy, piece, 0, Math.min(piece.length, end - at), null)
    if (size === 0 || !piece.subarray(0, size).equals(space.subarray(at, at + size))) throw new Error('changed')
  }
  return end
}

/** V8 checks only the source's length, and dies of damaged bytecode. Comparing with a copy is quicker than a checksum. */
function cachedScript(file) {
  let copy
  try {
    copy = fs.openSync(copyOf(file), 'r')
    const end = readChecked(file, space.write(HEAD), copy)
    const source = space.toString('utf8', 0, end + space.write(TAIL, end))
    const cachedData = space.subarray(0, readChecked(cacheOf(file), 0, copy))
    if (fs.readSync(copy, piece, 0, 1, null) > 0) return undefined
    const { Script } = process.getBuiltinModule('node:vm')
    return new Script(source, { filename: nameOf(file), cachedData })
  } catch {
    return undefined
  } finally {
    if (copy !== undefined) fs.closeSync(copy)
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
module.exports = { dist, nameOf, cacheOf, copyOf, HEAD, TAIL, load }

load('./cli.js', cachedScript)
