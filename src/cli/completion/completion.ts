import { UsageError } from '../../base/errors'
import { candidates } from './candidates'
import { completionScripts, type Shell } from './scripts'
import type { Invocation } from '../../options/table'
import { stdout } from '../terminal/streams'

export async function run({ args }: Invocation): Promise<number> {
  const [shell = process.env.SHELL?.includes('zsh') ? 'zsh' : 'bash', ...words] = args
  if (!isShell(shell))
    throw new UsageError(`there is no completion for ${JSON.stringify(shell)}`, {
      hint: `Choose from: ${Object.keys(completionScripts).join(' ')}`,
    })
  if (words.length === 0) stdout.text(completionScripts[shell])
  else for (const candidate of await candidates(shell, words)) stdout.text(candidate + '\n')
  return 0
}

function isShell(name: string): name is Shell {
  return Object.hasOwn(completionScripts, name)
}
