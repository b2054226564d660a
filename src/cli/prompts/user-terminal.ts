import { openSync } from 'node:fs'
import type { ReadStream, WriteStream } from 'node:tty'
import { isTerminal, STDERR, STDIN } from '../terminal/streams'

export interface UserTerminal {
  input: ReadStream
  inputDescriptor: number
  output: WriteStream
  outputDescriptor: number
  close(): void
}

const [keyboard, screen] = process.platform === 'win32' ? ['\\\\.\\CONIN$', '\\\\.\\CONOUT$'] : ['/dev/tty', '/dev/tty']

/** The keyboard and screen of whoever ran the command, wherever its standard streams lead. */
export function findTerminal(): UserTerminal | undefined {
  const inputDescriptor = isTerminal(STDIN) ? STDIN : tryToOpen(keyboard)
  const outputDescriptor = isTerminal(STDERR) ? STDERR : tryToOpen(screen)
  if (inputDescriptor === undefined || outputDescriptor === undefined) return undefined
  const tty = process.getBuiltinModule('node:tty')
  const input = inputDescriptor === STDIN ? process.stdin : new tty.ReadStream(inputDescriptor)
  const output = outputDescriptor === STDERR ? process.stderr : new tty.WriteStream(outputDescriptor)
  return {
    input,
    inputDescriptor,
    output,
    outputDescriptor,
    close() {
      if (inputDescriptor !== STDIN) input.destroy()
      if (outputDescriptor !== STDERR) output.destroy()
    },
  }
}

function tryToOpen(device: string): number | undefined {
  try {
    return openSync(device, 'r+')
  } catch {
    return undefined
  }
}
