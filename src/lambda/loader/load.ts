import type Module from 'node:module'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { types } from 'node:util'
import { runInThisContext } from 'node:vm'
import { errorCode } from '../../base/errors'
import { ownRequire, requireOwn } from './own-require'
import {
  canLink,
  commonJsNames,
  importNatively,
  isCommonJs,
  mayBeEsModule,
  newModule,
  runCommonJs,
  withoutLoaderWarnings,
} from './native'
import { isForNode, isTypeScript, nodeRequireFrom, resolveRequest } from './resolve'
import { readSource } from './source'
import { transpile } from './transpile'

// How to load a file is settled before any of it runs. Trying one way and then another would run it twice.

/** Boxed, so that a promise does not call an exported `then`. */
interface Loaded {
  exports: unknown
}

const imports = new Map<string, Promise<Loaded>>()

/** A `require` for code in `folder`. It takes TypeScript too, and falls back to the lodash that ships with duh. */
export function requireFrom(folder: string): NodeJS.Require {
  const native = nodeRequireFrom(folder)
  const resolve = (request: string, options?: { paths?: string[] }): string =>
    options ? native.resolve(request, options) : resolveRequest(request, folder)
  return Object.assign((request: string) => requireFile(resolve(request)), native, {
    resolve: Object.assign(resolve, { paths: native.resolve.paths }),
  })
}

function requireFile(file: string): unknown {
  if (isForNode(file)) return withoutLoaderWarnings(() => requireOwn(file))
  const cached = ownRequire().cache[file]
  if (cached) return cached.exports
  const source = readSource(file)
  const syntax = syntaxOf(file, source)
  if (syntax === 'es') return withoutLoaderWarnings(() => requireOwn(file))
  const module = register(file)
  try {
    if (syntax === 'commonjs') runCommonJs(module, source)
    else runTranspiled(module, source)
  } catch (error) {
    delete ownRequire().cache[file]
    throw error
  }
  module.loaded = true
  return module.exports
}

/** Loads a resolved file in any syntax. */
export async function importFile(file: string, importers: string[] = []): Promise<Loaded> {
  if (isForNode(file)) return importPackage(file)
  const cached = ownRequire().cache[file]
  // In a cycle, a module gets the other's exports as they are so far.
  if (cached && (importers.includes(file) || !imports.has(file))) return cached
  const loading = imports.get(file) ?? importOwnFile(file, [...importers, file])
  imports.set(file, loading)
  return loading
}

async function importOwnFile(file: string, importers: string[]): Promise<Loaded> {
  const source = readSource(file)
  const syntax = syntaxOf(file, source)
  if (syntax === 'commonjs') return { exports: requireFile(file) }
  if (syntax === 'es' && (await canLink(file))) return { exports: await importNatively(pathToFileURL(file).href) }
  const module = register(file)
  await runTranspiled(module, source, importers)
  module.loaded = true
  return module
}

async function importPackage(file: string): Promise<Loaded> {
  try {
    return { exports: requireFile(file) }
  } catch (error) {
    const needsImport = ['ERR_REQUIRE_ASYNC_MODULE', 'ERR_REQUIRE_ESM'].includes(errorCode(error) ?? '')
    if (!needsImport || isCommonJs(file, readSource(file))) throw error
    return { exports: await importNatively(pathToFileURL(file).href) }
  }
}

function syntaxOf(file: string, source: string): 'commonjs' | 'es' | 'mixed' {
  if (isTypeScript(file)) return 'mixed'
  // A false alarm, from a comment or a string, costs only time.
  const usesCommonJs = /\brequire[(.]|\bmodule\.exports\b|\b__(dir|file)name\b/.test(source)
  if (isCommonJs(file, source) && (usesCommonJs || !file.endsWith('.mjs'))) return 'commonjs'
  return !mayBeEsModule(file) || (usesCommonJs && !source.includes('createRequire')) ? 'mixed' : 'es'
}

function register(file: string): Module {
  const module = Object.assign(newModule(file), { require: requireFrom(path.dirname(file)) })
  return (ownRequire().cache[file] = module)
}

/** With `importers`, the module may await, and the result is a promise. */
function runTranspiled(module: Module, source: string, importers?: string[]): unknown {
  const async = importers !== undefined
  const { filename } = module
  const folder = path.dirname(filename)
  const names = [...commonJsNames, 'jitiImport', 'jitiESMResolve'].join()
  const code = `(${async ? 'async ' : ''}function (${names}) {\n${transpile(filename, source, async)}\n})`
  const body = runInThisContext(code, { filename, lineOffset: -1 }) as (...args: unknown[]) => unknown
  const load = async (request: string): Promise<unknown> =>
    asTranspiled((await importFile(resolveRequest(request, folder), importers)).exports)
  const resolve = (request: string): string => pathToFileURL(resolveRequest(request, folder)).href
  return body.call(module.exports, module.exports, module.require, module, filename, folder, load, resolve)
}

/** Gives an ES namespace the shape of a transpiled module, with its bindings still live. Anything else stays as it is. */
export function asTranspiled(exports: unknown): unknown {
  if (!types.isModuleNamespaceObject(exports)) return exports
  const namespace = exports as Record<string, unknown>
  const view = Object.defineProperty({}, '__esModule', { value: true })
  for (const name of Object.keys(namespace))
    if (name !== '__esModule') Object.defineProperty(view, name, { enumerable: true, get: () => namespace[name] })
  return view
}
