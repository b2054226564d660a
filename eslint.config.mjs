import js from '@eslint/js'
import { createNodeResolver, importX } from 'eslint-plugin-import-x'
import globals from 'globals'
import typescript from 'typescript-eslint'
import loadSource from './scripts/load-source.js'

// A layer may import only from the layers before it.
const layers = [
  'base',
  'scanner',
  'io',
  'data',
  'edit',
  'formats',
  'lambda',
  'config',
  'modes',
  'run',
  'changes',
  'options',
  'library',
  'cli',
]

function importsGoOneWay(layer) {
  const later = layers.slice(layers.indexOf(layer) + 1).join('|')
  const source = `^(\\.\\.\\u002F)+(${later})\\u002F`
  const selector = `:matches(ImportDeclaration, ImportExpression, ExportNamedDeclaration)[source.value=/${source}/]`
  return later ? [{ selector, message: `Imports go one way: ${layers.join(' <- ')}.` }] : []
}

/** Outside the folders that define them, code asks a row what it is like, and never which one it is. */
function noNamesOf(table, layer) {
  if (layer === 'formats' || layer === table) return []
  const rows = loadSource(`${import.meta.dirname}/src/${table}/${table}.ts`)[table]
  // Renaming is also what a file system does, so that word is free.
  const names = `/^(${Object.keys(rows)
    .filter(name => name !== 'rename')
    .join('|')})$/`
  const name = `Literal[value=${names}]`
  const selector = [
    `:matches(BinaryExpression, SwitchCase, ArrayExpression) > ${name}`,
    `MemberExpression[object.name=${table}] > ${name}`,
    `MemberExpression[object.name=${table}][property.name=${names}][computed=false]`,
  ].join(', ')
  return [{ selector, message: `Only ${table}/ names ${table}. Ask the row for a property instead.` }]
}

const layerRules = layers.map(layer => ({
  files: [`src/${layer}/**`],
  rules: {
    'no-restricted-syntax': [
      'error',
      ...importsGoOneWay(layer),
      ...noNamesOf('formats', layer),
      ...noNamesOf('modes', layer),
    ],
  },
}))

export default typescript.config(
  { ignores: ['dist', 'fixtures', 'bench/data'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['**/*.js'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  // AssemblyScript has 64-bit integers.
  { files: ['assembly/**'], rules: { 'no-loss-of-precision': 'off' } },
  { files: ['test/**'], languageOptions: { globals: globals.jest } },
  {
    files: ['src/**'],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/resolver-next': [createNodeResolver({ extensions: ['.ts'] })],
    },
    rules: {
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
    },
  },
  layerRules,
)
