import type { LiveCommand } from './command'
import type { Inputs } from './inputs'
import type { Completions, Outcome, Request } from './messages'
import type { Workers } from './workers'

/** Small enough to answer a key at once. */
const SMALL_SAMPLE = 64_000
/** For a format or a function with which it was not. */
const TINY_SAMPLE = 16_000
const AT_ONCE_MS = 25
export const LARGE_SAMPLE = 4_000_000
/** Opening a file, or checking a rename, takes about as long as reading this many bytes. */
const COST = { file: 2000, path: 200 }
/** The large sample is tried when the keys have rested this long. */
const REST_MS = 250
const PIPE_REFRESH_MS = 200

interface Subject {
  command: LiveCommand
  inputs: Inputs
  loaded: Request['loaded']
  renames: boolean
  color: boolean
}

/** Decides when the function is tried, and on how much of the input. */
export class Tries {
  onOutcome: (outcome: Outcome) => void = () => {}
  isRunningTrusted = false
  private code = ''
  private bytesForKey = SMALL_SAMPLE
  private lastAsked = 0
  private lastShown = 0
  /** What Ctrl-R gave, or what Tab waits for, must not be replaced because more input has come. */
  private followsInput = true
  private isTryingLarge = false
  private restTimer: NodeJS.Timeout | undefined
  private pipeTimer: NodeJS.Timeout | undefined
  private readonly named: ReadonlySet<string>

  constructor(
    private readonly workers: Workers,
    private readonly subject: Subject,
  ) {
    this.named = new Set(subject.command.args)
    for (const pipe of subject.inputs.pipes) pipe.onGrowth = () => this.refreshSoon()
  }

  /** No outcome has come yet for the code as it stands. */
  get isBehind(): boolean {
    return this.lastShown < this.lastAsked
  }

  automatic(code: string): void {
    this.code = code
    this.followsInput = true
    const start = Date.now()
    void this.show(this.request(this.bytesForKey)).then(outcome => {
      if (!outcome?.isSample) return
      // The first try also waits for a worker to start.
      if (this.lastShown > 1 && Date.now() - start > AT_ONCE_MS) this.bytesForKey = TINY_SAMPLE
      if (!this.isBehind) this.restTimer = setTimeout(() => void this.tryLarge(), REST_MS)
    })
  }

  /** Runs the code once, whatever it does. */
  trusted(code: string): void {
    this.code = code
    this.followsInput = false
    this.isRunningTrusted = true
    void this.show({ ...this.request(SMALL_SAMPLE), isTrusted: true })
  }

  /** It may take the place of a try that waits, so the caller asks for that again. */
  async complete(code: string, cursor: number): Promise<Completions | undefined> {
    this.code = code
    this.followsInput = false
    clearTimeout(this.restTimer)
    return (await this.workers.run({ ...this.request(SMALL_SAMPLE), cursor }))?.completions
  }

  close(): void {
    clearTimeout(this.restTimer)
    clearTimeout(this.pipeTimer)
    this.followsInput = false
    this.lastShown = Infinity
  }

  private async show(request: Request): Promise<Outcome | undefined> {
    clearTimeout(this.restTimer)
    const number = ++this.lastAsked
    const outcome = await this.workers.run(request)
    if (request.isTrusted) this.isRunningTrusted = false
    if (!outcome || number < this.lastShown) return undefined
    this.lastShown = number
    this.onOutcome(outcome)
    return outcome
  }

  /** If the large sample is too much for the code, the small one's result stays. */
  private async tryLarge(): Promise<void> {
    if (!this.followsInput || this.isBehind) return
    const number = this.lastAsked
    this.isTryingLarge = true
    const outcome = await this.workers.run(this.request(LARGE_SAMPLE))
    this.isTryingLarge = false
    if (outcome && outcome.problem?.kind !== 'limit' && !this.isBehind && number === this.lastShown)
      this.onOutcome(outcome)
  }

  private refreshSoon(): void {
    this.pipeTimer ??= setTimeout(() => {
      this.pipeTimer = undefined
      if (!this.followsInput) return
      if (this.isBehind || this.isTryingLarge) this.refreshSoon()
      else void this.tryLarge()
    }, PIPE_REFRESH_MS)
  }

  private request(sampleBytes: number): Request {
    const { command, inputs, loaded, renames, color } = this.subject
    const files = inputs.files.slice(0, sampleBytes / (renames ? COST.path : COST.file))
    return {
      ...{ renames, color, files, loaded, sampleBytes },
      options: command.optionsWith(this.code),
      step: command.step,
      argv: command.argvWith(this.code),
      fileCount: inputs.files.length,
      named: files.filter(file => this.named.has(file)),
      piped: new Map(inputs.pipes.map(pipe => [pipe.file, pipe.start(sampleBytes)])),
      isTrusted: false,
    }
  }
}
