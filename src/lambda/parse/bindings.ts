import type { AnyNode, Identifier } from 'acorn'
import { childrenOf, isFunction, ownNodes, targetsOf, writtenBy } from './syntax-tree'

export interface Reference {
  node: Identifier
  /** Where the name is declared; undefined for a name from outside the code. */
  declaration: Identifier | undefined
  written: boolean
}

/** Which name means what in a piece of code. */
export interface Bindings {
  /** In source order. */
  references: Reference[]
  parents: Map<AnyNode, AnyNode>
  /** The names declared at the top level. */
  topLevel: string[]
  /** The names declared anywhere. */
  declared: Set<string>
}

export function resolveBindings(root: AnyNode): Bindings {
  const bindings: Bindings = { references: [], parents: new Map(), topLevel: [], declared: new Set() }
  const declarations = new Set<AnyNode>()
  const written = new Set<AnyNode>()

  function visit(node: AnyNode, outer: ReadonlyMap<string, Identifier>): void {
    const own = declaredIn(node)
    const scope = own.length > 0 ? new Map([...outer, ...own.map(id => [id.name, id] as const)]) : outer
    for (const id of own) {
      declarations.add(id)
      bindings.declared.add(id.name)
      if (node === root) bindings.topLevel.push(id.name)
    }
    for (const target of writtenBy(node)) written.add(target)
    if (node.type === 'Identifier' && !declarations.has(node))
      bindings.references.push({ node, declaration: scope.get(node.name), written: written.has(node) })
    for (const child of childrenOf(node)) {
      if (isMereName(child, node)) continue
      bindings.parents.set(child, node)
      visit(child, scope)
    }
  }

  visit(root, new Map())
  bindings.references.sort((a, b) => a.node.start - b.node.start)
  return bindings
}

/** The names that the code takes from outside, in the order of their first use. */
export function freeNames({ references }: Bindings): string[] {
  return [...new Set(references.filter(({ declaration }) => !declaration).map(({ node }) => node.name))]
}

/** The names from outside that the code assigns to. */
export function assignedNames({ references }: Bindings): string[] {
  return references.filter(({ declaration, written }) => !declaration && written).map(({ node }) => node.name)
}

/** A property's name or a label, which looks like a variable and is none. */
function isMereName(child: AnyNode, parent: AnyNode): boolean {
  if (parent.type === 'MetaProperty') return true
  if ('label' in parent) return parent.label === child
  if (!('computed' in parent) || parent.computed) return false
  return child === ('key' in parent ? parent.key : parent.property)
}

function declaredIn(node: AnyNode): Identifier[] {
  if (isFunction(node)) {
    const self = node.type === 'FunctionExpression' && node.id ? [node.id] : []
    return [...self, ...hoisted(node), ...node.params.flatMap(namesIn)]
  }
  switch (node.type) {
    case 'Program':
      return [...hoisted(node), ...node.body.flatMap(blockScoped)]
    case 'BlockStatement':
    case 'StaticBlock':
      return node.body.flatMap(blockScoped)
    case 'SwitchStatement':
      return node.cases.flatMap(branch => branch.consequent.flatMap(blockScoped))
    case 'ForStatement':
      return node.init ? blockScoped(node.init) : []
    case 'ForInStatement':
    case 'ForOfStatement':
      return blockScoped(node.left)
    case 'CatchClause':
      return namesIn(node.param)
    case 'ClassExpression':
      return namesIn(node.id)
    default:
      return []
  }
}

function hoisted(node: AnyNode): Identifier[] {
  return ownNodes(node).flatMap(inner =>
    inner.type === 'VariableDeclaration' && inner.kind === 'var'
      ? inner.declarations.flatMap(({ id }) => namesIn(id))
      : [],
  )
}

function blockScoped(node: AnyNode): Identifier[] {
  if (node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration') return namesIn(node.id)
  if (node.type !== 'VariableDeclaration' || node.kind === 'var') return []
  return node.declarations.flatMap(({ id }) => namesIn(id))
}

export function namesIn(pattern: AnyNode | null | undefined): Identifier[] {
  return targetsOf(pattern).filter(target => target.type === 'Identifier')
}
