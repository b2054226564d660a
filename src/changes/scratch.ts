import path from 'node:path'

/** Tells one run's scratch files from another's. */
export function newToken(): string {
  return Date.now().toString(36) + Math.random().toString(36).slice(2, 8)
}

/** Hidden, and of one length whatever file it stands in for, so it fits wherever that file's name does. */
export function scratchName(token: string, label: string): string {
  return `.duh-${token}-${label}`
}

/** Where step `index` keeps what is about to become `file` (`new`), or what it was or will be again (`old`). */
export function scratchBeside(file: string, { token, index }: StepId, age: 'new' | 'old'): string {
  return path.dirname(file) + path.sep + scratchName(token, `${index}.${age}`)
}

export interface StepId {
  token: string
  index: number
}
