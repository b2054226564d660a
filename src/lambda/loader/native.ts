import Module from 'node:module'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { compileFunction } from 'node:vm'
import { foldersUpFrom, targetAt } from '../../io/paths'
import { readSource } from './source'

export const commonJsNames = ['exports', 'require', 'module', '__filename', '__dirname']

export function isCommonJs(file: string, source: string): boolean {
  try {
    compileFunction(source, commonJsNames, { filename: file })
    return true
  } catch {
    return false
  }
}

/** Node takes ES syntax only from a regular file with the right extension, and not in a package marked `"type": "commonjs"`. */
export function mayBeEsModule(file: string): boolean {
  if (!targetAt(file)?.isFile()) return false
  const extension = path.extname(file)
  if (extension !== '.js' && extension !== '') return extension === '.mjs'
  const manifests = foldersUpFrom(path.dirname(file)).map(folder => path.join(folder, 'package.json'))
  const manifest = manifests.find(each => targetAt(each)?.isFile())
  try {
    return manifest === undefined || JSON.parse(readSource(manifest)).type !== 'commonjs'
  } catch {
    return false
  }
}

export function newModule(file: string): Module {
  const { _nodeModulePaths } = Module as unknown as { _nodeModulePaths(folder: string): string[] }
  return Object.assign(new Module(file), { filename: file, paths: _nodeModulePaths(path.dirname(file)) })
}

/** Runs source as CommonJS whatever its package's `type` says. Unlike with `vm`, `import()` works in it unwarned. */
export function runCommonJs(module: Module, source: string): void {
  const compiler = module as unknown as { _compile(source: string, file: string, format: string): void }
  compiler._compile(source, module.filename, 'commonjs')
}

/** A real `import()`: the bundler turns one that it can see into `require`. */
export function importNatively(url: string): Promise<unknown> {
  const module = newModule(path.join(__dirname, '[import]'))
  runCommonJs(module, 'module.exports = url => import(url)')
  return withoutLoaderWarnings(() => module.exports(url) as Promise<unknown>)
}

/** Whether Node can parse an ES module and find all that it imports. None of it runs: an earlier import throws first. */
export async function canLink(file: string): Promise<boolean> {
  const urlOf = (code: string): string => `data:text/javascript,${encodeURIComponent(code)}`
  const imports = [urlOf('throw "linked"'), pathToFileURL(file).href].map(url => `import ${JSON.stringify(url)}`)
  return (await importNatively(urlOf(imports.join(';'))).catch((reason: unknown) => reason)) === 'linked'
}

let loading = 0
let emitWarning: typeof process.emitWarning

/** Node's advice on `"type": "module"` and on its experimental loaders is no use to someone running a one-liner. */
export function withoutLoaderWarnings<Result>(load: () => Result): Result {
  if (loading++ === 0) {
    emitWarning = process.emitWarning
    process.emitWarning = (...args: unknown[]) => {
      const isAdvice = /"type": "module"|ExperimentalWarning/.test(args.map(String).join())
      if (!isAdvice) Reflect.apply(emitWarning, process, args)
    }
  }
  const restore = (): void => {
    if (--loading === 0) process.emitWarning = emitWarning
  }
  let result: Result | undefined
  try {
    return (result = load())
  } finally {
    if (result instanceof Promise) result.then(restore, restore)
    else restore()
  }
}
