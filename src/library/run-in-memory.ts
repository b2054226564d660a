import { raise, type Warn } from '../base/errors'
import type { Slip } from '../base/slips'
import type { ByteSource } from '../io/byte-source'
import { TextOutput } from '../io/text-output'
import { compile } from '../lambda/compile/compile'
import { parseProgram, type StepSpec } from '../lambda/parse/source'
import { inputNames } from '../modes/modes'
import { Job } from '../run/job'
import { PrintRun } from '../run/print/print-run'
import type { Settings } from '../run/settings'

export interface Request {
  file: string
  source: ByteSource
  steps: StepSpec[]
  settings: Settings
  warn: Warn
}

/** What the command would print for one input. */
export async function runInMemory({ file, source, steps, settings, warn }: Request): Promise<Buffer> {
  const chunks: Buffer[] = []
  const output = new TextOutput({ write: bytes => void chunks.push(Buffer.from(bytes)) })
  const program = await compile(parseProgram({ steps, inputNames }), { given: new Map() })
  const slip = ({ message, hint, at }: Slip): void => warn(hint ? `${message}. ${hint}` : message, at)
  const job = new Job(program, settings, { warn, slip, report: raise })
  await new PrintRun(job, output, () => source).files([file])
  output.flush()
  return Buffer.concat(chunks)
}
