import { callExport, printResult } from './cli/call/call-export'
import { exitCodeOf, report } from './cli/terminal/report'
import { stdout } from './cli/terminal/streams'

/** Makes `node file.js EXPORT ARG...` do what `duh call` does, if the file that Node ran required this one. */
async function runMainModule(): Promise<void> {
  const script = require.main
  if (!script?.children.some(child => child.filename === __filename)) return
  const { exports, filename: file } = script
  const main: unknown = exports?.__esModule ? (exports.default ?? exports) : exports
  printResult(await callExport({ file, main, exports }, process.argv.slice(2)))
  stdout.flush()
}

// By the next tick the script has finished setting its exports.
process.nextTick(() =>
  runMainModule().catch(error => {
    report(error)
    process.exit(exitCodeOf(error))
  }),
)
