import { openBytes } from '../../io/byte-source'
import { readAll } from '../../io/input'

/** All of a pipe, or of standard input for `-`. */
export function readWhole(file: string): Promise<Buffer> {
  const source = openBytes(file, true)
  return readAll(source).finally(() => source.close())
}
