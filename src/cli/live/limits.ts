// What holds a worker back, whatever the test of the code has missed.

export const MOST_MEGABYTES = 1000

/** Node's options for a worker that runs code as it is typed: no code from strings, no writing, no processes. */
export function restrictingFlags(): string[] {
  const permission = ['--permission', '--experimental-permission'].find(flag =>
    process.allowedNodeEnvironmentFlags.has(flag),
  )
  const readOnly = permission ? [permission, '--allow-fs-read=*', '--allow-worker', '--no-warnings'] : []
  return ['--disallow-code-generation-from-strings', ...readOnly]
}

/** Lets duh's readers go on generating code, with `new Function`. A value's `constructor` still leads to the original. */
export function allowOwnGeneratedCode(): void {
  const { compileFunction } = process.getBuiltinModule('node:vm')
  globalThis.Function = new Proxy(Function, {
    construct: (_, parts: string[]) => compileFunction(parts.at(-1) ?? '', parts.slice(0, -1)),
  })
}

/** Kills this process once it takes too much memory or its parent is gone. A thread sees that during an endless loop. */
export function watchOwnProcess(): void {
  const { Worker } = process.getBuiltinModule('node:worker_threads')
  const watch = `setInterval(() => {
    if (process.memoryUsage.rss() > ${MOST_MEGABYTES}e6 || process.ppid !== ${process.ppid})
      process.kill(process.pid, 'SIGKILL')
  }, 50)`
  new Worker(watch, { eval: true, stdout: true, stderr: true }).unref()
}
