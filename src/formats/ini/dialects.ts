import { Comments } from '../../edit/comments'
import type { PairDialect } from '../pairs/dialect'
import { gitRules, gitSpellings } from './git'
import { npmSpellings, npmValueAt } from './npm'
import { parseIni, type IniRules } from './parse'
import { plainSpellings, plainValueAt, type PlainValueRules } from './plain-values'

/** To the first bracket that can end the line, since a glob may hold brackets too. */
const HEADER = /\[.+?\](?=[ \t]*(?:[;#]|$))/my
const COMMENT = /\s[;#]/
/** In `name ; python_version < "3.9"` the semicolon belongs to the requirement. */
const PYTHON_COMMENT = /\s(?:#|;(?![ (]*(?:python_|platform_|implementation_|sys[_.]platform|os[_.]name|extra *[=!]=)))/
const KEY_HINT = 'A name cannot hold = or a line break, start with [, ; or #, or have blanks around it.'
const ONE_LINE_HINT = 'A value here is one line, without blanks around it.'

const base = {
  name: 'INI',
  comments: new Comments({ line: [';', '#'], quoted: /"[^"\n]*"|[^\s;#][;#]+/ }),
  sections: 'optional',
  style: { lead: '', separator: ' = ' },
} as const
const unspaced = { lead: '', separator: '=' }

/** The key ends at the first `=`, unless a colon that `colon` matches comes before that. A lone word is a key too. */
function keyEndingAt(colon?: RegExp): IniRules['keyOf'] {
  return line => {
    const comment = line.search(COMMENT)
    const bare = comment === -1 ? line : line.slice(0, comment)
    const [beforeEquals] = bare.split('=', 1)
    const hasEquals = beforeEquals !== bare
    if (colon && (hasEquals ? colon.test(beforeEquals) : bare.includes(':'))) return bare.split(':', 1)[0].trimEnd()
    return hasEquals || /^[\w./@-]+\s*$/.test(bare) ? beforeEquals.trimEnd() : undefined
  }
}

function plain(values: PlainValueRules, colon: RegExp | undefined, valueHint: string): PairDialect {
  const rules: IniRules = {
    header: HEADER,
    keyOf: keyEndingAt(colon),
    valueAt: (passage, offset, pairStart) => plainValueAt(passage, offset, pairStart, values),
    flag: '',
  }
  return {
    ...base,
    parse: passage => parseIni(passage, rules),
    spellings: (value, around) => plainSpellings(value, around, values),
    hints: { key: KEY_HINT, value: valueHint },
  }
}

export const common = plain(
  { comment: COMMENT, quotes: true, continues: 'indented' },
  /:(?:\s|\/\/)/,
  'INI has no escapes. In a value of several lines, none can hold a comment or have blanks around it.',
)

export const python: PairDialect = {
  ...plain(
    { comment: PYTHON_COMMENT, continues: 'indented' },
    /:/,
    'This file has no quotes or escapes, so no line of a value can hold a comment or have blanks around it.',
  ),
  // Python refuses a repeated key, and its tools take a list as one line for each element.
  newList: values => values.map(value => `\n${value}`).join(''),
}

export const editorConfig = plain({ comment: COMMENT }, undefined, `${ONE_LINE_HINT} It cannot hold a comment.`)

/** Desktop entries and systemd's units. */
export const freedesktop: PairDialect = {
  ...plain({ continues: 'backslash' }, undefined, `${ONE_LINE_HINT} It cannot end with a backslash.`),
  style: unspaced,
}

export const git: PairDialect = {
  ...base,
  name: "git's config",
  sections: 'required',
  style: { lead: '\t', separator: ' = ' },
  parse: passage => parseIni(passage, gitRules),
  spellings: gitSpellings,
  hints: { key: `A name has letters, digits and hyphens. A section may add a part in quotes: 'remote "origin"'.` },
}

const npmRules: IniRules = { header: HEADER, keyOf: keyEndingAt(), valueAt: npmValueAt, flag: 'true' }

export const npm: PairDialect = {
  ...base,
  style: unspaced,
  parse: passage => parseIni(passage, npmRules),
  spellings: npmSpellings,
  newList: (values, key) => (key.endsWith('[]') || values.length < 2 ? values : undefined),
  hints: {
    key: KEY_HINT,
    value: 'npm reads no quoted value that a comment follows. Move the comment to a line of its own.',
    list: 'npm reads a list only under a key that ends with [].',
  },
}
