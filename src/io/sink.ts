import type { ByteBlock } from './byte-block'

/** Takes bytes at once: when a call returns, the caller may reuse its buffer. */
export interface ByteSink {
  write(bytes: Uint8Array): void
}

/** Where formats and modes put their output. It buffers, so many small calls are cheap. */
export interface Output {
  text(text: string): void
  bytes(bytes: Uint8Array): void
  readonly direct?: DirectOutput
  /** Only where a file is rewritten in its own encoding. All other output is UTF-8. */
  canEncode?(text: string): boolean
}

/** An output whose buffer of UTF-8 may be written into. Nothing counts as written until it is committed. */
export interface DirectOutput {
  /** Gives where to write in `block`. */
  open(): number
  readonly block: ByteBlock
  /** False if `end` is -1. */
  commit(end: number): boolean
}
