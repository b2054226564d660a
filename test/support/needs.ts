import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'

const succeeds = command => spawnSync('bash', ['-c', command], { stdio: 'ignore' }).status === 0

const requirements = {
  Linux: () => process.platform === 'linux',
  root: () => process.getuid?.() === 0,
  "util-linux's script": () => succeeds('script --version | grep util-linux'),
  setpriv: () => succeeds('setpriv --reuid 12345 --regid 12345 --clear-groups true'),
  'setfacl and setfattr': () =>
    succeeds('f=$(mktemp); setfacl -m u:12345:r "$f" && setfattr -n user.a "$f"; status=$?; rm "$f"; exit $status'),
  'a second file system at /dev/shm': () =>
    fs.existsSync('/dev/shm') && fs.statSync('/dev/shm').dev !== fs.statSync(os.tmpdir()).dev,
  'GNU parallel': () => succeeds('parallel --version | grep ^GNU'),
  Java: () => succeeds('java -version && javac -version'),
  Python: () => succeeds('python3 -c "import configparser"'),
  bash: () => succeeds('bash --version'),
  zsh: () => succeeds('zsh --version'),
  xmllint: () => succeeds('xmllint --version'),
  Bun: () => succeeds('bun --version'),
}

/** Jest's `test`, or where something is missing, one that skips and says what in its title. */
export function testNeeding(...needs) {
  const missing = needs.filter(need => !requirements[need]())
  if (missing.length === 0) return test
  const withReason = skip => (title, body) => skip(`${title} (needs ${missing.join(', ')})`, body)
  return Object.assign(withReason(test.skip), { each: table => withReason(test.skip.each(table)) })
}

export const testOnTerminal = testNeeding("util-linux's script")
