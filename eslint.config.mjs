import js from '@eslint/js'
import { createNodeResolver, importX } from 'eslint-plugin-import-x'
import globals from 'globals'
import typescript from 'typescript-eslint'

// A layer may import only from the layers before it.
const layers = [
  'base',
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

const importsGoOneWay = layers.slice(0, -1).map((layer, position) => {
  const later = `^(\\.\\.\\u002F)+(${layers.slice(position + 1).join('|')})\\u002F`
  const selector = `:matches(ImportDeclaration, ImportExpression, ExportNamedDeclaration)[source.value=/${later}/]`
  return {
    files: [`src/${layer}/**`],
    rules: { 'no-restricted-syntax': ['error', { selector, message: `Imports go one way: ${layers.join(' <- ')}.` }] },
  }
})

export default typescript.config(
  { ignores: ['dist', 'fixtures', 'bench/data'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['**/*.js'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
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
  importsGoOneWay,
)
