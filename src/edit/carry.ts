import { sameData } from '../data/compare'
import { fingerprint } from '../data/fingerprint'
import { addTo, hasEntries, isContainer } from '../data/values'
import type { Comments } from './comments'
import type { SourceBlock, SourceDocument } from './syntax'

/** Finds the commented blocks of a document by their data, so that one which was moved or copied keeps its comments. */
export class Carrier<Block extends SourceBlock> {
  private byData: Map<number, Block[]> | undefined
  private readonly alike = new Map<Block[], boolean>()

  constructor(
    private readonly document: SourceDocument<Block>,
    private readonly comments: Comments,
  ) {}

  /** Undefined also where equal blocks have different comments, since there is no telling which one is meant. */
  find(data: unknown): Block | undefined {
    const blocks = hasEntries(data) ? this.blocksWith(data) : []
    if (blocks.length < 2) return blocks.at(0)
    const commentsOf = ({ start, end }: Block): string => this.comments.allIn(this.text.slice(start, end)).join('\n')
    if (!this.alike.has(blocks)) this.alike.set(blocks, new Set(blocks.map(commentsOf)).size === 1)
    return this.alike.get(blocks) ? blocks[0] : undefined
  }

  /** Adds to `found` the blocks that equal `data` or any part of it. */
  gather(data: unknown, found: Set<Block[]>): void {
    if (!isContainer(data) || this.index.size === 0) return
    found.add(this.blocksWith(data))
    for (const child of Object.values(data)) this.gather(child, found)
  }

  private blocksWith(data: unknown): Block[] {
    const blocks = this.index.size > 0 ? this.index.get(fingerprint(data)) : undefined
    return blocks && sameData(blocks[0].value(), data) ? blocks : []
  }

  private get text(): string {
    return this.document.passage.text
  }

  private get index(): Map<number, Block[]> {
    if (this.byData) return this.byData
    const { comments, text } = this
    this.byData = new Map()
    for (const block of (comments.mayBeIn(text) && this.document.blocks?.()) || []) {
      if (comments.mayBeIn(text.slice(block.start, block.end))) addTo(this.byData, fingerprint(block.value()), block)
    }
    return this.byData
  }
}

/** Source text for another depth: the lines after the first lose up to `from` columns, and start with `margin`. */
export function reindented(text: string, from: number, margin: string): string {
  return text.replace(new RegExp(`\\r?\\n(?:(?=\\r?\\n)|([ \\t]{0,${from}}))`, 'g'), (_, indent?: string) =>
    indent === undefined ? '\n' : margin,
  )
}
