// Setting up all of lodash takes longer than the rest of a short run. Its one-function modules are bundled instead, and
// each runs when it is first asked for.
const fs = require('node:fs')
const path = require('node:path')
const esbuild = require('esbuild')

const folder = path.dirname(require.resolve('lodash'))

/** Each source file that a bundle stands in for, and what it takes its functions from. */
const LIBRARIES = {
  'lodash-common-function.ts': 'lodash',
  'lodash-function.ts': 'lodash',
  'lodash-fp-function.ts': 'lodash/fp',
}

/** These have a bundle of their own, which loads in half the time. */
const COMMON =
  `camelCase capitalize chunk compact countBy filter find flatMap get groupBy isEmpty isEqual kebabCase keyBy
  keys last map mapKeys mapValues omit omitBy orderBy pick pickBy range round set snakeCase sortBy startCase take toPairs
  uniq uniqBy values`.split(/\s+/)

/** These need the whole library: its wrapper, its settings or its one counter of ids. `times` differs alone. */
const NEEDS_WHOLE = ['chain', 'mixin', 'template', 'uniqueId', 'convert', 'times', 'placeholder', '__']

function namesIn(library) {
  const functions = require(library)
  const hasModule = name => fs.existsSync(path.join(folder, '..', library, `${name}.js`))
  return Object.keys(functions).filter(
    name => typeof functions[name] === 'function' && hasModule(name) && !NEEDS_WHOLE.includes(name),
  )
}

/** Modules that find out what kind of engine they run on, and the answer for Node. */
const SETTLED = {
  // The original looks for `module.require`, which a bundle lacks, and would turn to a deprecated call.
  '_nodeUtil.js': 'module.exports = process.getBuiltinModule("node:util").types',
  '_getNative.js': 'module.exports = (object, key) => object[key]',
}

const forNode = {
  name: 'for-node',
  setup: build =>
    build.onLoad({ filter: /[\\/]_\w+\.js$/ }, ({ path: file }) => {
      const contents = SETTLED[path.basename(file)]
      return contents === undefined ? undefined : { contents }
    }),
}

/** A Rollup plugin. It adds the files whose code it includes to `included`. */
module.exports = included => ({
  name: 'lodash-functions',
  async load(file) {
    const library = LIBRARIES[path.basename(file)]
    if (!library) return null
    const names = file.includes('lodash-common') ? COMMON : namesIn(library)
    const cases = names.map(name => `case '${name}': return require('${library}/${name}')`)
    const { outputFiles, metafile } = await esbuild.build({
      stdin: {
        contents: `export function lodashFunction(name) { switch (name) {\n${cases.join('\n')}\n} }`,
        resolveDir: folder,
      },
      absWorkingDir: folder,
      bundle: true,
      platform: 'node',
      format: 'esm',
      minify: true,
      plugins: [forNode],
      metafile: true,
      write: false,
    })
    included.push(...Object.keys(metafile.inputs).map(input => path.resolve(folder, input)))
    return { code: outputFiles[0].text, map: { mappings: '' } }
  },
  // lodash is not written for strict mode, in which `assign` to a string would throw.
  renderChunk(code, { moduleIds }) {
    if (!moduleIds.some(file => LIBRARIES[path.basename(file)])) return null
    return { code: code.replace(/^'use strict';/, ''), map: null }
  },
})
