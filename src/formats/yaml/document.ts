import { remember } from '../../data/layout'
import { Comments } from '../../edit/comments'
import type { Notes, ValueDraft } from '../../edit/draft'
import type { Passage } from '../../edit/passage'
import type { EditAttempt, SourceDocument, SourceValue, FormatSyntax } from '../../edit/syntax'
import { terminated } from '../../edit/text'
import { blocksOf, carriedText, type YamlBlock } from './blocks'
import type { YamlStyle } from './emit'
import { link } from './link'
import type { YamlNode } from './nodes'
import { notesOf } from './notes'
import { parseCommon } from './parse-common'
import { commentsIn, parseFull } from './parse-full'
import { YamlValue } from './source-values'
import { documentStyle } from './style'
import { valueOf } from './values'

export const YAML: FormatSyntax = {
  name: 'YAML',
  comments: new Comments({ line: ['#'], find: commentsIn, header: /^#[!:]|^#cloud-config/m }),
  read: text => parseDocument({ text, file: '-', line: 1 })?.value(),
}

/** Undefined for a passage that holds only comments and markers. Throws a DuhError for one that is malformed. */
export function parseDocument(passage: Passage): YamlDocument | undefined {
  const text = passage.text.endsWith('\n') ? passage.text : terminated(passage.text, '\n')
  const top = parseCommon({ ...passage, text }) ?? parseFull({ ...passage, text })
  return top && new YamlDocument(passage, top)
}

export class YamlDocument implements SourceDocument<YamlBlock> {
  private readonly has: ReturnType<typeof link>

  constructor(
    readonly passage: Passage,
    readonly top: YamlNode,
  ) {
    this.has = link(top, passage)
  }

  value(remembering?: boolean): unknown {
    if (!remembering) return valueOf(this.top)
    return valueOf(this.top, (value, node) => {
      // Without notes of its own, a container that moves would pick up the tags of its new place.
      const notes = notesOf(node) ?? (this.has.tags ? { read: () => valueOf(node) } : undefined)
      if (notes) remember(value, notes)
    })
  }

  notes(): Notes | undefined {
    return notesOf(this.top)
  }

  blocks(): YamlBlock[] {
    return blocksOf({ text: this.passage.text, comments: YAML.comments }, this.top)
  }

  root(edit: EditAttempt<YamlBlock>): SourceValue {
    const carried = (draft: ValueDraft, margin: string): string | undefined => carriedText(edit, draft, margin)
    let known: YamlStyle | undefined
    const style = (): YamlStyle =>
      (known ??= { ...documentStyle(edit.text, this.top), carried, blockText: !edit.cautious })
    const hasProperties = this.has.tags || this.has.anchors
    return new YamlValue({ ...edit, anchors: new Map(), hasProperties, read: YAML.read }, this.top, style)
  }
}
