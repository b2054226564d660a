import { MAX_NESTING } from '../../base/limits'
import { Char, endsWord, isCloser, isOpener } from './syntax'

const enum In {
  Code,
  Word,
  String,
  Escape,
  Slash,
  LineComment,
  BlockComment,
  BlockCommentStar,
}

/** Finds where one value or comment ends, in text that may come in pieces. It builds nothing and checks little. */
export class Boundary {
  /** The search stopped at something that cannot be JSON, so the true end is unknown. */
  broken = false
  private state = In.Code
  private depth = 0
  /** The last character outside strings and comments that was not white space. */
  private previous: number = Char.Comma

  /** The offset after the end, or -1 if that is in a later piece. */
  find(text: string, from: number): number {
    let at = from
    while (at < text.length) {
      if (this.state === In.Code) at = this.code(text, at)
      else if (this.state === In.String) at = this.string(text, at)
      else at = this.other(text.charCodeAt(at), at)
      if (this.broken || (this.depth === 0 && this.state === In.Code)) return at
    }
    return -1
  }

  private code(text: string, from: number): number {
    for (let at = from; at < text.length;) {
      const code = text.charCodeAt(at++)
      if (code <= Char.Space && this.depth > 0) continue
      if (code === Char.Slash) return this.enter(In.Slash, at)
      if (isOpener(code)) {
        // Noticing this keeps a line that was cut short from swallowing all the lines after it.
        const misplaced =
          this.previous !== Char.Comma && this.previous !== Char.Colon && this.previous !== Char.OpenBracket
        if (++this.depth > MAX_NESTING || misplaced) return this.giveUp(at)
      }
      this.previous = code
      if (code === Char.Quote) return this.enter(In.String, at)
      if (this.depth === 0) return this.enter(In.Word, at)
      if (isCloser(code) && --this.depth === 0) return at
    }
    return text.length
  }

  private string(text: string, from: number): number {
    for (let at = from; at < text.length;) {
      const code = text.charCodeAt(at++)
      if (code === Char.Quote) return this.enter(In.Code, at)
      if (code === Char.Backslash) return this.enter(In.Escape, at)
      if (code === Char.Newline) return this.giveUp(at)
    }
    return text.length
  }

  private other(code: number, at: number): number {
    switch (this.state) {
      case In.Word:
        return endsWord(code) ? this.enter(In.Code, at) : at + 1
      case In.Escape:
        return this.enter(In.String, code === Char.Newline ? at : at + 1)
      case In.Slash:
        if (code === Char.Slash) return this.enter(In.LineComment, at + 1)
        return code === Char.Star ? this.enter(In.BlockComment, at + 1) : this.giveUp(at)
      case In.LineComment:
        return code === Char.Newline || code === Char.Return ? this.enter(In.Code, at) : at + 1
      default:
        if (this.state === In.BlockCommentStar && code === Char.Slash) return this.enter(In.Code, at + 1)
        return this.enter(code === Char.Star ? In.BlockCommentStar : In.BlockComment, at + 1)
    }
  }

  private enter(state: In, at: number): number {
    this.state = state
    return at
  }

  private giveUp(at: number): number {
    this.broken = true
    return at
  }
}
