// Collects a PDF's objects, including those in object streams. The last definition wins, as in an incremental update.
import { Unzlib } from 'fflate/browser';
import { scan, textOf } from './scan.ts';
import { asDictionary, Cursor, type Dictionary, type Value } from './syntax.ts';

/** The limit on the decompressed size of all of a file's object streams together. */
const MAX_INFLATED_BYTES = 32 * 1024 * 1024;
const SLICE_BYTES = 4096;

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
  const objects = new Map<number, Value>();
  let root: Value | undefined;
  let room = MAX_INFLATED_BYTES;

  for (const { number, value, trailer, stream: data } of scan(bytes)) {
    const entries = asDictionary(value);
    if (number !== undefined) objects.set(number, value);
    root = trailer?.['/Root'] ?? root;
    if (!data || entries?.['/Type'] !== '/ObjStm') continue;
    const text = [entries['/Filter'] ?? []].flat().length > 0 ? inflate(data, room) : textOf(data);
    // Each stream uses up a minimum of the limit, because even an empty one takes time to decompress.
    if (text === undefined || (room -= Math.max(text.length, SLICE_BYTES / 4)) < 0) return undefined;
    for (const [packed, object] of unpack(text, entries)) objects.set(packed, object);
  }
  return { objects, root };
}
