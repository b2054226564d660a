import { createRequire, isBuiltin } from 'node:module'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { DuhError, errorCode } from '../../base/errors'
import { targetAt } from '../../io/paths'
import { ownRequire } from './own-require'
import { extensions, isSpelledOut } from './source'
import { resolveAsImport } from './transpile'

export const nodeRequireFrom = (folder: string): NodeJS.Require => createRequire(path.resolve(folder, '[duh]'))

/** The file (or core module) that `require(request)` or `import request` means in `folder`. */
export function resolveRequest(request: string, folder: string): string {
  if (request.startsWith('file:')) return resolveRequest(fileURLToPath(request), folder)
  try {
    return nodeRequireFrom(folder).resolve(request)
  } catch (error) {
    if (/^lodash($|\/)/.test(request)) return ownRequire().resolve(request)
    const importOnly = errorCode(error) === 'ERR_PACKAGE_PATH_NOT_EXPORTED'
    const found = isPath(request) ? localModule(request, folder) : importOnly && resolveAsImport(request, folder)
    if (found) return found
    // The rest of Node's message is a stack of requiring files, which would name the made-up one.
    if (errorCode(error) === 'MODULE_NOT_FOUND') (error as Error).message = (error as Error).message.split('\n')[0]
    throw error
  }
}

/** The same for a module named on the command line, where a path needs no `./`. */
export function resolveSpecifier(specifier: string): string {
  const folder = process.cwd()
  const local = localModule(specifier, folder)
  // Between `yaml.js` and the package `yaml`, the name `yaml` means the package.
  if (local && (isPath(specifier) || isSpelledOut(specifier))) return local
  try {
    return resolveRequest(specifier, folder)
  } catch (error) {
    if (local) return local
    if (errorCode(error) !== 'MODULE_NOT_FOUND') throw error
    const isFile = isPath(specifier) || extensions.includes(path.extname(specifier))
    const hint = isFile ? `There is no such file in ${folder}.` : 'It is neither a file nor a package installed here.'
    throw new DuhError(`cannot find module ${specifier}`, { hint, cause: error })
  }
}

export const isPath = (request: string): boolean => /^\.\.?($|[\\/])/.test(request) || path.isAbsolute(request)

/** The real path of a file, with or without its extension, or of a folder's entry point. */
export function localModule(request: string, folder: string): string | undefined {
  const file = path.resolve(folder, request)
  if (targetAt(file)?.isFIFO()) return file
  const candidates = [
    file,
    ...extensions.map(extension => file + extension),
    // TypeScript has `./a.js` written for `./a.ts`.
    file.replace(/\.([cm]?)js$/, '.$1ts'),
    ...(targetAt(path.join(file, 'package.json')) ? [] : extensions.map(extension => `${file}/index${extension}`)),
  ]
  try {
    return nodeRequireFrom(folder).resolve(candidates.find(candidate => targetAt(candidate)?.isFile()) ?? file)
  } catch {
    return undefined
  }
}

export const isInPackage = (file: string): boolean => /[\\/]node_modules[\\/]/.test(file)

/** Whether Node loads it as it is: a core module, data, an addon or an installed package. */
export function isForNode(file: string): boolean {
  return isBuiltin(file) || /\.(json|node)$/.test(file) || (isInPackage(file) && !isTypeScript(file))
}

export const isTypeScript = (file: string): boolean => /\.[cm]?ts$/.test(file)
