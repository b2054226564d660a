const { execFileSync } = require('node:child_process')
const fs = require('node:fs')
const os = require('node:os')
const path = require('node:path')
const bundle = require('./build/bundle')
const declarations = require('./build/declarations')
const bundleEmbedded = require('./build/embedded')
const licences = require('./build/licences')
const compileScanner = require('./build/scanner')
const loadSource = require('./load-source')

const root = path.join(__dirname, '..')
const dist = path.join(root, 'dist')
const source = name => path.join(root, 'src', name)

async function bundleAll() {
  const cli = source('cli/main.ts')
  // All that a plain one-liner needs is in cli.js, and nothing else: each file and each byte shows in the start-up time.
  const manualChunks = { cli: [cli, source('cli/transform/transform.ts')] }
  const others = { index: source('index.ts'), runnable: source('runnable.ts'), worker: source('worker.ts') }
  return [
    ...(await bundle({
      entries: { cli },
      dir: dist,
      chunkPrefix: 'cli',
      manualChunks,
      withMaps: true,
      withLodash: true,
    })),
    ...(await bundle({ entries: others, dir: dist, chunkPrefix: 'lib' })),
    ...(await bundleEmbedded(root, path.join(dist, 'embedded.js'))),
  ]
}

function writeCompanions(bundledFiles) {
  const { manPage } = loadSource(path.join(__dirname, 'build/man-page.ts'))
  const { completionScripts } = loadSource(source('cli/completion/scripts.ts'))
  const files = {
    ...declarations(root, [source('index.ts'), source('runnable.ts')]),
    'LICENSES.txt': `The files in this folder include code from these packages.\n\n${licences(root, bundledFiles)}`,
    'man/duh.1': manPage(),
    'man/lambduh.1': manPage(),
    'completion/duh.bash': completionScripts.bash,
    'completion/_duh': completionScripts.zsh,
  }
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(dist, name)), { recursive: true })
    fs.writeFileSync(path.join(dist, name), text)
  }
}

function saveBytecode() {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'duh-build-'))
  // Away from the builder's rc files, and without Node options, for V8 would then refuse the bytecode to other runs.
  const env = { ...process.env, HOME: scratch, USERPROFILE: scratch, NODE_OPTIONS: '' }
  try {
    execFileSync(process.execPath, [path.join(__dirname, 'build/save-bytecode.js')], {
      cwd: scratch,
      env,
      input: 'a\n',
    })
  } finally {
    fs.rmSync(scratch, { recursive: true })
  }
}

async function build() {
  fs.rmSync(dist, { recursive: true, force: true })
  await compileScanner()
  writeCompanions(await bundleAll())
  saveBytecode()
}

build()
