import fs from 'node:fs'
import path from 'node:path'
import { CHUNK, contentOf, digestOf, type Content } from '../content'
import { createFile, discard, syncFolder } from '../disk'
import type { Plan, Step, Watcher } from '../plan'
import { newToken, scratchBeside } from '../scratch'
import { Spool } from '../spool'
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
    for (const [name, content] of Object.entries(files))
      await createFile(path.join(draft, name), content, { durable: true }, watcher)
    syncFolder(draft)
    fs.renameSync(draft, folder)
    syncFolder(path.dirname(folder))
  } catch (error) {
    for (const made of [draft, folder]) discard(made, watcher.warn)
    throw error
  }
  return storedRun(folder, { token, steps, position: 0, positionMayLag: false })
}

/** Remembers a plan only while the process lives: enough to roll back a failure, and no copy stays. */
export async function rememberRun(plan: Plan, watcher: Watcher): Promise<Run> {
  const steps = await recordsOf(plan.steps, watcher)
  const token = newToken()
  const spool = new Spool()
  const copies = new Map<unknown, Content>()
  for (const [index, step] of plan.steps.entries()) {
    const record = steps[index]
    if (step.kind !== 'write' || !step.replaces || record.kind !== 'write') continue
    const draft = spool.draft(step.path, path.dirname(step.path))
    for (const chunk of step.replaces.content.chunks()) {
      draft.write(chunk)
      await watcher.checkpoint()
    }
    copies.set(record.before, draft.content())
  }
  const run: Run = {
    token,
    steps,
    position: 0,
    positionMayLag: false,
    setPosition(index) {
      this.position = index
    },
    syncPosition() {},
    savedContent: saved => copies.get(saved)!,
    keptPath: index => scratchBeside(steps[index].path, { token, index }, 'old') + '.kept',
    finish(warn) {
      for (const [index, { kind }] of steps.entries()) if (kind === 'remove') discard(this.keptPath(index), warn)
    },
    forget() {},
  }
  return run
}

async function recordsOf(steps: Step[], watcher: Watcher): Promise<StepRecord[]> {
  const records: StepRecord[] = []
  let offset = 0
  for (const step of steps) {
    if (step.kind !== 'write') {
      records.push(step)
      continue
    }
    const after = { size: step.content.size, sha256: digestOf(step.content) }
    let before
    if (step.replaces) {
      const { content, stats } = step.replaces
      const { mode, uid, gid, mtimeMs } = stats
      before = { size: content.size, sha256: digestOf(content), offset, mode, uid, gid, mtimeMs }
      offset += content.size
    }
    records.push({ kind: 'write', path: step.path, before, after })
    await watcher.checkpoint()
  }
  return records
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
