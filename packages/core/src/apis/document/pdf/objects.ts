// Reads a PDF's objects in one pass from the start, so the last definition of each wins, as in an incremental update.
// The cross-reference tables are ignored, because they are often broken and can contain loops.
import { Unzlib } from 'fflate/browser';
import { asDictionary, Cursor, SPACE, type Dictionary, type Value } from './syntax.ts';

const START = new RegExp(`(?<!\\d)(\\d{1,10})${SPACE}{1,20}\\d{1,5}${SPACE}{1,20}obj|trailer`, 'g');
const STREAM = new RegExp(`${SPACE}*stream[ \\t]*\\r?\\n?`, 'y');
const END_HERE = new RegExp(`${SPACE}{0,20}endstream`, 'y');
const END = /endstream|$/g;
const END_OF_INNER_FILE = new RegExp(`%%EOF${SPACE}{0,20}endstream|$`, 'g');

/** The limit on the decompressed size of all of a file's object streams together. */
const MAX_INFLATED_BYTES = 32 * 1024 * 1024;
const SLICE_BYTES = 4096;

/** Decodes each byte as one character. It does not matter which character a byte above 127 becomes. */
const textOf = (bytes: Uint8Array) => new TextDecoder('latin1').decode(bytes);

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

/** Decompresses a stream. Returns undefined if the data is broken, encrypted or larger than `room`. */
function inflate(data: Uint8Array, room: number): string | undefined {
  let text = '';
  const stream = new Unzlib((chunk) => (text += textOf(chunk)));
  try {
    for (let at = 0; at < data.length && text.length <= room; at += SLICE_BYTES)
      stream.push(data.subarray(at, at + SLICE_BYTES), at + SLICE_BYTES >= data.length);
  } catch {
    return undefined;
  }
  return text.length <= room ? text : undefined;
}

function* unpack(text: string, { '/N': count, '/First': first }: Dictionary): Generator<[number, Value]> {
  if (typeof count !== 'number' || typeof first !== 'number') return;
  const [index, cursor] = [new Cursor(text.slice(0, first)), new Cursor(text)];
  for (let read = 0; read < count; read++) {
    const [number, offset] = [index.value(), index.value()];
    if (typeof number !== 'number' || typeof offset !== 'number' || first + offset < cursor.at) return;
    cursor.at = first + offset;
    yield [number, cursor.value()];
  }
}

/** Returns the objects by number, and the trailer's /Root. Returns undefined if an object stream cannot be read. */
export function readObjects(bytes: Uint8Array): { objects: Map<number, Value>; root?: Value } | undefined {
  const cursor = new Cursor(textOf(bytes));
  const objects = new Map<number, Value>();
  let root: Value | undefined;
  let room = MAX_INFLATED_BYTES;

  for (let start = cursor.take(START); start; start = cursor.take(START)) {
    const [, number] = start;
    const value = cursor.value();
    const entries = asDictionary(value);
    if (number !== undefined) objects.set(Number(number), value);
    if (number === undefined || entries?.['/Type'] === '/XRef') root = entries?.['/Root'] ?? root;
    if (!entries || !cursor.take(STREAM)) continue;

    const from = cursor.at;
    skipStream(cursor, entries['/Length']);
    if (entries['/Type'] !== '/ObjStm') continue;
    const data = bytes.subarray(from, cursor.at);
    const text = [entries['/Filter'] ?? []].flat().length > 0 ? inflate(data, room) : textOf(data);
    // Each stream uses up a minimum of the limit, because even an empty one takes time to decompress.
    if (text === undefined || (room -= Math.max(text.length, SLICE_BYTES / 4)) < 0) return undefined;
    for (const [packed, object] of unpack(text, entries)) objects.set(packed, object);
  }
  return { objects, root };
}
