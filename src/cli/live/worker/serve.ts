import { DuhError, placeText, reasonOf } from '../../../base/errors'
import { markColors } from '../../../data/colors'
import { bytesSource, putBack } from '../../../io/byte-source'
import { writeAll } from '../../../io/descriptor'
import { shareOutput } from '../../program/user-process'
import { correctionLines, setCommandLine } from '../../terminal/command-line'
import { assumeTerminal, setColor, STDERR, stdout, STDOUT } from '../../terminal/streams'
import { allowOwnGeneratedCode, watchOwnProcess } from '../limits'
import { COLOR_MARK, WORKER_VARIABLE, type Problem, type Reply, type Request } from '../messages'
import { Waits } from './admit'
import { leavingNoTrace } from './traces'
import { tryTransform } from './try-transform'

/** Answers requests until the screen's process ends this one. What a try prints goes out as the command's would. */
export function serve(): Promise<never> {
  const endMark = Buffer.from(`\0${process.env[WORKER_VARIABLE]}\0`)
  const send = process.send!.bind(process)
  delete process.env[WORKER_VARIABLE]
  allowOwnGeneratedCode()
  markColors(COLOR_MARK)
  // Now, or what it sets up would count as a trace of the first try.
  shareOutput()
  // So that the hints that are meant for a person are given.
  assumeTerminal(STDERR)
  process.on('message', async (request: Request) => {
    const reply = await leavingNoTrace(() => answer(request))
    stdout.flush()
    for (const descriptor of [STDOUT, STDERR]) writeAll(descriptor, endMark)
    send(reply)
  })
  watchOwnProcess()
  send('ready')
  return new Promise(() => {})
}

async function answer(request: Request): Promise<Reply> {
  const { cursor } = request
  setCommandLine(request.argv)
  setColor(request.color)
  if (cursor === undefined) return attempt(request)
  return { completions: await (await import('./complete')).complete(request, cursor, attempt) }
}

async function attempt(request: Request): Promise<Reply> {
  const progress = { isSample: false }
  const options = { ...request.options, color: request.color, explain: false, export: undefined, jobs: 1 }
  for (const [file, bytes] of request.loaded) putBack(file, bytesSource(bytes))
  try {
    const tryCommand = request.renames ? (await import('./try-renames')).tryRenames : tryTransform
    return { ...(await tryCommand({ ...request, options }, progress)), ...progress }
  } catch (error) {
    return { problem: problemOf(error), ...progress }
  }
}

function problemOf(error: unknown): Problem {
  if (error instanceof Waits) return { kind: 'waits', message: `Ctrl-R runs this: ${error.message}` }
  if (!(error instanceof DuhError)) return { kind: 'failure', message: reasonOf(error) }
  if (error.cause instanceof EvalError) return problemOf(new Waits('it makes code from text'))
  const place = placeText(error.at)
  const advice = [...correctionLines(error.correction), ...(error.hint?.split('\n') ?? [])]
  const message = `${place && place + ': '}${error.message}`
  return {
    kind: 'failure',
    message: [message, ...advice.slice(0, 1)].join(' · '),
    details: [...error.details, ...advice],
  }
}
