import { readSync } from 'node:fs'
import { errorCode } from '../../base/errors'
import { isTerminal, say } from '../terminal/streams'
import { answersExplained, answersTo, consentIn, inert, numbered, type Dialogue, type Menu } from './dialogue'

const NEWLINE = 10
const POLL_MILLISECONDS = 20
const LONGEST_ANSWER = 1 << 20

/** Asks on standard error and reads each answer as a line. The descriptor must be non-blocking to let signals in. */
export function typedAnswers(descriptor: number): Dialogue {
  async function ask(question: string): Promise<string | undefined> {
    say(question + ' ')
    const answer = await readLine(descriptor)
    if (answer === undefined || !isTerminal(descriptor)) say('\n')
    return answer?.trim()
  }

  return {
    async confirm(question) {
      for (;;) {
        const answer = await ask(`${inert(question.text)} ${answersTo(question, '[y/N]')}`)
        if (answer === undefined) return undefined
        const consent = answer === '' ? 'no' : consentIn(answer, question)
        if (consent) return consent
        // A script gives one line to each question, so asking again would hand this one the next one's answer.
        if (!isTerminal(descriptor)) return 'no'
        say(answersExplained(question) + '\n')
      }
    },

    async choose(menu) {
      const items = menu.labels.map((_, position) => numbered(menu.labels, position))
      say([...(menu.heading === undefined ? [] : [inert(menu.heading)]), ...items, ''].join('\n'))
      for (;;) {
        const answer = await ask(`${inert(menu.question)} [${answerForms(menu)}]`)
        if (answer === undefined) return undefined
        const positions = positionsIn(answer, menu)
        if (positions) return positions
        const remedy = menu.wanted === 'one' ? 'a number' : 'numbers or ranges'
        say(`duh: "${inert(answer.slice(0, 40))}" is not a choice. Type ${remedy} from 1 to ${menu.labels.length}.\n`)
      }
    },
  }
}

function answerForms({ labels, wanted }: Menu): string {
  return `1-${labels.length}` + { one: '', some: ', several, all', any: ', several, all, none' }[wanted]
}

/** What `2`, `1 3`, `1,4-6`, `all` or `none` chooses, if the menu allows it. */
function positionsIn(answer: string, { labels, wanted }: Menu): number[] | undefined {
  if (wanted === 'one' && !/^\d+$/.test(answer)) return undefined
  if (/^all$/i.test(answer)) return [...labels.keys()]
  if (/^(none)?$/i.test(answer)) return wanted === 'any' ? [] : undefined
  const ticked = new Uint8Array(labels.length)
  for (const range of answer.split(/[\s,]+/)) {
    if (!/^\d+(-\d+)?$/.test(range)) return undefined
    const [first, last = first] = range.split('-').map(Number)
    if (first < 1 || last < first || last > labels.length) return undefined
    ticked.fill(1, first - 1, last)
  }
  return [...labels.keys()].filter(position => ticked[position])
}

/** A byte at a time, as a shell's `read` does, so that the next command still finds its own answers. */
async function readLine(descriptor: number): Promise<string | undefined> {
  const bytes: number[] = []
  const byte = Buffer.alloc(1)
  while (bytes.at(-1) !== NEWLINE && bytes.length < LONGEST_ANSWER) {
    try {
      if (readSync(descriptor, byte) === 0) break
      bytes.push(byte[0])
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') break
      await new Promise(resolve => setTimeout(resolve, POLL_MILLISECONDS))
    }
  }
  return bytes.length === 0 ? undefined : Buffer.from(bytes).toString()
}
