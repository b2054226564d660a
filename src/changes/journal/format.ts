import type { Attributes, PlanStep, WriteStep } from '../plan'

/** Journals outlive releases: what a version means is fixed, and docs/safety.md describes it. */
export const VERSION = 1

export const FILES = { header: 'run.json', steps: 'steps.json', saved: 'saved', position: 'position' } as const

export interface RunHeader {
  version: number
  /** ISO 8601. */
  time: string
  cwd: string
  command: string
  summary: string
  token: string
}

export interface Digest {
  size: number
  sha256: string
}

/** An old content, at `offset` in the run's `saved` file. */
export interface SavedFile extends Digest, Required<Attributes> {
  offset: number
}

export interface WriteRecord {
  kind: 'write'
  path: string
  before?: SavedFile
  after: Digest
}

export type StepRecord = WriteRecord | Exclude<PlanStep, WriteStep>

type Check = (value: unknown) => boolean

const text: Check = value => typeof value === 'string'
const number: Check = value => typeof value === 'number'
const texts: Check = value => Array.isArray(value) && value.every(text)

function shaped(fields: Record<string, Check>): Check {
  const checks = Object.entries(fields)
  return value =>
    typeof value === 'object' && value !== null && checks.every(([key, check]) => check(Reflect.get(value, key)))
}

const digest = { size: number, sha256: text }
const saved = shaped({ ...digest, offset: number, mode: number, uid: number, gid: number, mtimeMs: number })
const entry = shaped({ type: text, size: number, mtimeMs: number, inode: number })

const stepChecks = new Map<unknown, Check>([
  ['write', shaped({ path: text, before: value => value === undefined || saved(value), after: shaped(digest) })],
  ['move', shaped({ path: text, to: text, entry })],
  ['remove', shaped({ path: text, entry })],
  ['mkdir', shaped({ path: text })],
  ['git', shaped({ path: text, before: texts, after: texts })],
])

export function isHeader(value: unknown): value is RunHeader {
  const token: Check = value => text(value) && /^\w+$/.test(value as string)
  const time: Check = value => text(value) && !Number.isNaN(Date.parse(value as string))
  return shaped({ version: value => value === VERSION, time, cwd: text, command: text, summary: text, token })(value)
}

export function areSteps(value: unknown): value is StepRecord[] {
  return Array.isArray(value) && value.every(step => stepChecks.get(step?.kind)?.(step))
}
