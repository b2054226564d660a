const fs = require('node:fs')
const path = require('node:path')

const PACKAGE_FOLDER = /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/

/** The licence of every package that one of the bundled `files` belongs to. */
module.exports = function licences(root, files) {
  const folders = new Set(files.map(file => PACKAGE_FOLDER.exec(path.relative(root, file))?.[0]).filter(Boolean))
  return [...folders]
    .sort()
    .map(folder => notice(path.resolve(root, folder)))
    .join('\n')
}

function notice(folder) {
  const { name, version, license } = require(path.join(folder, 'package.json'))
  const file = fs.readdirSync(folder).find(entry => /^(licen[cs]e|copying)/i.test(entry))
  if (!file) throw new Error(`${name} is bundled, but has no licence file to ship.`)
  return `== ${name} ${version} (${license})\n\n${fs.readFileSync(path.join(folder, file), 'utf8')}`
}
