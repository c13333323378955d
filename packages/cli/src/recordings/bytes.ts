// Reads a recording as a stream of bytes, whatever its compression. UTF-16 is converted to UTF-8.
import { utf16Order } from '@mwdk/core/wire';
import { createReadStream } from 'node:fs';
import { pipeline, Readable } from 'node:stream';
import { createUnzip } from 'node:zlib';
import { cannotRead } from '../files/read.ts';
import { UsageError } from '../terminal.ts';

export type Chunks = AsyncIterable<Buffer>;

/** The rest of a file cannot be read, but the entries before that point are good. */
export class CutShort extends Error {}

/** Returns at least the first `size` bytes, if there are so many, and the whole stream again. */
export async function peek(chunks: Chunks, size: number): Promise<{ head: Buffer; all: Chunks }> {
  const iterator = chunks[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  let cut: CutShort | undefined;
  try {
    for (let next; head.length < size && !(next = await iterator.next()).done;)
      head = Buffer.concat([head, next.value]);
  } catch (error) {
    if (!(error instanceof CutShort)) throw error;
    cut = error;
  }
  async function* all() {
    yield head;
    if (cut) throw cut;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return { head, all: all() };
}

export const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

/** mitmproxy compresses a .zhar file with zlib. */
const isZlib = (bytes: Uint8Array) => bytes[0] === 0x78 && [0x01, 0x9c, 0xda].includes(bytes[1] ?? 0);

async function* rawBytes(path: string, onRead: (bytes: number) => void): Chunks {
  try {
    for await (const chunk of (path === '-' ? process.stdin : createReadStream(path)) as Chunks) {
      onRead(chunk.length);
      yield chunk;
    }
  } catch (error) {
    throw cannotRead(path, error);
  }
}

async function* unzipped(chunks: Chunks): Chunks {
  try {
    yield* pipeline(Readable.from(chunks), createUnzip(), () => {});
  } catch (error) {
    throw error instanceof UsageError
      ? error
      : new CutShort('the compressed data is cut short or damaged after this point');
  }
}

async function* fromUtf16(chunks: Chunks, order: string): Chunks {
  const decoder = new TextDecoder(order);
  for await (const chunk of chunks) yield Buffer.from(decoder.decode(chunk, { stream: true }));
}

/** `-` is standard input. `onRead` is called with the size of each piece as it is stored. */
export async function bytesOf(path: string, onRead: (bytes: number) => void): Promise<Chunks> {
  const raw = await peek(rawBytes(path, onRead), 4);
  if (raw.head.toString('latin1', 0, 4) === 'PK\x03\x04')
    throw new UsageError(`Cannot read ${path}: it is a zip file. Unpack it, with the bodies embedded in the HAR file.`);
  const { head, all } = isGzip(raw.head) || isZlib(raw.head) ? await peek(unzipped(raw.all), 2) : raw;
  const order = utf16Order(head);
  return order ? fromUtf16(all, order) : all;
}
