import path from 'node:path'

/** Tells one run's scratch files from another's. */
export function newToken(): string {
  return Date.now().toString(36) + Math.random().toString(36).slice(2, 8)
}

/** Hidden, and of one length whatever file it stands in for, so it fits wherever that file's name does. */
export function scratchName(token: string, label: string): string {
  return `.duh-${token}-${label}`
}

/** Where a step keeps what is to become `file` (`new`), what it was (`old`), or what it pushed aside (`kept`). */
export function scratchBeside(file: string, { token, index }: StepId, role: 'new' | 'old' | 'kept'): string {
  return path.dirname(file) + path.sep + scratchName(token, `${index}.${role}`)
}

export interface StepId {
  token: string
  index: number
}
