const LONG = 1 << 17
/** Beyond this, memory matters more than the time that a search takes. */
const TOO_LONG_TO_BET = 1 << 27
const NEXT_DOCUMENT = /[}\]]\r?\n[{[]/
/** The end of a document on one line, or of an indented one. */
const LIKELY_END = /(?:[}\]]\r?\n|\n[}\]]\s*)$/
const INDENTED_CLOSER = /\n[ \t].*\r?\n$/

/**
 * Searching a long document for its end takes a third as long as parsing it. Most are alone in their input, so
 * this bets on that, and waits for a piece that looks like the end.
 */
export class LongDocument {
  private lost = false

  /** What to do with `piece`, given how much of the document has been searched, and how much there is in all. */
  judge(searched: number, length: number, piece: string): 'search' | 'wait' | 'parse' {
    if (this.lost || searched <= LONG || length >= TOO_LONG_TO_BET || NEXT_DOCUMENT.test(piece)) return 'search'
    const mayEnd = LIKELY_END.test(piece.slice(-8)) && !INDENTED_CLOSER.test(piece.slice(-200))
    return mayEnd || piece.trim() === '' ? 'parse' : 'wait'
  }

  /** The text did not parse. Betting again could take quadratic time. */
  lose(): undefined {
    this.lost = true
  }
}
