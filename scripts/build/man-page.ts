import { version } from '../../package.json'
import { listedOptions } from '../../src/cli/help/listed-options'
import { subcommands, topics, type Topic } from '../../src/cli/help/topics'
import { inputModes } from '../../src/modes/modes'
import { groups } from '../../src/options/table'

type Entry = [term: string, meaning: string]

const exitCodes: Entry[] = [
  ['0', 'Success.'],
  ['1', 'The function, the data or a safety check failed.'],
  ['2', 'The command line is wrong.'],
  ['130', 'Interrupted.'],
]

const files: Entry[] = [
  ['.lambduh.js', "Run before the function: the home folder's, then each from the root down to the working directory."],
  ['.lambduhrc', 'Default options for how output looks, and modules to put in scope.'],
  ['$XDG_STATE_HOME/lambduh', 'The journal that duh undo reads; by default ~/.local/state/lambduh.'],
]

/** The source of duh(1). */
export function manPage(): string {
  return [
    `.TH DUH 1 "" "lambduh ${version}" "User Commands"`,
    '.nh\n.ad l',
    '.SH NAME\nduh, lambduh \\- transform text, data and file names with a JavaScript function',
    '.SH SYNOPSIS',
    Object.values(topics)
      .map(({ usage }) => `.B duh\n${roff(usage)}`)
      .join('\n.br\n'),
    '.SH DESCRIPTION',
    description(topics.transform),
    '.SH MODES',
    roff("The function is called as fn(value, index, context). Its first parameter's name says what the value is:"),
    ...inputModes.map(({ names, summary }) => entry([names.join(', '), summary])),
    '.SH COMMANDS',
    ...subcommands.map(name => `.SS duh ${name}\n${roff(topics[name].summary)}.\n${description(topics[name])}`),
    '.SH OPTIONS',
    ...groups.flatMap(group => [`.SS ${group}`, ...optionEntries(group).map(entry)]),
    '.SH EXIT STATUS',
    ...exitCodes.map(entry),
    '.SH FILES',
    ...files.map(entry),
    '.SH SEE ALSO\nThe manual is in the docs folder of the lambduh package.\n',
  ].join('\n')
}

function optionEntries(group: string): Entry[] {
  return listedOptions()
    .filter(option => option.group === group)
    .map(({ short, signature, description, commands }) => [
      (short ? `-${short}, ` : '') + signature,
      description + (commands.includes('transform') ? '' : ` (duh ${commands.join(', ')})`),
    ])
}

function description({ about, examples }: Topic): string {
  return `${roff(about)}\n.PP\n.RS 2\n.nf\n${roff(examples.join('\n'))}\n.fi\n.RE`
}

function entry([term, meaning]: Entry): string {
  return `.TP\n\\fB${roff(term)}\\fR\n${roff(meaning)}`
}

// Left alone, roff would print typographic dashes and quotes, which no shell accepts.
const escapes: Record<string, string> = { '\\': '\\e', '-': '\\-', "'": '\\(aq', '`': '\\(ga', '~': '\\(ti' }

function roff(text: string): string {
  return text.replace(/[\\\-'`~]/g, character => escapes[character]).replace(/^\./gm, '\\&.')
}
