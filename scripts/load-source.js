const esbuild = require('esbuild')

/** Requires one of the project's TypeScript files. */
module.exports = function loadSource(file) {
  const options = { entryPoints: [file], bundle: true, platform: 'node', packages: 'external', write: false }
  const loaded = { exports: {} }
  new Function('module', 'require', esbuild.buildSync(options).outputFiles[0].text)(loaded, require)
  return loaded.exports
}
