import type { Format } from '../format'
import { convertYaml } from './convert'
import { YamlEditor } from './editor'
import { YamlReader } from './reader'
import { yamlWriter } from './writer'

export const yaml: Format = {
  read: options => new YamlReader(options),
  write: yamlWriter,
  convert: convertYaml,
  edit: (output, options) => new YamlEditor(output, options),
}
