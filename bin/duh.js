#!/usr/bin/env node
// Runs dist/cli.js from the bytecode that the build saved, or as any module if that does not fit this Node or this file.
const fs = require('node:fs')
const path = require('node:path')

const dist = path.join(__dirname, '../dist')
const bundle = path.join(dist, 'cli.js')

// The cache is the source between HEAD and TAIL, then the bytecode, aligned so that V8 need not copy it.
const cacheFile = path.join(dist, `cli-${process.version}-${process.platform}-${process.arch}.cache`)
const HEAD = '(function (exports, require, __filename, __dirname) {'
const TAIL = '\n})'
const aligned = offset => Math.ceil(offset / 8) * 8

// Bytecode keeps the name that it was compiled under, which must not be a path on the machine that built it.
const NAME = 'lambduh/dist/cli.js'

function cachedScript() {
  let descriptor
  try {
    const cache = fs.readFileSync(cacheFile)
    descriptor = fs.openSync(bundle, 'r')
    const { size } = fs.fstatSync(descriptor)
    const end = HEAD.length + size + TAIL.length
    const bytecode = cache.subarray(aligned(end))
    const { Script } = process.getBuiltinModule('node:vm')
    const script = new Script(cache.toString('latin1', 0, end), { filename: NAME, cachedData: bytecode })
    // V8 checks only the source's length, so compare it here, in the bytecode's memory: fresh pages cost more.
    const source = bytecode.subarray(0, fs.readSync(descriptor, bytecode))
    return source.length === size && source.equals(cache.subarray(HEAD.length, end - TAIL.length)) ? script : undefined
  } catch {
    return undefined
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor)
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
module.exports = { NAME, bundle, cacheFile, HEAD, TAIL, aligned, run, script }

if (script) run(script)
else require(bundle)
