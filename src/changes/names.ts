import path from 'node:path'

const LONGEST_NAME = 255
const LONGEST_PATH = process.platform === 'darwin' ? 1023 : process.platform === 'win32' ? 32_767 : 4095

/** Why no file can have this path, if so. */
export function nameFault(file: string): string | undefined {
  if (file.includes('\0')) return 'a name cannot hold a NUL'
  if (/\p{Surrogate}/u.test(file)) return 'the new name has half of a character in it'
  const names = file.slice(path.parse(file).root.length).split(process.platform === 'win32' ? /[/\\]/ : '/')
  if (names.some(name => lengthOf(name) > LONGEST_NAME))
    return `the name is too long: the limit is ${LONGEST_NAME} bytes`
  if (lengthOf(path.resolve(file)) > LONGEST_PATH) return `the path is too long: the limit is ${LONGEST_PATH} bytes`
  if (process.platform === 'win32' && names.some(isReservedOnWindows)) return 'Windows does not allow that name'
  return undefined
}

/** Linux counts bytes; macOS and Windows count UTF-16 units. */
function lengthOf(name: string): number {
  return process.platform === 'darwin' || process.platform === 'win32' ? name.length : Buffer.byteLength(name)
}

function isReservedOnWindows(name: string): boolean {
  return name !== '.' && name !== '..' && /[<>:"|?*\p{Cc}]|[. ]$|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/iu.test(name)
}
