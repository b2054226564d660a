import fs from 'node:fs'
import path from 'node:path'
import { optionsPage } from '../scripts/options-page'
import { project } from './support/sandbox'

test('docs/options.md is up to date (npm run docs writes it)', () => {
  expect(fs.readFileSync(path.join(project, 'docs/options.md'), 'utf8')).toBe(optionsPage())
})
