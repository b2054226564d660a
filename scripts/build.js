const fs = require('node:fs')
const path = require('node:path')
const esbuild = require('esbuild')
const { dependencies } = require('../package.json')

const root = path.join(__dirname, '..')

fs.rmSync(path.join(root, 'dist'), { recursive: true, force: true })
esbuild.buildSync({
  absWorkingDir: root,
  entryPoints: { cli: 'src/cli/main.ts' },
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  // CommonJS starts faster than the ES module loader, so `import()` becomes a lazy `require`.
  format: 'cjs',
  supported: { 'dynamic-import': false },
  external: Object.keys(dependencies),
})
