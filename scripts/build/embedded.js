// Bundles the copy of duh that `duh --export` puts into a standalone script.
const fs = require('node:fs')
const path = require('node:path')
const esbuild = require('esbuild')
const { dependencies, license } = require('../../package.json')
const licences = require('./licences')
const lightenAcorn = require('./lighten-acorn')

const src = path.join(__dirname, '../../src')
const own = name => path.join(src, 'cli/export/embedded', name)

function inSource(names) {
  const paths = names.map(name => path.join(src, name))
  const missing = paths.find(file => !fs.existsSync(file) && !fs.existsSync(`${file}.ts`))
  if (missing) throw new Error(`${missing} is gone. Update ${__filename}.`)
  return file => paths.some(known => file === known || file.startsWith(known + path.sep))
}

const hasStandIn = inSource(['config/defaults', 'config/rc-files', 'lambda/loader/modules'])

/** Code that only other commands and options load. */
const isLeftOut = inSource([
  ...['call', 'changing', 'completion', 'help', 'helpers', 'live', 'mv', 'new', 'pick', 'undo'].map(
    name => `cli/${name}`,
  ),
  'cli/export/export',
  'cli/transform/explain',
])

/** The other dependencies are large, and few inputs take them. */
const EMBEDDED_PACKAGES = ['picocolors', 'yaml']

const isBorrowed = request =>
  Object.keys(dependencies).some(name => `${request}/`.startsWith(`${name}/`) && !EMBEDDED_PACKAGES.includes(name))

/** A module that is one call to a function of ours, made when it is first needed. */
const calling = (file, call) => ({ namespace: 'call', path: call, pluginData: own(file) })

const forScripts = {
  name: 'for-scripts',
  setup(build) {
    build.onResolve({ filter: /./ }, ({ path: request, resolveDir }) => {
      if (isBorrowed(request)) return calling('borrow.ts', `borrow(${JSON.stringify(request)})`)
      if (!request.startsWith('.')) return undefined
      const file = path.resolve(resolveDir, request)
      if (hasStandIn(file)) return { path: own('stand-ins.ts') }
      return isLeftOut(file) ? calling('stand-ins.ts', 'leftOut()') : undefined
    })
    build.onLoad({ filter: /./, namespace: 'call' }, ({ path: call, pluginData: file }) => ({
      contents: `module.exports = require(${JSON.stringify(file)}).${call}`,
      resolveDir: src,
    }))
    build.onLoad({ filter: /acorn\.mjs$/ }, ({ path: file }) => ({
      contents: lightenAcorn(fs.readFileSync(file, 'utf8')),
    }))
  },
}

/** Writes statements that declare `duh` to `outfile`. Resolves to the files whose code is included. */
module.exports = async function bundleEmbedded(root, outfile) {
  const { outputFiles, metafile } = await esbuild.build({
    entryPoints: [own('main.ts')],
    absWorkingDir: root,
    bundle: true,
    platform: 'node',
    target: 'node20.19',
    format: 'iife',
    globalName: 'duh',
    minify: true,
    lineLimit: 200,
    plugins: [forScripts],
    metafile: true,
    write: false,
  })
  const files = Object.keys(metafile.inputs).map(file => path.resolve(root, file))
  // The script travels alone, so it carries the licences.
  const notices = `duh is under the ${license} licence, and includes code from these packages.\n\n${licences(root, files)}`
  fs.writeFileSync(outfile, outputFiles[0].text + notices.replace(/^/gm, '// '))
  return files
}
