import { readFileSync } from 'node:fs'
import { detectUtf16 } from '../../io/detect-encoding'

/** The text of a module or a config, less any byte-order mark. PowerShell's `>` saves them as UTF-16. */
export function readSource(file: string): string {
  const bytes = readFileSync(file)
  return new TextDecoder(detectUtf16(bytes) ?? 'utf-8').decode(bytes)
}
