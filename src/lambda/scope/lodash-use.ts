import type { ProgramSource } from '../parse/source'
import { staticKey } from '../parse/syntax-tree'

const isPlaceholder = (name: string): boolean => name === '__' || name === 'placeholder'

/**
 * The functions that the code takes from `_` by name, as in `_.pick(...)`. Undefined if it may need lodash itself: to
 * chain, as a placeholder, or because a module may have added to it.
 */
export function lodashMembers({ forms, usesModules }: ProgramSource): string[] | undefined {
  if (usesModules) return undefined
  const members: string[] = []
  for (const { references, parents } of forms.map(form => form.bindings))
    for (const { node, declaration } of references) {
      if (declaration) continue
      if (isPlaceholder(node.name)) return undefined
      if (node.name !== '_') continue
      const member = parents.get(node)
      const key = member?.type === 'MemberExpression' && member.object === node ? staticKey(member) : undefined
      if (key === undefined || isPlaceholder(key)) return undefined
      members.push(key)
    }
  return members
}
