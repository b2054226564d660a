const esbuild = require('esbuild')

/** Requires one of the project's TypeScript files. */
module.exports = function loadSource(file) {
  // The scanner may not be compiled yet, and is never run from here.
  const external = ['*/compiled.json']
  const options = { entryPoints: [file], bundle: true, platform: 'node', packages: 'external', external, write: false }
  const loaded = { exports: {} }
  new Function('module', 'require', esbuild.buildSync(options).outputFiles[0].text)(loaded, require)
  return loaded.exports
}
