const LONG = 1 << 17
/** Beyond this, memory matters more than the time that a search takes. */
const ALWAYS_SEARCHED = 1 << 27
const NEXT_DOCUMENT = /[}\]]\r?\n[{[]/
/** The end of a document on one line, or of an indented one. */
const LIKELY_END = /(?:[}\]]\r?\n|\n[}\]]\s*)$/
const INDENTED_CLOSER = /\n[ \t].*\r?\n$/

/**
 * Searching a long document for its end takes a third as long as parsing it. Most are alone in their input, so
 * this skips the search, and has the text parsed when a piece looks like the end.
 */
export class LongDocument {
  private mustSearch = false

  /** What to do with `piece`, given how much of the document has been searched, and how much there is in all. */
  judge(searched: number, length: number, piece: string): 'search' | 'wait' | 'parse' {
    if (this.mustSearch || searched <= LONG || length >= ALWAYS_SEARCHED || NEXT_DOCUMENT.test(piece)) return 'search'
    const mayEnd = LIKELY_END.test(piece.slice(-8)) && !INDENTED_CLOSER.test(piece.slice(-200))
    return mayEnd || piece.trim() === '' ? 'parse' : 'wait'
  }

  /** For when the text did not parse: trying at each later piece could take quadratic time. */
  searchFromNowOn(): undefined {
    this.mustSearch = true
  }
}
