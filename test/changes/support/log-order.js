// Preloaded with `node -r`: writes each flush and rename to the file LOG, in order.
const childProcess = require('node:child_process')
const fs = require('node:fs')
const intercept = require('./intercept')

const events = []
const opened = new Map()
const { openSync } = fs
fs.openSync = (file, ...rest) => {
  const descriptor = openSync(file, ...rest)
  opened.set(descriptor, file)
  return descriptor
}

intercept((name, [first, second]) => {
  if (name === 'fsync') events.push(`flush ${opened.get(first)}`)
  if (name !== 'rename') return
  // The folder `mount` stands for another file system.
  if (/\/mount\//.test(first) !== /\/mount\//.test(second))
    throw Object.assign(new Error('cross-device link'), { code: 'EXDEV' })
  events.push(`rename ${first} ${second}`)
})

const { spawnSync } = childProcess
childProcess.spawnSync = (program, args, options) => {
  if (program !== 'sync') return spawnSync(program, args, options)
  events.push(`sync ${args.join(' ')}`)
  return { status: Number(process.env.SYNC_STATUS ?? 0) }
}

process.on('exit', () => fs.writeFileSync(process.env.LOG, events.join('\n')))
