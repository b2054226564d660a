import { arrangeCommas } from '../../edit/commas'
import type { EditAttempt } from '../../edit/syntax'
import { newText, spliced, splicesInPlace, withEol, type Placed, type Splice } from '../../edit/text'
import { gapsOf, type Element } from './nodes'

const SPACED = { indent: '', step: '', comma: '', padding: '' }

export function arrangeAttributes(edit: EditAttempt, element: Element, placed: Placed[]): Splice[] {
  const { start, name, attributes } = element
  const nameEnd = start + 1 + name.length
  if (attributes.length > 0)
    return arrangeCommas(edit, { start: nameEnd, end: attributes.at(-1)!.end }, attributes, placed, () => SPACED)
  return placed.map(item => ({ start: nameEnd, end: nameEnd, text: ' ' + newText(item) }))
}

/** For an element with children and no text. Each child takes its comments along. `margin` starts a child's line. */
export function arrangeChildren(edit: EditAttempt, element: Element, placed: Placed[], margin: string): Splice[] {
  const { inside, children, hasRemarks } = element
  const hasInstruction =
    hasRemarks && gapsOf(element).some(({ start, end }) => edit.text.slice(start, end).includes('<?'))
  if (hasInstruction || edit.cautious) return arrangeInPlaces(edit, element, placed, withEol(margin, edit.eol))
  return arrangeCommas(edit, inside!, children, placed, () => ({ ...SPACED, afterComma: '' }))
}

/** The children that stay trade places, and all between them stays where it is. A new one follows its neighbour. */
export function arrangeInPlaces({ text }: EditAttempt, element: Element, placed: Placed[], margin = ''): Splice[] {
  const { children, inside } = element
  const inPlace = splicesInPlace(placed, children.length)
  if (inPlace) return inPlace
  const groups: string[][] = [[]]
  let keptCount = 0
  for (const item of placed) {
    if (item.from !== undefined && keptCount++ > 0) groups.push([])
    groups.at(-1)!.push(item.from === undefined ? item.text : spliced(text, children[item.from], item.splices))
  }
  if (children.length === 0) return [{ start: inside!.end, end: inside!.end, text: groups[0].join('') }]
  const filled = new Set(keptCount > 0 ? placed.map(item => item.from) : placed.length > 0 ? [0] : [])
  let next = 0
  return children.map(({ start, end }, index) =>
    filled.has(index)
      ? { start, end, text: groups[next++].join(margin) }
      : { start: text.endsWith(margin, start) ? start - margin.length : start, end, text: '' },
  )
}
