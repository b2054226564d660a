import fs from 'node:fs'
import path from 'node:path'
import { CHUNK, contentOf, digestOf, type Content } from '../content'
import { createFile, discard } from '../disk'
import { flush } from '../flush'
import type { Plan, Step, Watcher } from '../plan'
import { newToken } from '../scratch'
import { FILES, VERSION, type Header, type StepRecord } from './format'
import { nextRunFolder, TEMPORARY } from './history'
import { storedRun, type Run } from './run'

/** Writes a plan and the contents that it replaces to the journal. When it returns, all of that is on the disk. */
export async function recordRun(plan: Plan, command: string, watcher: Watcher): Promise<Run> {
  const steps = await recordsOf(plan.steps, watcher)
  const token = newToken()
  const time = new Date().toISOString()
  const header: Header = { version: VERSION, time, cwd: process.cwd(), command, summary: plan.summary, token }
  const files = {
    [FILES.saved]: { chunks: () => inBlocks(oldContents(plan.steps)) },
    [FILES.steps]: textContent(`[\n${steps.map(step => JSON.stringify(step)).join(',\n')}\n]\n`),
    [FILES.header]: textContent(JSON.stringify(header, null, 2) + '\n'),
    [FILES.position]: contentOf(),
  }
  const folder = nextRunFolder()
  const draft = folder + TEMPORARY
  try {
    fs.mkdirSync(draft, 0o700)
    for (const [name, content] of Object.entries(files)) await createFile(path.join(draft, name), content, {}, watcher)
    await flush([...Object.keys(files).map(name => path.join(draft, name)), draft], watcher)
    fs.renameSync(draft, folder)
    await flush([path.dirname(folder)], watcher)
  } catch (error) {
    for (const made of [draft, folder]) discard(made, watcher.warn)
    throw error
  }
  return storedRun(folder, { token, steps, position: 0, positionMayLag: false })
}

async function recordsOf(steps: Step[], watcher: Watcher): Promise<StepRecord[]> {
  const records: StepRecord[] = []
  let offset = 0
  for (const step of steps) {
    records.push(recordOf(step, offset))
    if (step.kind === 'write') offset += step.replaces?.content.size ?? 0
    await watcher.checkpoint()
  }
  return records
}

/** `offset` is where the old content is saved. */
export function recordOf(step: Step, offset: number): StepRecord {
  if (step.kind !== 'write') return step
  const after = { size: step.content.size, sha256: digestOf(step.content) }
  if (!step.replaces) return { kind: 'write', path: step.path, after }
  const { content, stats } = step.replaces
  const { mode, uid, gid, mtimeMs } = stats
  const before = { size: content.size, sha256: digestOf(content), offset, mode, uid, gid, mtimeMs }
  return { kind: 'write', path: step.path, before, after }
}

function oldContents(steps: Step[]): Content[] {
  return steps.flatMap(step => (step.kind === 'write' && step.replaces ? [step.replaces.content] : []))
}

/** Joins small contents, so that thousands of them take a few writes. */
function* inBlocks(contents: Content[]): Iterable<Buffer> {
  const pending: Buffer[] = []
  let size = 0
  for (const content of contents) {
    for (const chunk of content.chunks()) {
      pending.push(chunk)
      size += chunk.length
      if (size < CHUNK) continue
      yield pending.length === 1 ? pending.pop()! : Buffer.concat(pending.splice(0))
      size = 0
    }
  }
  yield Buffer.concat(pending)
}

function textContent(text: string): Content {
  return contentOf(Buffer.from(text))
}
