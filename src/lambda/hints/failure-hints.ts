import { nearest } from '../../base/words'
import { stringify } from '../../data/stringify'
import { isContainer, isRecord } from '../../data/values'
import type { Circumstances } from './failure'
import type { ProgramSource } from '../parse/source'
import { coreModules, helpers, loadLodash } from '../scope/supply'

const ITEM_WIDTH = 200

export function itemLine({ label, item }: Circumstances): string {
  let text: string
  try {
    text = stringify(typeof item === 'string' ? item.slice(0, ITEM_WIDTH) : item, { indent: 0 }) ?? 'undefined'
  } catch {
    text = '(the function has made it circular)'
  }
  return `${label}: ${text.length > ITEM_WIDTH ? text.slice(0, ITEM_WIDTH) + '...' : text}`
}

/** The remedy for a known slip. V8's messages are the only sign of which one it was. */
export async function hintFor(
  error: unknown,
  source: ProgramSource,
  circumstances: Circumstances | undefined,
): Promise<string | undefined> {
  if (!(error instanceof Error)) return undefined
  const missing = /^(\S+) is not defined$/.exec(error.message)?.[1]
  if (missing) return hintForName(missing, source)
  if (error.message.includes('Cannot mix BigInt'))
    return 'An integer beyond 2^53 is a BigInt, so that it keeps its digits. Write 1n for 1, or convert it with Number().'
  if (/Cannot read properties of (undefined|null)/.test(error.message))
    return 'Write ?. for a value that may be missing, as in a?.b.'
  const receiver = /^(.+?)\??\.\w+ is not a function/.exec(error.message)?.[1]
  return receiver && circumstances ? hintForMethod(receiver, circumstances) : undefined
}

async function hintForName(name: string, source: ProgramSource): Promise<string | undefined> {
  const { inputNames } = source.spec
  const inSteps = source.steps.flatMap(step => step.form ?? [])
  if (source.assigned.has(name)) return `Give ${name} its first value before the input: --begin '${name} = 0'`
  if (inSteps.some(form => form.bindings.declared.has(name)) && !inputNames.includes(name))
    return `${name} is declared inside the function, so it lasts for one call. To share it, move that to --begin '${name} = 0'.`
  if (/^\$\d+$/.test(name))
    return name === '$0' ? "awk's $0 is line here." : `awk's ${name} is fields[${Number(name.slice(1)) - 1}] here.`
  if (name === 'NR' || name === 'NF') return `awk's NR is index + 1 here, and NF is fields.length.`
  if (inputNames.includes(name) || name === 'x')
    return `The input has one name in each step, and none in --begin and --end. To keep a value, set a variable in --begin.`
  const known = [
    ...inputNames,
    ...source.forms.flatMap(form => [...form.bindings.declared]),
    ...source.assigned,
    ...(source.spec.givenNames ?? []),
    ...helpers.keys(),
    ...coreModules(),
    ...Object.getOwnPropertyNames(globalThis),
    ...Object.keys(await loadLodash(false)),
  ]
  const meant = name.length > 2 ? nearest(name, known) : undefined
  return meant && meant !== name ? `Did you mean ${meant}?` : 'duh helpers lists the names in scope.'
}

function hintForMethod(receiver: string, { item, label, inTable, modeNames }: Circumstances): string | undefined {
  const key = /(?:\.|\[["']?|^)([^.[\]"']+)["']?\]?$/.exec(receiver)?.[1] ?? ''
  const cell = isContainer(item) ? (Reflect.get(item, key) as unknown) : item
  if (inTable && typeof cell === 'number')
    return `${isContainer(item) ? JSON.stringify(key) : 'The cell'} is a number here. Pass --strings to read every cell as text.`
  if (inTable && typeof cell === 'string' && isContainer(item))
    return `${JSON.stringify(key)} is text here, not a number.`
  if (!/^[\w$]+$/.test(receiver)) return undefined
  const kind = Array.isArray(item) ? 'an array' : isRecord(item) ? 'an object' : `a ${typeof item}`
  return `In ${label} mode the input is ${item === null ? 'null' : kind}. The first parameter's name picks the mode: ${modeNames.join(', ')}.`
}
