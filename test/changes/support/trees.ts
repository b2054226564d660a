import fs from 'node:fs'
import path from 'node:path'
import { sandbox } from '../../support/sandbox'

/** Every path beneath a folder, and its content: a file's text, `/` for a folder, `-> target` for a symlink. */
export function contents(root) {
  return describeTree(root, text => text)
}

/** The same, with all that undo has to bring back. */
export function snapshot(root) {
  return describeTree(root, (text, { mode, uid, gid, mtimeMs }) =>
    [text, mode.toString(8), uid, gid, text === '/' ? '' : Math.floor(mtimeMs / 1000)].join(' '),
  )
}

function describeTree(root, describe, folder = '') {
  const tree = {}
  for (const name of fs.readdirSync(path.join(root, folder))) {
    const [relative, file] = [path.join(folder, name), path.join(root, folder, name)]
    const stats = fs.lstatSync(file)
    const link = stats.isSymbolicLink() && `-> ${fs.readlinkSync(file)}`
    tree[relative] = describe(stats.isDirectory() ? '/' : link || fs.readFileSync(file, 'latin1'), stats)
    if (stats.isDirectory()) Object.assign(tree, describeTree(root, describe, relative))
  }
  return tree
}

/** A sandbox whose files are old, and whose journal is also that of code run in this process. */
export function journalledSandbox(files) {
  const box = sandbox(files)
  for (const name of Object.keys(files)) fs.utimesSync(box.path(name), 1e9, 1e9)
  process.env.XDG_STATE_HOME = path.join(box.home, '.local/state')
  return box
}

export const quietWatcher = { checkpoint() {}, advance() {}, warn() {}, inform() {} }

/** Makes renames into or out of `folder` fail as they do between file systems. Returns the way to stop. */
export function mountAt(folder) {
  const { renameSync } = fs
  const isMounted = file => String(file).startsWith(`${folder}/`)
  fs.renameSync = (from, to) => {
    if (isMounted(from) !== isMounted(to)) throw Object.assign(new Error('cross-device link'), { code: 'EXDEV' })
    renameSync(from, to)
  }
  return () => Object.assign(fs, { renameSync })
}
