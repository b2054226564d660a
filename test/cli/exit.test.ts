// On V8 13 and later, process.exit() hangs now and then unless garbage is collected first.
import { commands, fails } from '../support/cases'

const files = {
  ab: 'a\nb\n',
  'v13.cjs': `
    Object.defineProperty(process.versions, 'v8', { value: '13.6' })
    const { reallyExit } = process
    const profiler = new (require('v8').GCProfiler)()
    profiler.start()
    process.reallyExit = code => {
      const last = profiler.stop().statistics.at(-1)
      require('fs').writeSync(1, last?.gcType === 'MarkSweepCompact' ? 'collected\\n' : 'forced\\n')
      reallyExit(code)
    }`,
}
const duh = 'NODE_OPTIONS="-r ./v13.cjs" duh'

commands(
  [
    [`${duh} line ab`, 'a\nb\n'],
    [`${duh} 'line => { setTimeout(console.log, 5, line) }' -q ab`, 'a\nb\n'],
    [`${duh} 'line => line.a.b' ab`, 'collected\n', fails(/reading 'b'/)],
    [`${duh} 'line => process.exit(3)' ab`, 'collected\n', { code: 3 }],
  ],
  files,
)
