// The entry of the copy of duh that a standalone script carries. scripts/build/embedded.js bundles it.
import type { Defaults } from '../../../config/settings'
import { setDefaults } from './stand-ins'

export function run(words: readonly string[], defaults: Defaults): void {
  setDefaults(defaults)
  // A thread needs a file of its own to start from.
  process.argv.splice(2, 0, ...words, '--jobs=1', '--')
  void import('../../main')
}
