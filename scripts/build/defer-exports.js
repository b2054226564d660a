const EXPORTS = /(?:\nexports\.[\w$]+ = .*;)+\s*$/
// V8 keeps an object with so many keys as a hash table, and then inlines no call through it. A prototype that is
// enumerated gets a fixed shape again.
const MAKE_FAST = 'for (const _ in Object.create(exports)) break;'

/**
 * The command exports hundreds of names, only for its own chunks, and setting them shows in the start-up time. This
 * Rollup plugin puts that off until the first chunk is loaded. No line moves, so the source map still holds.
 */
module.exports = function deferExports(fileName) {
  return {
    name: 'defer-exports',
    renderChunk(code, chunk) {
      if (chunk.fileName !== fileName) return null
      if (!EXPORTS.test(code)) this.error(`${fileName} no longer ends with its exports. Update ${__filename}.`)
      const deferred = code
        .replaceAll("require('./", "requireChunk('./")
        .replace(EXPORTS, lines => `function exportAll() { exportAll = () => {}; ${lines} ${MAKE_FAST} }`)
      return { code: `${deferred}\nfunction requireChunk(name) { exportAll(); return require(name) }\n`, map: null }
    },
  }
}
