import { matchAt, type TextSpan } from './text'

export interface CommentMarks {
  /** Each starts a comment that ends with its line. */
  line?: string[]
  block?: [open: string, close: string]
  /** Matches a string, or any other text in which the marks mean nothing. */
  quoted?: RegExp
  /** Instead of `quoted`, where only a lexer can tell the comments. */
  find?(text: string): string[]
  /** Matches the comments that tools look for at the top of a file. */
  header?: RegExp
}

const NOTHING = '(?!)'
const FILE_HEADER = /schema|copyright|licen[cs]e|generated|-\*-|vim:/i

/** Finds a format's comments by its marks. */
export class Comments {
  private readonly opener: RegExp
  private readonly lineOpener: RegExp
  private readonly comment: RegExp
  private readonly quotedOrComment: RegExp

  constructor(private readonly marks: CommentMarks) {
    const line = marks.line?.map(escaped).join('|') ?? NOTHING
    const [open, close] = marks.block?.map(escaped) ?? [NOTHING, NOTHING]
    this.opener = new RegExp(`${line}|${open}`)
    this.lineOpener = new RegExp(`[ \\t]*(?:${line})`, 'y')
    this.comment = new RegExp(`(${open}[^]*?${close})|(?:${line})[^\\r\\n]*`, 'g')
    this.quotedOrComment = new RegExp(`${marks.quoted?.source ?? NOTHING}|(?<comment>${this.comment.source})`, 'g')
  }

  /** Exact for the text between entries. Elsewhere a mark may be part of a string. */
  mayBeIn(text: string): boolean {
    return (this.marks.line ?? this.marks.block) !== undefined && this.opener.test(text)
  }

  allIn(text: string): string[] {
    if (!this.mayBeIn(text)) return []
    const found = this.marks.find?.(text) ?? Array.from(text.matchAll(this.quotedOrComment), m => m.groups!.comment)
    return found.filter(Boolean).map(comment => comment.trim().replace(/\s+/g, ' '))
  }

  /** Whether a line comment begins at `offset`, after any blanks. */
  startsAt(text: string, offset: number): boolean {
    return matchAt(this.lineOpener, text, offset) !== ''
  }

  /** Whether these comments are about the whole file, and so must stay at its top. */
  isHeader(text: string): boolean {
    return FILE_HEADER.test(text) || this.marks.header?.test(text) === true
  }

  /** The text between two entries, with every line comment as Ls and every block comment as Bs. */
  mask(gap: string): string {
    return this.mayBeIn(gap) ? gap.replace(this.comment, (all, block) => (block ? 'B' : 'L').repeat(all.length)) : gap
  }

  /** Those of the spans of `before` that hold a comment which `after` lacks. */
  lostFrom(spans: readonly TextSpan[], before: string, after: string): TextSpan[] {
    const held = spans.map(({ start, end }) => this.allIn(before.slice(start, end)))
    if (held.every(comments => comments.length === 0)) return []
    const missing = new Map<string, number>()
    const count = (comment: string, change: number): number =>
      missing.set(comment, (missing.get(comment) ?? 0) + change).get(comment)!
    for (const comment of this.allIn(before)) count(comment, 1)
    for (const comment of this.allIn(after)) count(comment, -1)
    // Each loss is counted off, so that spans which overlap report it once.
    return spans.filter((_, index) => held[index].filter(comment => count(comment, -1) >= 0).length > 0)
  }
}

function escaped(mark: string): string {
  return mark.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')
}
