import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { DuhError, reasonOf } from '../../base/errors'
import { lstatIfAny } from '../paths'
import { areSteps, FILES, isHeader, VERSION, type RunHeader } from './format'
import { runFolder } from './history'
import { storedRun, type Run } from './run'

export function readHeader(id: number): RunHeader {
  const header = readJson(id, FILES.header)
  if (isHeader(header)) return header
  const version = (header as Partial<RunHeader> | null)?.version
  if (typeof version !== 'number' || version <= VERSION) throw damaged(id, `${FILES.header} lacks a field`)
  throw new DuhError(`run ${id} has journal version ${version}, and this duh reads up to version ${VERSION}`, {
    hint: 'Undo it with the newer duh that made it.',
  })
}

export function readRun(id: number, { token, time }: RunHeader): Run {
  const steps = readJson(id, FILES.steps)
  if (!areSteps(steps)) throw damaged(id, `${FILES.steps} lacks a field`)
  const position = lstatIfAny(path.join(runFolder(id), FILES.position))?.size
  const positionMayLag = Date.parse(time) < Date.now() - os.uptime() * 1000
  return storedRun(runFolder(id), { token, steps, position, positionMayLag })
}

export function damaged(id: number, reason: string): DuhError {
  return new DuhError(`the journal of run ${id} is damaged: ${reason}`, {
    hint: `Nothing was changed. duh undo ID takes back another run; to drop this one, delete ${runFolder(id)}.`,
  })
}

function readJson(id: number, name: string): unknown {
  try {
    return JSON.parse(fs.readFileSync(path.join(runFolder(id), name), 'utf8'))
  } catch (error) {
    throw damaged(id, error instanceof SyntaxError ? `${name} is not JSON` : `${name}: ${reasonOf(error)}`)
  }
}
