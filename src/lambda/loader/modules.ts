import { isBuiltin } from 'node:module'
import { explainModuleError } from './errors'
import { exportedSource, parseModule } from './exported-source'
import { asTranspiled, importFile } from './load'
import { isTypeScript, resolveSpecifier } from './resolve'
import { readSource } from './source'
import { transpile } from './transpile'

export { explainModuleError, moduleExcerpt } from './errors'
export { requireFrom } from './load'

export interface LoadedModule {
  file: string
  /** The default export or `module.exports`; for an ES module with no default, all its exports. */
  main: unknown
  exports: Record<string, unknown>
}

/** Loads a file, a package or a core module, resolved from the working directory. It throws only a `DuhError`. */
export async function loadModule(specifier: string): Promise<LoadedModule> {
  let file: string | undefined
  try {
    file = resolveSpecifier(specifier)
    const loaded = asTranspiled((await importFile(file)).exports)
    const exports = namedExportsOf(loaded)
    const hasDefault = Object(loaded).__esModule && 'default' in exports
    return { file, main: hasDefault ? exports.default : loaded, exports }
  } catch (error) {
    throw explainModuleError(error, file)
  }
}

function namedExportsOf(loaded: unknown): Record<string, unknown> {
  // A copy, so that a function's own `name` and `length` do not pass for exports.
  if (typeof loaded === 'function') return { ...loaded }
  return typeof loaded === 'object' && loaded !== null ? (loaded as Record<string, unknown>) : {}
}

/** The source of an exported function as plain JavaScript, where it can be found without running anything. */
export function moduleSource(specifier: string, exportName = 'default'): { file: string; source: string | undefined } {
  let file: string | undefined
  try {
    file = resolveSpecifier(specifier)
    if (isBuiltin(file) || /\.(json|node)$/.test(file)) return { file, source: undefined }
    const text = readSource(file)
    const code = parseModule(text) && !isTypeScript(file) ? text : transpile(file, text, true)
    return { file, source: exportedSource(code, exportName) }
  } catch (error) {
    throw explainModuleError(error, file)
  }
}
