import { listedOptions, type ListedOption } from '../src/cli/help/listed-options'
import { topics } from '../src/cli/help/topics'
import { groups } from '../src/options/table'

const INTRODUCTION = `# Options

<!-- Written by \`npm run docs\` from src/options/table.ts. -->

Options go anywhere, as \`--name value\` or \`--name=value\`, and \`--\` ends them. Short options may be joined (\`-rc\`).
The last column names the commands that take the option; \`duh\` is \`duh FUNCTION\`.
`

/** The text of docs/options.md. */
export function optionsPage(): string {
  const sections = groups.map(group => {
    const rows = listedOptions()
      .filter(option => option.group === group)
      .map(row)
    return `## ${group}\n\n| option | meaning | commands |\n| --- | --- | --- |\n${rows.join('')}`
  })
  return [INTRODUCTION, ...sections].join('\n')
}

const code = (text: string): string => '`' + text + '`'

function row({ short, signature, summary, choices, commands }: ListedOption): string {
  const spelling = (short ? `${code('-' + short)}, ` : '') + code(signature)
  const meaning = summary.replace(/(?<= )--?[a-z][a-z-]*|\S*~\d~/g, code)
  const allowed = choices ? `. One of: ${choices.map(code).join(' ')}` : ''
  const takenByAll = commands.length === Object.keys(topics).length
  const takenBy = takenByAll ? 'all' : commands.map(name => code(name === 'transform' ? 'duh' : name)).join(', ')
  return `| ${[spelling, meaning + allowed, takenBy].map(cell => cell.replaceAll('|', '\\|')).join(' | ')} |\n`
}
