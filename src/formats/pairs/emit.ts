import { DuhError } from '../../base/errors'
import { isRecord, pathText, type Path } from '../../data/values'
import { elementsOf, membersOf, type DraftMember, type ValueDraft } from '../../edit/draft'
import type { PairDialect, PairFile, PairStyle, Spelling, Surroundings } from './dialect'
import { cannotHold } from './values'

/** Writes keys, values and headers. Each is read back by itself, so that no text can become another key. */
export class PairEmitter {
  constructor(
    private readonly dialect: PairDialect,
    private readonly warn: (message: string) => void,
    private readonly cautious = false,
  ) {}

  document(draft: ValueDraft): string {
    const { style } = this.dialect
    const members = membersOf(draft)
    const pairs = members.flatMap(member => (isRecord(member[1].data) ? [] : this.lines(member, [], style)))
    const sections = members.flatMap(member => (isRecord(member[1].data) ? this.section(member, style) : []))
    return [pairs.join('\n'), ...sections].filter(Boolean).join('\n\n')
  }

  section([name, draft]: DraftMember, style: PairStyle): string {
    return [this.header(name), ...membersOf(draft).flatMap(member => this.lines(member, [name], style))].join('\n')
  }

  header(name: string): string {
    const text = `[${name}]`
    if (this.read(text)?.sections[0]?.name === name) return text
    throw cannotHold(this.dialect, 'the name of the section', [name], this.dialect.hints.key)
  }

  /** One line for a value, and one for each element of an array. */
  lines([key, draft]: DraftMember, parent: Path, style: PairStyle): string[] {
    const { dialect } = this
    const path = [...parent, key]
    if (dialect.sections === 'required' && parent.length === 0)
      throw cannotHold(dialect, 'a key outside a section', path, 'Put it in an object, which becomes the section.')
    const start = style.lead + this.key(key, path)
    const around = { old: '', margin: marginUnder(style.lead) }
    const values = Array.isArray(draft.data) ? elementsOf(draft) : [draft]
    return values.map(({ data }) => start + this.value(data as string, path, style.separator, around))
  }

  key(key: string, path: Path): string {
    const { dialect } = this
    const spelling = dialect.spellKey?.(key) ?? { text: key }
    if (this.read(`${spelling.text}=x`)?.pairs[0]?.key === key) return this.use(spelling, path)
    throw cannotHold(dialect, 'the key', path, dialect.hints.key)
  }

  /** The value with its separator. `rest` is what follows it on the line. */
  value(value: string, path: Path, separator: string, around: Omit<Surroundings, 'cautious'>, rest = ''): string {
    const { dialect, cautious } = this
    for (const spelling of dialect.spellings(value, { ...around, cautious })) {
      const text = (/^(\n|$)/.test(spelling.text) ? separator.trimEnd() : separator) + spelling.text
      const pairs = this.read(`key${text}${rest}`)?.pairs
      if (pairs?.length === 1 && pairs[0].value === value) return this.use({ ...spelling, text }, path)
    }
    throw cannotHold(dialect, 'the text', path, dialect.hints.value)
  }

  private use({ text, warning }: Spelling, path: Path): string {
    if (warning) this.warn(`${pathText(path)} ${warning}`)
    return text
  }

  private read(line: string): PairFile | undefined {
    // No tool reads past a NUL, and no encoding has half of a surrogate pair.
    if (/[\0\p{Cs}]/u.test(line)) return undefined
    try {
      return this.dialect.parse({ text: `${line}\n`, file: '-', line: 1 })
    } catch (error) {
      if (error instanceof DuhError) return undefined
      throw error
    }
  }
}

/** The indentation for the further lines of a value whose key has this one. */
export function marginUnder(indent: string): string {
  return indent + (indent.includes('\t') ? '\t' : '    ')
}
