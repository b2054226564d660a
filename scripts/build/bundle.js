const fs = require('node:fs')
const { isBuiltin } = require('node:module')
const path = require('node:path')
const { parse, tokTypes } = require('acorn')
const esbuild = require('esbuild')
const { rollup } = require('rollup')
const { dependencies, name } = require('../../package.json')
const deferExports = require('./defer-exports')
const lightenAcorn = require('./lighten-acorn')
const lodashFunctions = require('./lodash-functions')

const mapped = { target: 'node20.19', sourcemap: true, sourcesContent: false }
const acorn = path.join(path.dirname(require.resolve('acorn')), 'acorn.mjs')

const compilers = {
  '.ts': async (source, sourcefile) => {
    const tsconfigRaw = { compilerOptions: { verbatimModuleSyntax: true } }
    const { code, map } = await esbuild.transform(source, { ...mapped, loader: 'ts', tsconfigRaw, sourcefile })
    return { code: asAscii(code), map }
  },
  '.json': code => esbuild.transform(code, { ...mapped, loader: 'json', format: 'esm' }),
  '.mjs': code => ({ code: asAscii(lightenAcorn(code)), map: { mappings: '' } }),
}

// esbuild compiles and minifies. Rollup links, because esbuild cannot split CommonJS into chunks.
const withEsbuild = {
  name: 'esbuild',
  resolveId(request, importer) {
    if (request === 'acorn') return acorn
    const file = path.resolve(path.dirname(importer ?? '.'), request)
    const found = [file + '.ts', file].find(candidate => fs.existsSync(candidate))
    return found ?? this.error(`${importer} imports ${request}, which is neither a file nor among the dependencies.`)
  },
  transform: (code, file) => compilers[path.extname(file)](code, file),
  // Top-level names stay, so a stack trace can still be read.
  renderChunk: code => esbuild.transform(code, { ...mapped, minify: true, lineLimit: 200 }),
}

/** V8 keeps a source that is all ASCII at one byte a character, and esbuild escapes all but regular expressions. */
function asAscii(code) {
  const escaped = unit => '\\u' + unit.charCodeAt(0).toString(16).padStart(4, '0')
  const pieces = []
  let copied = 0
  const onToken = ({ type, start, end }) => {
    if (type !== tokTypes.regexp) return
    pieces.push(code.slice(copied, start), code.slice(start, end).replace(/[\u0080-\uffff]/g, escaped))
    copied = end
  }
  parse(code, { ecmaVersion: 'latest', sourceType: 'module', onToken })
  return pieces.join('') + code.slice(copied)
}

function isExternal(request) {
  return isBuiltin(request) || Object.keys(dependencies).some(known => `${request}/`.startsWith(`${known}/`))
}

/**
 * Writes `entries` to `dir` as CommonJS, which starts faster than ES modules. Each `import()` becomes a `require` of a
 * chunk that is read only then. Resolves to the files whose code is included.
 */
module.exports = async function bundle({ entries, dir, chunkPrefix, manualChunks, withMaps, withLodash }) {
  const included = []
  const build = await rollup({
    input: entries,
    external: isExternal,
    plugins: [withLodash && lodashFunctions(included), deferExports('cli.js'), withEsbuild],
    preserveEntrySignatures: 'allow-extension',
  })
  const { output } = await build.write({
    dir,
    format: 'cjs',
    manualChunks,
    chunkFileNames: `${chunkPrefix}-[name].js`,
    // Only --debug reads the maps, so no comment in the code names them.
    sourcemap: withMaps && 'hidden',
    sourcemapExcludeSources: true,
    sourcemapPathTransform: source => path.posix.join(name, 'dist', ...source.split(path.sep)),
    dynamicImportInCjs: false,
    hoistTransitiveImports: false,
    externalLiveBindings: false,
    generatedCode: 'es2015',
    interop: request => (isBuiltin(request) ? 'default' : 'compat'),
  })
  return [...included, ...output.flatMap(file => file.moduleIds ?? [])]
}
