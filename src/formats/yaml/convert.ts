import type { Slip } from '../../base/slips'
import { layoutOf, type Layout } from '../../data/layout'
import { Trail } from '../../data/trail'
import { isContainer, pathText } from '../../data/values'
import { elementsOf, literalOf, membersOf, ownNotes, spellingOf, traced, type ValueDraft } from '../../edit/draft'
import { changesMeaning, pathOf } from '../../edit/origins'
import type { Conversion } from '../format'
import { tagOf } from './emit'

/** The layout of a result that was made from YAML, for a writer of another format, which knows no tags. */
export function convertYaml(value: unknown, byPlace: Layout, conversion: Conversion): Layout | undefined {
  const trail = new Trail()

  function walk(draft: ValueDraft): Layout | undefined {
    const { data, notes } = draft
    reportLoss(draft, conversion)
    const spelling = spellingOf(draft)
    if (!isContainer(data)) return spelling === undefined ? undefined : { number: data as number, spelling }
    const children = new Map<string, Layout>()
    trail.enter(data)
    for (const child of Array.isArray(data) ? elementsOf(draft) : membersOf(draft).map(([, member]) => member)) {
      trail.visit(child.step!)
      const layout = walk(child)
      if (layout) children.set(String(child.step), layout)
    }
    trail.leave()
    return children.size > 0 || notes?.keys ? { keys: notes?.keys, children } : undefined
  }

  // The value itself stands in for its data, since making that would use up an iterator before the writer gets it.
  return walk(traced({ data: value, notes: layoutOf(value, byPlace) }, byPlace, { mentions: conversion.mentions }))
}

function reportLoss(draft: ValueDraft, { to, toFile, warn }: Conversion): void {
  const notes = ownNotes(draft)
  if (notes?.tag === undefined && notes?.literal === undefined) return
  const [tag, literal] = [tagOf(draft), literalOf(draft, 'yaml')]
  const loss = literal && isContainer(draft.data) ? 'placeholder' : changesMeaning({ tag, literal })
  // A tag in full only names its value's type, where a short one such as !Ref often stands for another value.
  if (!loss || (loss === 'tag' && tag!.startsWith('!<') && !toFile)) return
  const [where, format] = [`at ${pathText(pathOf(draft))}`, to.toUpperCase()]
  const slips: Record<typeof loss, Slip> = {
    tag: { message: `the tag ${tag} ${where} is dropped, as is any other: ${format} has no tags` },
    zero: {
      message: `${literal} ${where} becomes the decimal number ${Number(literal)} in ${format}`,
      hint: `To YAML 1.1 a leading zero means octal. Write "${literal}" for text, or 0o and the digits for an octal number.`,
    },
    placeholder: {
      message: `${literal} ${where} is a map to YAML, and becomes one in ${format}`,
      hint: 'Put quotes around a placeholder, or render the template first.',
    },
  }
  warn(slips[loss], `YAML ${loss}`)
}
