import type { Attributes } from '../attributes'
import { hasFlags } from '../git'
import type { PlanStep, WriteStep } from '../plan'

/** Journals outlive releases: what a version means is fixed, and docs/safety.md describes it. */
export const VERSION = 2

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
export interface SavedFile extends Digest, Attributes {
  mtimeMs: number
  offset: number
}

export interface WriteRecord {
  kind: 'write'
  path: string
  before?: SavedFile
  after: Digest
}

export type StepRecord = WriteRecord | Exclude<PlanStep, WriteStep>

/** The lowest version that holds these steps, so that an older duh can undo every run that it fully understands. */
export function versionFor(steps: StepRecord[]): number {
  const needsVersion2 = (step: StepRecord): boolean =>
    step.kind === 'write' ? step.before?.extended !== undefined : step.kind === 'git' && step.before.some(hasFlags)
  return steps.some(needsVersion2) ? 2 : 1
}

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
const extended: Check = value =>
  value === undefined ||
  (shaped({})(value) && Object.values(value as object).every(each => each === null || text(each)))
const saved = shaped({ ...digest, offset: number, mode: number, uid: number, gid: number, mtimeMs: number, extended })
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
  return shaped({ version: value => value === 1 || value === 2, time, cwd: text, command: text, summary: text, token })(
    value,
  )
}

export function areSteps(value: unknown): value is StepRecord[] {
  return Array.isArray(value) && value.every(step => stepChecks.get(step?.kind)?.(step))
}
