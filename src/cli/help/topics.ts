import type { CommandName } from '../../options/table'

export interface Topic {
  /** What follows `duh`. */
  usage: string
  summary: string
  about: string
  examples: string[]
}

/** Each command in words, for help, completion and the man page. Lines fit 80 columns. */
export const topics: Record<CommandName, Topic> = {
  transform: {
    usage: '[options] FUNCTION [FILE ...]',
    summary: 'Transform standard input or files',
    about: `The parameter's name says what the function is handed, and the file's extension
says what format it is. What the function did not change is not changed, and
duh undo takes back a rewrite or a rename.`,
    examples: [
      `duh 'line => line.toUpperCase()' notes.txt`,
      `duh --filter 'line => line.includes("ERROR")' app.log`,
      `duh 'row => row.total > 100' sales.csv`,
      `cat package.json | duh -c 'json => keys(json.dependencies)'`,
      `duh -i --arg v=2.0 'json => { json.version = v }' config.yaml`,
    ],
  },
  mv: {
    usage: 'mv [options] FUNCTION [PATH ...]',
    summary: 'Rename files',
    about: `The function gets each path and returns the new one; null, undefined or false
leaves it alone. In a bare expression the path is "file", and "context" has dir,
name, ext and stat. With no PATH, or with -, paths come from standard input.
The whole plan is checked and shown before anything moves.`,
    examples: [
      `duh mv 'file.toLowerCase()' *.JPG`,
      "duh mv --sort mtime '(file, i) => `trip-${i + 1}.jpg`' *.jpg",
      `find . -name '* *' | duh mv -y 'file.replaceAll(" ", "-")'`,
    ],
  },
  undo: {
    usage: 'undo [ID]',
    summary: 'Take back a rename or an in-place rewrite',
    about: `Takes back the latest run of -i, -o or mv, or the run with that ID. It refuses,
changing nothing, if a file was changed since.`,
    examples: ['duh undo', 'duh undo --list'],
  },
  pick: {
    usage: 'pick [options] [ITEM ...]',
    summary: 'Choose from a menu',
    about: `Shows the items, or the lines of standard input, and prints the choice. Type to
filter, move with the arrows, and choose with Enter; Escape cancels. When
standard input is not a terminal, the answers are numbers read from it.`,
    examples: [
      'duh pick --heading Carrier ship rail road',
      'ls | duh pick --multi',
      "git branch --format '%(refname:short)' | duh pick -e 'sh`git switch ${x}`'",
    ],
  },
  call: {
    usage: 'call [options] MODULE [EXPORT] [ARG ...]',
    summary: "Call a module's export",
    about: `Calls the export, or the default export, awaits the result and prints it.
Everything after MODULE belongs to the call: an argument that parses as JSON is
that value, and --key value pairs become one object, passed last.`,
    examples: ['duh call ./math.js add 1 2', 'duh call ./deploy.ts --env staging --retries 3'],
  },
  new: {
    usage: 'new NAME',
    summary: 'Write a starter module for -f',
    about: `Writes NAME.js, which holds the identity function and runs as a script. A NAME
that ends in .cjs, .mjs or .ts gives that kind of module. It never overwrites.`,
    examples: ['duh new tidy && duh -f tidy.js data.json'],
  },
  helpers: {
    usage: 'helpers [options]',
    summary: 'List the names in scope',
    about: 'Prints each name that a function may use, then where it comes from.',
    examples: ['duh helpers | grep -i group'],
  },
  completion: {
    usage: 'completion [bash|zsh]',
    summary: 'Print shell completion',
    about: 'Prints the completion script for a shell, by default the one in $SHELL.',
    examples: ['duh completion bash >> ~/.bashrc', 'duh completion zsh >> ~/.zshrc'],
  },
}

export const subcommands = (Object.keys(topics) as CommandName[]).filter(name => name !== 'transform')
