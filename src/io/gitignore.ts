import { readFileSync, realpathSync } from 'node:fs'
import path from 'node:path'
import ignore, { type Ignore } from 'ignore'
import { entryAt, foldersUpFrom } from './paths'

/** The .gitignore files that count in one folder, nearest first. `prefix` leads from each to that folder. */
export type Rules = readonly { patterns: Ignore; prefix: string }[]

// Git sets core.ignoreCase where the file system ignores case, as these two do by default.
const ignorecase = process.platform === 'darwin' || process.platform === 'win32'
// Without `allowRelativePaths`, a file named `...` is an error.
const noPatterns = (): Ignore => ignore({ ignorecase, allowRelativePaths: true })

export function isIgnored(rules: Rules, name: string, isFolder: boolean): boolean {
  for (const { patterns, prefix } of rules) {
    const { ignored, unignored } = patterns.test(prefix + name + (isFolder ? '/' : ''))
    if (ignored || unignored) return ignored
  }
  return false
}

/** The rules that a folder inherits: from its repository's root down, or outside one from the working directory. */
export function rulesAbove(folder: string): Rules {
  const chain = foldersUpFrom(realpathSync(folder))
  const root = chain.findIndex(each => entryAt(path.join(each, '.git')))
  let rules: Rules = []
  for (let at = root === -1 ? chain.indexOf(process.cwd()) : root; at > 0; at--)
    rules = rulesBelow(withOwnRules(rules, chain[at]), path.basename(chain[at - 1]))
  return rules
}

/** What the subfolder `name` inherits. */
export function rulesBelow(rules: Rules, name: string): Rules {
  return rules.map(({ patterns, prefix: above }) => {
    const prefix = `${above}${name}/`
    if (!patterns.ignores(prefix)) return { patterns, prefix }
    // The folder was named outright, or a nearer file took it back: what it holds is judged by its own name.
    const foldersAtThisDepth = prefix.replace(/[^/]+/g, '*')
    return { patterns: noPatterns().add(patterns).add(`!/${foldersAtThisDepth}`), prefix }
  })
}

/** Adds the folder's own .gitignore. Like git, it follows no symlink and passes over a file that it cannot read. */
export function withOwnRules(rules: Rules, folder: string): Rules {
  const file = path.join(folder, '.gitignore')
  if (!entryAt(file)?.isFile()) return rules
  try {
    return [{ patterns: noPatterns().add(readFileSync(file, 'utf8')), prefix: '' }, ...rules]
  } catch {
    return rules
  }
}
