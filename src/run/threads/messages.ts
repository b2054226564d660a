import type { MessagePort } from 'node:worker_threads'
import type { ProgramSpec } from '../../lambda/parse/source'
import type { PrinterState } from '../print/printer'
import type { Settings } from '../settings'
import type { BoardMemory } from './board'

/** What a worker needs to build the same job as the main thread. */
export interface Assignment {
  spec: ProgramSpec
  /** With the mode and the format that the main thread chose. */
  settings: Settings
  file: string
}

export interface WorkerStart extends Assignment {
  memory: BoardMemory
  port: MessagePort
}

/** What the reader and the writer have learnt. A piece's result holds only if it starts and ends in this state. */
export interface SharedState {
  reader: unknown
  printer: PrinterState
  /** The slips that have been reported or ruled out, at which a worker need no longer give up. */
  slips: string[]
}

export interface StateMessage extends SharedState {
  version: number
}

export interface Done {
  output: Uint8Array
  lines: number
  rows: number
}

export interface PieceResult {
  piece: number
  version: number
  /** Left out if anything unusual happened, so that the main thread does the piece again, in its place. */
  done?: Done
}
