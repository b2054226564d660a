const fs = require('node:fs')

const writing =
  'chmod fchmod fchown fsync ftruncate futimes lchown link lutimes mkdir rename rm rmdir symlink unlink write writeFile'
const reading = 'close fstat lstat open read readFile readdir readlink stat'

/** Calls `before(name, args)` ahead of each synchronous file-system call, and returns the way to stop. */
module.exports = function intercept(before) {
  const originals = `${writing} ${reading}`.split(' ').map(name => [name, fs[`${name}Sync`]])
  for (const [name, original] of originals) {
    fs[`${name}Sync`] = (...args) => {
      before(name, args)
      return original(...args)
    }
  }
  return () => originals.forEach(([name, original]) => (fs[`${name}Sync`] = original))
}
