import fs from 'node:fs'
import path from 'node:path'
import { CHUNK, contentOf, digestOf, type Content } from '../content'
import { createFile, discard } from '../disk'
import { flush } from '../flush'
import type { ChangePlan, PlanStep, Monitor } from '../plan'
import { newToken } from '../scratch'
import { FILES, versionFor, type RunHeader, type StepRecord } from './format'
import { nextRunFolder, TEMPORARY } from './history'
import { storedRun, type Run } from './run'

/** Writes a plan and the contents that it replaces to the journal. When it returns, all of that is on the disk. */
export async function recordRun(plan: ChangePlan, command: string, monitor: Monitor): Promise<Run> {
  const steps = await recordsOf(plan.steps, monitor)
  const token = newToken()
  const time = new Date().toISOString()
  const header: RunHeader = {
    version: versionFor(steps),
    time,
    cwd: process.cwd(),
    command,
    summary: plan.summary,
    token,
  }
  const files = {
    [FILES.saved]: { chunks: () => inBlocks(oldContents(plan.steps)) },
    [FILES.steps]: textContent(`[\n${steps.map(step => JSON.stringify(step)).join(',\n')}\n]\n`),
    [FILES.header]: textContent(JSON.stringify(header, null, 2) + '\n'),
    [FILES.position]: contentOf(),
  }
  const folder = nextRunFolder()
  const temporary = folder + TEMPORARY
  try {
    fs.mkdirSync(temporary, 0o700)
    for (const [name, content] of Object.entries(files))
      await createFile(path.join(temporary, name), content, {}, monitor)
    await flush([...Object.keys(files).map(name => path.join(temporary, name)), temporary], monitor)
    fs.renameSync(temporary, folder)
    await flush([path.dirname(folder)], monitor)
  } catch (error) {
    for (const made of [temporary, folder]) discard(made, monitor.warn)
    throw error
  }
  return storedRun(folder, { token, steps, position: 0, positionMayLag: false })
}

async function recordsOf(steps: PlanStep[], monitor: Monitor): Promise<StepRecord[]> {
  const records: StepRecord[] = []
  let offset = 0
  for (const step of steps) {
    records.push(recordOf(step, offset))
    if (step.kind === 'write') offset += step.replaces?.content.size ?? 0
    await monitor.checkpoint()
  }
  return records
}

/** `offset` is where the old content is saved. */
export function recordOf(step: PlanStep, offset: number): StepRecord {
  if (step.kind !== 'write') return step
  const after = { size: step.content.size, sha256: digestOf(step.content) }
  if (!step.replaces) return { kind: 'write', path: step.path, after }
  const { content, stats } = step.replaces
  const { mode, uid, gid, mtimeMs } = stats
  const extended = step.attributes?.extended
  const before = { size: content.size, sha256: digestOf(content), offset, mode, uid, gid, mtimeMs, extended }
  return { kind: 'write', path: step.path, before, after }
}

function oldContents(steps: PlanStep[]): Content[] {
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
