import { sameData } from '../data/compare'
import { fingerprint } from '../data/fingerprint'
import { hasEntries } from '../data/values'
import type { Comments } from './comments'
import type { SourceBlock, SourceDocument } from './syntax'

/** Finds the commented blocks of a document by their data, so that one which was moved or copied keeps its comments. */
export class Carrier<Block extends SourceBlock> {
  private byData: Map<number, Block> | undefined

  constructor(
    private readonly document: SourceDocument<Block>,
    private readonly comments: Comments,
  ) {}

  find(data: unknown): Block | undefined {
    const block = hasEntries(data) && this.index.size > 0 ? this.index.get(fingerprint(data)) : undefined
    return block && sameData(block.value(), data) ? block : undefined
  }

  /** At any depth. */
  findAll(data: unknown): Block[] {
    if (!hasEntries(data) || this.index.size === 0) return []
    const block = this.find(data)
    return block ? [block] : Object.values(data as object).flatMap(child => this.findAll(child))
  }

  private get index(): Map<number, Block> {
    const { document } = this
    const isCommented = (start: number, end?: number): boolean =>
      this.comments.mayBeIn(document.passage.text.slice(start, end))
    return (this.byData ??= new Map(
      ((isCommented(0) && document.blocks?.()) || [])
        .filter(({ start, end }) => isCommented(start, end))
        .map(block => [fingerprint(block.value()), block]),
    ))
  }
}

/** Source text for another depth: the lines after the first lose up to `from` columns, and start with `margin`. */
export function reindented(text: string, from: number, margin: string): string {
  return text.replace(new RegExp(`\\r?\\n(?:(?=\\r?\\n)|([ \\t]{0,${from}}))`, 'g'), (_, indent?: string) =>
    indent === undefined ? '\n' : margin,
  )
}
