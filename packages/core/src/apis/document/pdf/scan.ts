// Reads a PDF in one pass from the start. The cross-reference tables are ignored, because they are often broken and can
// contain loops.
import { asDictionary, Cursor, SPACE, type Dictionary, type Value } from './syntax.ts';

const START = new RegExp(`(?<!\\d)(\\d{1,10})${SPACE}{1,20}\\d{1,5}${SPACE}{1,20}obj|trailer`, 'g');
const STREAM = new RegExp(`${SPACE}*stream[ \\t]*\\r?\\n?`, 'y');
const END_HERE = new RegExp(`${SPACE}{0,20}endstream`, 'y');
const END = /endstream|$/g;
const END_OF_INNER_FILE = new RegExp(`%%EOF${SPACE}{0,20}endstream|$`, 'g');

/** Decodes each byte as one character. It does not matter which character a byte above 127 becomes. */
export const textOf = (bytes: Uint8Array) => new TextDecoder('latin1').decode(bytes);

/** Moves the cursor past a stream's data. /Length is used only if it is a direct number and is correct. */
function skipStream(cursor: Cursor, length: Value | undefined): void {
  const start = cursor.at;
  if (typeof length === 'number') {
    cursor.at += length;
    if (cursor.take(END_HERE)) return;
    cursor.at = start;
  }
  cursor.take(cursor.text.startsWith('%PDF-', start) ? END_OF_INNER_FILE : END);
}

/** An object, or a trailer, which has no number. */
interface Scanned {
  number?: number;
  value: Value;
  /** The entries of a trailer, or of the cross-reference stream that replaces it. */
  trailer?: Dictionary;
  stream?: Uint8Array;
}

export const hasPdfHeader = (bytes: Uint8Array): boolean => textOf(bytes.subarray(0, 1024)).includes('%PDF-');

/** Yields the trailers, and the objects that are not packed in an object stream. */
export function* scan(bytes: Uint8Array, text = textOf(bytes)): Generator<Scanned> {
  const cursor = new Cursor(text);
  for (let start = cursor.take(START); start; start = cursor.take(START)) {
    const number = start[1] === undefined ? undefined : Number(start[1]);
    const value = cursor.value();
    const entries = asDictionary(value);
    const trailer = number === undefined || entries?.['/Type'] === '/XRef' ? entries : undefined;
    const from = entries && cursor.take(STREAM) ? cursor.at : undefined;
    if (from !== undefined) skipStream(cursor, entries?.['/Length']);
    yield { number, value, trailer, stream: from === undefined ? undefined : bytes.subarray(from, cursor.at) };
  }
}

/** Returns whether a trailer names an encryption dictionary. A trailer is never encrypted or compressed itself. */
export function isEncrypted(bytes: Uint8Array): boolean {
  const text = hasPdfHeader(bytes) ? textOf(bytes) : '';
  // Most files lack the word, and need no parsing.
  if (!text.includes('/Encrypt')) return false;
  for (const { trailer } of scan(bytes, text)) if (trailer?.['/Encrypt']) return true;
  return false;
}
