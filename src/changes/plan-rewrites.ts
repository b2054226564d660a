import fs from 'node:fs'
import path from 'node:path'
import { DuhError, errorCode, type Warn } from '../base/errors'
import { counted } from '../base/words'
import { attributesOf } from './attributes'
import type { Content } from './content'
import { cannot } from './failure'
import { childPath, lstatIfAny } from './paths'
import type { OriginalFile, ChangePlan, PlanStep } from './plan'

let userId: number | undefined

/** A file's new content. */
export interface Rewrite {
  /** As the user gave it. */
  name: string
  /** With every symlink followed. */
  path: string
  /** Absent if the file is new. */
  original: OriginalFile | undefined
  content: Content
}

/** Replacing a file takes only the right to write its folder, so its own protection has to be asked about. */
export function checkWritable({ name, path: file, original }: Omit<Rewrite, 'content'>): void {
  if (!original || isWritable(file, original.stats)) return
  throw new DuhError('the file is read-only', { at: { file: name }, hint: 'Pass --force to rewrite it all the same.' })
}

export function isWritable(file: string, { mode, uid }: OriginalFile['stats']): boolean {
  if ((mode & 0o222) === 0) return false
  if (uid === (userId ??= process.geteuid?.())) return (mode & 0o200) !== 0
  try {
    fs.accessSync(file, fs.constants.W_OK)
    return true
  } catch (error) {
    return errorCode(error) !== 'EACCES'
  }
}

export function planRewrites(rewrites: Rewrite[], backup: boolean, warn: Warn): ChangePlan {
  const backupPathOf = backupNamer()
  const steps: PlanStep[] = missingFolders(rewrites).map(folder => ({ kind: 'mkdir', path: folder }))
  for (const { name, path: file, original, content } of rewrites) {
    if (!original) {
      steps.push({ kind: 'write', path: file, content })
      continue
    }
    const { mtimeMs, nlink } = original.stats
    const attributes = attributesOf(file, original.stats)
    if (nlink > 1) warn('the hard link is broken: its other names keep the old content', { file: name })
    if (backup) {
      steps.push({
        kind: 'write',
        path: backupPathOf(file),
        content: original.content,
        attributes: { ...attributes, mtimeMs },
      })
    }
    steps.push({ kind: 'write', path: file, content, replaces: original, attributes })
  }
  const verb = rewrites.some(({ original }) => original) ? 'rewrote' : 'wrote'
  return { steps, summary: `${verb} ${counted(rewrites.length, 'file')}` }
}

/** Each after its parent. */
function missingFolders(rewrites: Rewrite[]): string[] {
  const missing = new Set<string>()
  function need(folder: string): void {
    if (missing.has(folder) || lstatIfAny(folder)) return
    need(path.dirname(folder))
    missing.add(folder)
  }
  for (const { path: file, original } of rewrites) if (!original) need(path.dirname(file))
  return [...missing]
}

/** Numbers each backup one above the file's highest, listing each folder once. */
function backupNamer(): (file: string) => string {
  const highest = new Map<string, number>()
  const listed = new Set<string>()

  function list(folder: string): void {
    listed.add(folder)
    try {
      for (const name of fs.readdirSync(folder)) {
        const [, stem, number] = /^(.+)\.~(\d{1,15})~$/s.exec(name) ?? []
        if (stem === undefined) continue
        const file = childPath(folder, stem)
        highest.set(file, Math.max(highest.get(file) ?? 0, Number(number)))
      }
    } catch (error) {
      throw cannot(`look for backups in ${folder}`, error, 'Leave out --backup.')
    }
  }

  return file => {
    if (!listed.has(path.dirname(file))) list(path.dirname(file))
    return `${file}.~${(highest.get(file) ?? 0) + 1}~`
  }
}
