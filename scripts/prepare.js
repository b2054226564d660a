// npm runs this after `npm ci`, before `npm pack`, and when it installs from a git URL.
const { execFileSync } = require('node:child_process')
const fs = require('node:fs')
const path = require('node:path')

const root = path.join(__dirname, '..')

// A global install from git comes here without the build tools, and with settings that would install them globally too.
if (!fs.existsSync(path.join(root, 'node_modules/esbuild'))) {
  const isLocal = ([name]) => !/^npm_config_(global|location|prefix|omit|production|install_links|dry_run)$/i.test(name)
  const env = Object.fromEntries(Object.entries(process.env).filter(isLocal))
  const install = ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund']
  execFileSync(process.execPath, [process.env.npm_execpath, ...install], { cwd: root, env, stdio: ['ignore', 2, 2] })
}

require('./build')
