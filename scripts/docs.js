const fs = require('node:fs')
const path = require('node:path')
const { optionsPage } = require('./load-source')(path.join(__dirname, 'options-page.ts'))

fs.writeFileSync(path.join(__dirname, '../docs/options.md'), optionsPage())
