import { readFileSync } from 'node:fs'
import type { SetUp } from '../../program/set-up'
import type { Request } from '../messages'
import { reasonToWait } from './harmless'
import { watchNamesIn } from './traces'

/** The code may not run until the user says so. */
export class Waits extends Error {}

/** The set-up for a try. One that is automatic loads no rc file and no module, and throws `Waits` if it needs one. */
export async function admit(setUp: SetUp, { isTrusted }: Request): Promise<SetUp> {
  if (isTrusted) return setUp
  const { options, source, rcFiles, givenNames } = setUp
  const rcWords = new Set(rcFiles.flatMap(file => readFileSync(file, 'utf8').match(/[\p{ID_Continue}$]+/gu) ?? []))
  const reason = await reasonToWait(source, {
    modules: givenNames.filter(({ flag }) => flag === '-M').map(({ name }) => name),
    data: givenNames.filter(({ flag }) => flag !== '-M').map(({ name }) => name),
    unloadedSource(name, isKnown) {
      if (options.useAll) return '--use-all'
      // An rc file can define any name, but is taken to replace one of duh's only if it mentions it.
      return rcFiles.length > 0 && (!isKnown || rcWords.has(name)) ? 'an rc file' : undefined
    },
  })
  if (reason) throw new Waits(reason)
  await watchNamesIn(source)
  return {
    ...setUp,
    options: { ...options, useAll: undefined },
    rcFiles: [],
    givenNames: givenNames.filter(({ flag }) => flag !== '-M'),
    source: { ...source, usesModules: false, spec: { ...source.spec, hasModules: false, altersScope: false } },
  }
}

/** For the line of facts: what `admit` has left out. */
export function leftOut({ rcFiles }: SetUp, { isTrusted }: Request): string[] {
  return rcFiles.length > 0 && !isTrusted ? ['rc files wait for Ctrl-R'] : []
}
