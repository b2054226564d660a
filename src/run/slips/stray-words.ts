import type { Slip } from '../../base/slips'
import type { Batches } from '../../formats/format'
import { createDecoder } from '../../io/decoder'
import type { Input } from '../../io/input'
import type { Job } from '../job'

/** What JavaScript makes of a value that has no text of its own, and why. */
const CAUSES = new Map([
  ['undefined', 'A key, a group of a match or a variable is missing. Give it a default: value ?? "".'],
  ['NaN', 'That is what arithmetic on text or on a missing value gives. Test the value first.'],
  ['[object Object]', 'An object was used as text. Take one of its keys, or use JSON.stringify(value).'],
])
/** So many letters and digits in a row, with many capitals, are taken for Base64, which spells NaN by chance. */
const LONG_RUN = 24
const SHOWN = 30

/** The words that only a slip can have written, since the user's code does not have them. */
export function wordsNotInCode({ program }: Job): string[] {
  const { forms, spec } = program.source
  const code = [
    ...forms.map(form => form.snippet.code),
    ...program.steps.map(step => String(step.call)),
    ...Object.values(spec.constants ?? {}),
    ...(spec.pass ?? []),
  ].join('\n')
  // A test for such a value does not write it.
  const written = code.replace(/isNaN|[!=]==?\s*(["'`]?)undefined\1/g, '')
  return [...CAUSES.keys()].filter(word => !written.includes(word))
}

/** A name with such a word in it has lost what the old name said. */
export function checkNewNames(job: Job, paths: readonly string[], names: readonly unknown[]): void {
  const wanted = wordsNotInCode(job)
  for (const [position, name] of names.entries()) {
    const words = new StrayWords(wanted)
    if (typeof name === 'string') words.look(name)
    words.forgive(paths[position])
    for (const [slip, kind] of words.slips('the new name', paths[position])) job.slips.refuse(slip, kind)
  }
}

/** Looks through new text for some of those words. */
export class StrayWords {
  /** Each word that was seen, with the text around it. */
  private readonly found = new Map<string, string>()

  constructor(private wanted: readonly string[]) {}

  readonly look = (text: string): void => {
    for (const word of this.wanted) {
      let at = text.indexOf(word)
      while (at !== -1 && isChance(word, text, at)) at = text.indexOf(word, at + 1)
      if (at === -1) continue
      const before = /[^\r\n]*$/.exec(text.slice(Math.max(at - SHOWN, 0), at))![0]
      const after = /^[^\r\n]*/.exec(text.slice(at, at + word.length + SHOWN))![0]
      this.found.set(word, (before + after).trim())
      this.wanted = this.wanted.filter(other => other !== word)
    }
  }

  get hasFound(): boolean {
    return this.found.size > 0
  }

  /** A word that the old text had, in any letter case, is no slip. */
  forgive(old: string): void {
    const lower = old.toLowerCase()
    for (const word of this.found.keys())
      if (word === 'NaN' ? /NaN|\b(nan|NAN)\b/.test(old) : lower.includes(word.toLowerCase())) this.found.delete(word)
  }

  async forgiveInput(input: Input, encoding: string): Promise<void> {
    const decoder = await createDecoder(encoding, () => {})
    let text = ''
    for (let chunk; this.hasFound && (chunk = await input.read());) {
      text = text.slice(-SHOWN) + decoder.write(chunk)
      this.forgive(text)
    }
    this.forgive(text + decoder.end())
  }

  async forgiveItems(batches: Batches): Promise<void> {
    for await (const items of batches) this.forgive(JSON.stringify(items.map(item => item.value)))
  }

  /** `subject` is what has the word: "the new name". */
  slips(subject: string, file?: string): [slip: Slip, kind: string][] {
    return Array.from(this.found, ([word, around]) => [
      { message: `${subject} has ${word} in it: ${around}`, at: { file }, hint: CAUSES.get(word) },
      word,
    ])
  }
}

function isChance(word: string, text: string, at: number): boolean {
  if (word !== 'NaN') return false
  const before = /[\w+/-]*$/.exec(text.slice(Math.max(at - LONG_RUN, 0), at))![0]
  const run = before + /^[\w+/-]*/.exec(text.slice(at, at + LONG_RUN))![0]
  return run.length >= LONG_RUN && (run.match(/[A-Z]/g)?.length ?? 0) > run.length / 5
}
