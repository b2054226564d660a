// Compiles assembly/ to WebAssembly, as a JSON module that the bundles include.
const { createHash } = require('node:crypto')
const fs = require('node:fs')
const path = require('node:path')

const root = path.join(__dirname, '../..')
const folder = path.join(root, 'assembly')
const compiled = path.join(folder, 'compiled.json')

/** Pages of 64 KB: enough for the plan in assembly/memory.ts. A page costs nothing until it is used. */
const PAGES = '160'
/**
 * No two threads share the memory, but V8 counts any other kind against the heap's limit. A compiler thread then waits
 * for a collection, and if the run ends just then, the process never does.
 */
const memory = ['--initialMemory', PAGES, '--maximumMemory', PAGES, '--sharedMemory']
const flags = ['-O3', '--noAssert', '--runtime', 'stub', '--enable', 'simd,threads', ...memory]

function hashOfSources() {
  const sources = fs.readdirSync(folder).filter(name => name.endsWith('.ts'))
  const files = [__filename, path.join(root, 'package-lock.json'), ...sources.map(name => path.join(folder, name))]
  const hash = createHash('sha256')
  for (const file of files.filter(fs.existsSync)) hash.update(fs.readFileSync(file))
  return hash.digest('hex')
}

/** The compiler takes seconds, so it runs only when a source has changed. */
module.exports = async function compileScanner() {
  const sources = hashOfSources()
  if (fs.existsSync(compiled) && fs.readFileSync(compiled, 'utf8').includes(sources)) return
  const asc = await import('assemblyscript/asc')
  let binary
  const { error } = await asc.main(['scanner.ts', '--baseDir', folder, '--outFile', 'scanner.wasm', ...flags], {
    stderr: process.stderr,
    writeFile: (_, bytes) => void (binary = Buffer.from(bytes)),
  })
  if (error) throw error
  fs.writeFileSync(compiled, JSON.stringify({ sources, base64: binary.toString('base64') }))
}
