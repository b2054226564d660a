import { parse, type AnyNode, type Expression, type Identifier, type Literal, type Program } from 'acorn'

interface Declared {
  variables: Map<string, AnyNode>
  /** `module.exports` itself counts as `default`. */
  exports: Map<string, AnyNode>
}

/** The text of an exported function, if the top level of the module spells it out. */
export function exportedSource(code: string, name: string): string | undefined {
  const declared: Declared = { variables: new Map(), exports: new Map() }
  for (const statement of parseModule(code)?.body ?? []) note(statement, declared)
  const node = name === 'default' ? declared.exports.get(name) : namedExport(name, declared)
  const value = node && valueOf(node, declared)
  if (value?.type === 'Property') return methodSource(code, value.value)
  return value?.type.includes('Function') ? code.slice(value.start, value.end) : undefined
}

export function parseModule(code: string): Program | undefined {
  for (const sourceType of ['module', 'commonjs'] as const) {
    try {
      return parse(code, { ecmaVersion: 'latest', sourceType })
    } catch {
      continue
    }
  }
  return undefined
}

function note(node: AnyNode, declared: Declared, exported = false): void {
  const declare = (name: string, value: AnyNode): void => {
    declared.variables.set(name, value)
    if (exported) declared.exports.set(name, value)
  }
  switch (node.type) {
    case 'FunctionDeclaration':
      if (node.id) declare(node.id.name, node)
      break
    case 'VariableDeclaration':
      for (const { id, init } of node.declarations) {
        if (init && id.type === 'Identifier') declare(id.name, init)
        if (init) note(init, declared)
      }
      break
    case 'ExportDefaultDeclaration':
      declared.exports.set('default', node.declaration)
      note(node.declaration, declared)
      break
    case 'ExportNamedDeclaration':
      if (node.declaration) note(node.declaration, declared, true)
      if (!node.source) for (const each of node.specifiers) declared.exports.set(nameOf(each.exported), each.local)
      break
    case 'ExpressionStatement':
      note(node.expression, declared)
      break
    case 'AssignmentExpression': {
      const match = /^(?:module\.exports|(?:module\.)?exports\.([^.]+))$/.exec(dottedName(node.left))
      if (match) declared.exports.set(match[1] ?? 'default', node.right)
      note(node.right, declared)
    }
  }
}

const nameOf = (node: Identifier | Literal): string => (node.type === 'Identifier' ? node.name : String(node.value))

function dottedName(node: AnyNode): string {
  if (node.type === 'Identifier' || node.type === 'Literal') return nameOf(node)
  return node.type === 'MemberExpression' ? `${dottedName(node.object)}.${dottedName(node.property)}` : '?'
}

function namedExport(name: string, declared: Declared): AnyNode | undefined {
  const main = declared.exports.get('default')
  const object = main && valueOf(main, declared)
  const properties = object?.type === 'ObjectExpression' ? object.properties : []
  const property = properties.findLast(each => each.type === 'Property' && dottedName(each.key) === name)
  return declared.exports.get(name) ?? property
}

/** Follows names and assignments to what they stand for. A method stays a property. */
function valueOf(node: AnyNode, declared: Declared, seen: AnyNode[] = []): AnyNode | undefined {
  const follow = (next: AnyNode | undefined): AnyNode | undefined =>
    next && !seen.includes(next) ? valueOf(next, declared, [...seen, node]) : undefined
  if (node.type === 'Identifier') return follow(declared.variables.get(node.name))
  if (node.type === 'AssignmentExpression') return follow(node.right)
  return node.type === 'Property' && !node.method ? follow(node.value) : node
}

/** A method's value starts at its parameters. */
function methodSource(code: string, method: AnyNode): string {
  const { async, generator } = method as Expression & { async: boolean; generator: boolean }
  return `${async ? 'async ' : ''}function${generator ? '*' : ''} ${code.slice(method.start, method.end)}`
}
