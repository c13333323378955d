// Finds the encoding of a text file that a person saved.

export interface DecodedText {
  text: string;
  /** The encoding that was used although the file does not prove it. */
  assumedEncoding?: string;
  /** The first line with a byte that is invalid in the file's encoding. The text has U+FFFD in its place. */
  damagedLine?: number;
}

export function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  // Without a byte-order mark, UTF-16 is recognised by the zero byte of an ASCII first character.
  if (first !== 0 && second === 0) return 'utf-16le';
  return first === 0 && second ? 'utf-16be' : undefined;
}

const markedEncoding = (bytes: Uint8Array) =>
  bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 'utf-8' : utf16Order(bytes);

/** @throws TypeError unless `TextDecoder` knows the name. */
export function checkEncoding(name: string): string {
  try {
    return new TextDecoder(name).encoding;
  } catch {
    throw new TypeError(`There is no encoding "${name}". Use a name such as utf-8, windows-1250 or iso-8859-2.`);
  }
}

function decodeAs(encoding: string, bytes: Uint8Array): DecodedText {
  try {
    return { text: new TextDecoder(encoding, { fatal: true }).decode(bytes) };
  } catch {
    const text = new TextDecoder(encoding).decode(bytes);
    return { text, damagedLine: text.slice(0, text.indexOf('\uFFFD')).split(/\r\n?|\n/).length };
  }
}

/** What ĘŁ, ĘŚ, ÓŁ, ÓŻ and similar pairs become, whose bytes in both code pages happen to be valid UTF-8. */
const NOT_A_POLISH_PAIR = /[^\0-\x7Fʣʌʏʯʦʬӣӌӏӯ\u04E6\u04EC]/;
/** A character whose first byte in UTF-8 is no Polish letter in either code page, so it is not there by accident. */
const SURELY_UTF8 = /[\x80-\u017F\u0370-\u043F\u1E00-\u2BFF\uFEFF\u{1F000}-\u{1FFFF}]/u;

function isUtf8({ text, damagedLine }: DecodedText): boolean {
  if (damagedLine !== undefined) return SURELY_UTF8.test(text);
  return NOT_A_POLISH_PAIR.test(text) || !/[^\0-\x7F]/.test(text);
}

/**
 * Counts the characters that Polish text seldom has: foreign letters, symbols, and a Polish letter outside a word.
 * The byte of ą in ISO-8859-2 is ± in Windows-1250, so ą before a digit counts too.
 */
const oddityOf = (text: string) =>
  text.match(/[^\0-\x7FąćęłńóśźżĄĆĘŁŃÓŚŹŻ\xA0„”“’–—…°§€]|ą(?=\d)|(?<!\p{L})[ąśźĄŚŹ](?!\p{L})/gu)?.length ?? 0;

/**
 * Decodes UTF-8, UTF-16, Windows-1250 or ISO-8859-2. Of the two code pages, it takes the one that reads as Polish.
 * @param encoding Replaces the detection, unless the file has a byte-order mark or is UTF-16.
 */
export function decodeText(bytes: Uint8Array, encoding?: string): DecodedText {
  const named = encoding === undefined ? undefined : checkEncoding(encoding);
  const known = markedEncoding(bytes) ?? named;
  if (known) return decodeAs(known, bytes);
  const utf8 = decodeAs('utf-8', bytes);
  if (isUtf8(utf8)) return utf8;

  const read = (name: string) => {
    const { text } = decodeAs(name, bytes);
    return { name, text, oddity: oddityOf(text) };
  };
  const [windows, iso] = [read('windows-1250'), read('iso-8859-2')];
  const { name, text, oddity } = iso.oddity < windows.oddity ? iso : windows;
  const isSure = oddity === 0 && (iso.oddity > 0 || windows.oddity > 0 || iso.text === windows.text);
  return isSure ? { text } : { text, assumedEncoding: name };
}

export const describeDamage = (line: number): string =>
  `Line ${line} has a damaged character, or one in another encoding than the rest. Type it again, and save the file as UTF-8.`;
