import type { Format } from '../format'
import { GronReader } from './reader'
import { gronWriter } from './writer'

export const gronFormat: Format = {
  read: options => new GronReader(options),
  write: gronWriter,
}
