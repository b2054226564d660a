import { DuhError, UsageError } from '../../base/errors'
import type { FormatRow } from '../../formats/formats'
import { loadIconv } from '../../io/decoder'
import { detectEncoding, type EncodingOptions } from '../../io/detect-encoding'
import type { Input } from '../../io/input'

/** The options to decode an input with. The encoding that it declares counts where nothing else tells one. */
export async function encodingOptionsFor(
  { file, head }: Input,
  format: FormatRow | undefined,
  options: EncodingOptions,
): Promise<EncodingOptions> {
  const encoding = options.encoding === undefined ? format?.declaredEncoding?.(head) : undefined
  if (encoding === undefined || detectEncoding(head, options).markLength > 0) return options
  await loadIconv(encoding).catch((error: unknown) => {
    if (!(error instanceof UsageError)) throw error
    throw new DuhError(`the file declares the encoding ${encoding}, which duh does not know`, {
      at: { file },
      hint: 'Name the right one with --encoding, such as utf8, latin1 or shift_jis.',
    })
  })
  return { ...options, encoding }
}
