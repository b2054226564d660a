// Bytes 0x80 to 0x9f. The five that Windows leaves undefined map to themselves, so every byte survives a round trip;
// iconv-lite turns them into U+FFFD.
const HIGH = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'

export function decodeWindows1252(bytes: Buffer): string {
  return bytes.toString('latin1').replace(/[\x80-\x9f]/g, character => HIGH[character.charCodeAt(0) - 0x80])
}

/** A character that the code page lacks becomes `?`. */
export function encodeWindows1252(text: string): Buffer {
  const narrow = text.replace(/[\x80-\x9f\u0100-\uffff]/g, character => {
    const position = HIGH.indexOf(character)
    return position === -1 ? '?' : String.fromCharCode(0x80 + position)
  })
  return Buffer.from(narrow, 'latin1')
}
