/** Encodes text as UTF-8, UTF-16LE or a code page of one byte. */
export function encoded(text, encoding) {
  if (encoding.startsWith('utf-')) return Buffer.from(text, encoding);
  const page = new TextDecoder(encoding).decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  if ([...text].some((letter) => !page.includes(letter))) throw new Error(`${encoding} cannot hold this text.`);
  return Buffer.from([...text].map((letter) => page.indexOf(letter)));
}
