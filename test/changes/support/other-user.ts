import fs from 'node:fs'
import path from 'node:path'
import { project } from '../../support/sandbox'

/** An ID that the system has no entry for, and so no home. */
export const OTHER = 54321

/** Installs duh in the sandbox, where any user can run it, and returns its launcher. It has only the named packages. */
export function installIn(box, packages = []) {
  const folder = path.join(box.root, 'lambduh')
  for (const name of ['bin', 'dist', 'package.json', ...packages.map(name => `node_modules/${name}`)])
    fs.cpSync(path.join(project, name), path.join(folder, name), { recursive: true })
  return path.join(folder, 'bin/duh.js')
}

/** Gives the sandbox to another user, and returns the shell command that runs duh as that user. */
export function handOver(box) {
  const launcher = installIn(box, ['@napi-rs'])
  box.sh(`chmod -R a+rX ${box.root}; chown -R ${OTHER}:${OTHER} . "$HOME"`)
  return `setpriv --reuid ${OTHER} --regid ${OTHER} --clear-groups node ${launcher}`
}
