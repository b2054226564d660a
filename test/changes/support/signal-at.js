// Preloaded with `node -r`: sends SIGNAL to the process just before its CALL-th rename.
const intercept = require('./intercept')

let renames = 0
intercept(name => {
  if (name !== 'rename' || ++renames !== Number(process.env.CALL)) return
  process.kill(process.pid, process.env.SIGNAL)
  // Long enough that the next checkpoint listens for signals.
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50)
})
