import { parseArguments } from '../../options/parse'
import type { Invocation, Options } from '../../options/table'
import { programSpecOf } from '../program/program-spec'
import { isPattern } from '../transform/missing-file'

const PLACEHOLDER = '\0'

/** A command line less `--live`, with a place for the function that is being edited. */
export class LiveCommand {
  /** The function that was given, if any: the last `-e` or `-P`, or else the first argument. */
  readonly code: string | undefined
  /** The arguments that are not the function. */
  readonly args: string[]
  /** The function's position among the steps. */
  readonly step: number
  private readonly options: Options
  private readonly words: string[]
  private template: string[] | undefined

  constructor({ options, args, argv }: Invocation) {
    const firstIsCode =
      options.nullInput && args.length === 1 ? 'always' : isPattern(args.at(0) ?? '') ? 'never' : 'unless-path'
    const parts = programSpecOf(options, args, firstIsCode)
    const edited = options.steps.findLastIndex(({ option }) => option === 'eval' || option === 'pipe')
    this.options = options
    this.args = parts.args
    this.step = edited === -1 ? options.steps.length : edited
    this.code = parts.word ?? options.steps.at(this.step)?.value
    const optionsEnd = argv.includes('--') ? argv.indexOf('--') : argv.length
    this.words = argv.filter((word, at) => at > optionsEnd || !/^--live(=true)?$/.test(word))
  }

  /** Half-typed code goes in as a step, so that it is never taken for a file. */
  optionsWith(code: string): Options {
    const { steps } = this.options
    const option = steps.at(this.step)?.option ?? 'eval'
    return { ...this.options, live: false, steps: steps.toSpliced(this.step, 1, { option, value: code }) }
  }

  /** The command line as it was typed, with `code` for the function. */
  argvWith(code: string): string[] {
    const template = (this.template ??= this.makeTemplate())
    const argv = template.map(word => word.replace(PLACEHOLDER, () => code))
    if (this.options.steps.length > 0 || this.functionOf(argv) === code) return argv
    // It would be taken for an option, a command or a file.
    const rest = template.filter(word => word !== PLACEHOLDER)
    return rest.toSpliced(rest[0] === 'mv' ? 1 : 0, 0, `--eval=${code}`)
  }

  private makeTemplate(): string[] {
    const { words, code, args, options } = this
    const added = options.steps.length > 0 ? ['-e', PLACEHOLDER] : [PLACEHOLDER]
    const usualPlace = Math.max(0, words.length - args.length)
    const candidate = (at: number): string[] | undefined => {
      if (code === undefined) return words.toSpliced(at, 0, ...added)
      return words.at(at)?.endsWith(code)
        ? words.with(at, words[at].slice(0, words[at].length - code.length) + PLACEHOLDER)
        : undefined
    }
    for (const at of [usualPlace, ...words.keys(), words.length]) {
      const template = candidate(at)
      if (template && this.functionOf(template) === PLACEHOLDER) return template
    }
    throw new Error('the command line has no place for the function')
  }

  /** What a command line has in the function's place, if it still names the same files. */
  private functionOf(argv: string[]): string | undefined {
    try {
      const { code, args, step } = new LiveCommand(parseArguments(argv))
      return step === this.step && args.length === this.args.length ? code : undefined
    } catch {
      return undefined
    }
  }
}
