import { readFileSync, realpathSync } from 'node:fs'
import path from 'node:path'
import ignore, { type Ignore } from 'ignore'
import type { Listed } from './file-names'
import { entryAt, foldersUpFrom, MAY_IGNORE_CASE } from './paths'

/** The .gitignore files that count in one folder, nearest first. `prefix` leads from each to that folder. */
export type Rules = readonly { lines: string[]; patterns: Ignore; prefix: string }[]

/** A name that only a pattern for every name matches. */
const ANY_NAME = '\x01'.repeat(16)

function ruleOf(lines: string[], prefix: string): Rules[number] {
  // Git ignores case where the file system does. Without `allowRelativePaths`, a file named `...` is an error.
  return { lines, patterns: ignore({ ignorecase: MAY_IGNORE_CASE, allowRelativePaths: true }).add(lines), prefix }
}

export function isIgnored(rules: Rules, name: string, isFolder: boolean): boolean {
  for (const { patterns, prefix } of rules) {
    const { ignored, unignored } = patterns.test(prefix + name + (isFolder ? '/' : ''))
    if (ignored || unignored) return ignored
  }
  return false
}

/**
 * The rules in a folder that the user named: those from its repository's root down, or outside one from the working
 * directory. Below that top, if they leave nothing of the folder, patterns for all of it (`dist/*`) do not count.
 */
export function rulesInNamedFolder(folder: string, listed: Listed[]): Rules {
  const chain = foldersUpFrom(realpathSync(folder))
  const root = chain.findIndex(each => entryAt(path.join(each, '.git')))
  const top = root === -1 ? chain.indexOf(process.cwd()) : root
  let rules = withOwnRules([], chain[Math.max(top, 0)])
  for (let at = top - 1; at >= 0; at--) rules = withOwnRules(rulesBelow(rules, path.basename(chain[at])), chain[at])
  const isKept = ({ name, type }: Listed): boolean =>
    !name.startsWith('.') && !isIgnored(rules, name, type.isDirectory())
  if (top === 0 || listed.some(isKept) || !isIgnored(rules, ANY_NAME, false)) return rules
  return rules.map(({ lines, prefix }) =>
    ruleOf(
      lines.filter(line => !ruleOf([line], prefix).patterns.ignores(prefix + ANY_NAME)),
      prefix,
    ),
  )
}

/** What the subfolder `name` inherits. */
export function rulesBelow(rules: Rules, name: string): Rules {
  return rules.map(({ lines, patterns, prefix: above }) => {
    const prefix = `${above}${name}/`
    if (!patterns.ignores(prefix)) return { lines, patterns, prefix }
    // The folder was named outright, or a nearer file took it back: what it holds is judged by its own name.
    const foldersAtThisDepth = prefix.replace(/[^/]+/g, '*')
    return ruleOf([...lines, `!/${foldersAtThisDepth}`], prefix)
  })
}

/** Adds the folder's own .gitignore. Like git, it follows no symlink and passes over a file that it cannot read. */
export function withOwnRules(rules: Rules, folder: string): Rules {
  const file = path.join(folder, '.gitignore')
  if (!entryAt(file)?.isFile()) return rules
  try {
    return [ruleOf(readFileSync(file, 'utf8').split(/\r?\n/), ''), ...rules]
  } catch {
    return rules
  }
}
