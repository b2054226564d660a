/** Takes bytes at once: when a call returns, the caller may reuse its buffer. */
export interface ByteSink {
  write(bytes: Uint8Array): void
}

/** Where formats and modes put their output. It buffers, so many small calls are cheap. */
export interface Output {
  text(text: string): void
  bytes(bytes: Uint8Array): void
  /** Only where a file is rewritten in its own encoding. All other output is UTF-8. */
  canEncode?(text: string): boolean
}
