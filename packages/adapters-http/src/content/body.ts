// Reads a body within its limit, removes its Content-Encoding, and parses JSON.
import { brand, parseExactJson, quote, Refusal, refusal, utf16Order } from '@mwdk/core/wire';
import { concatBytes } from './bytes.ts';
import { parseMediaType, withCharset } from './media-type.ts';

/** The host application has consumed a request's body. That is its fault and not the sender's, so the answer is 500. */
export class BodyConsumedError extends TypeError {
  static {
    brand(this, 'BodyConsumedError');
  }

  constructor(cause = 'The body was read before mwdk got it, by a body parser or a logger.') {
    super(`${cause} Mount mwdk's handler before that middleware.`);
  }
}

export interface BodyLimit {
  bytes: number;
  /** Called with what has been read, when that passes the limit. It may return a higher limit, or throw its own refusal. */
  raise?(start: Uint8Array): number;
}

const tooLarge = (limit: number) => refusal('TooLarge', `The body is larger than the limit of ${limit} bytes.`);

/** Stops with a 413 as soon as the limit is passed. It does not cancel the stream, or the sender would get no answer. */
async function collect(reader: ReadableStreamDefaultReader<Uint8Array> | undefined, { bytes, raise }: BodyLimit) {
  const chunks: Uint8Array[] = [];
  let [size, limit] = [0, bytes];
  for (let read = await reader?.read(); read && !read.done; read = await reader?.read()) {
    chunks.push(read.value);
    size += read.value.length;
    if (size > limit && raise) limit = raise(concatBytes(chunks));
    if (size > limit) throw tooLarge(limit);
  }
  return concatBytes(chunks);
}

/** Reads a body as it is. That suits a response, whose Content-Encoding `fetch` has removed. */
export async function readBytes(message: Request | Response, limit: number): Promise<Uint8Array> {
  if (Number(message.headers.get('content-length')) > limit) throw tooLarge(limit);
  return collect(message.body?.getReader(), { bytes: limit });
}

function compressionOf(headers: Headers): 'gzip' | 'deflate' | undefined {
  const header = headers.get('content-encoding') ?? '';
  const coding = header.toLowerCase().replace(/^x-gzip$/, 'gzip');
  if (coding === '' || coding === 'identity') return undefined;
  if (coding === 'gzip' || coding === 'deflate') return coding;
  const hint = `Send the body with no Content-Encoding, or with gzip or deflate, not ${quote(header)}.`;
  throw refusal('UnsupportedMediaType', hint, 'Content-Encoding');
}

export const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

export async function inflate(bytes: Uint8Array, format: 'gzip' | 'deflate', limit: BodyLimit): Promise<Uint8Array> {
  const compressed = new Blob([bytes as Uint8Array<ArrayBuffer>]).stream();
  const reader = compressed.pipeThrough(new DecompressionStream(format)).getReader();
  try {
    return await collect(reader, limit);
  } catch (error) {
    reader.cancel().catch(() => {});
    if (error instanceof Refusal) throw error;
    const expected = format === 'gzip' ? 'gzip data' : 'zlib data (RFC 1950)';
    throw refusal('MalformedMessage', `Content-Encoding is ${format}, but the body is not whole, valid ${expected}.`);
  }
}

/**
 * Reads a request's body. The limit applies to a compressed body after it is inflated.
 * @param hasFixedLength The server ends the body at its Content-Length, and nothing has read it. Such a body is read in
 * one call, which is faster than a stream.
 * @throws Refusal, or BodyConsumedError
 */
export async function readBody(request: Request, limit: BodyLimit, hasFixedLength = false): Promise<Uint8Array> {
  if (request.bodyUsed || (!hasFixedLength && request.body?.locked)) throw new BodyConsumedError();
  const format = compressionOf(request.headers);
  const declared = Number(request.headers.get('content-length'));
  // Compression can make a body a little larger.
  const sentLimit = format ? { bytes: 2 * limit.bytes } : limit;
  if (declared > sentLimit.bytes && !sentLimit.raise) throw tooLarge(limit.bytes);
  const sent =
    hasFixedLength && declared <= sentLimit.bytes
      ? new Uint8Array(await request.arrayBuffer())
      : await collect(request.body?.getReader(), sentLimit);
  // Most adapters for Node pass on a consumed stream as an empty one.
  if (sent.length === 0 && declared > 0) throw new BodyConsumedError();
  return format && sent.length > 0 ? inflate(sent, format, limit) : sent;
}

export function requireJsonType(header: string | null | undefined, expected: string): void {
  const { type, parameters } = parseMediaType(header);
  if (type === expected && parameters.get('charset')?.toUpperCase() === 'UTF-8') return;
  throw refusal(
    'UnsupportedMediaType',
    `Send "Content-Type: ${withCharset(expected)}", not ${header ? quote(header) : 'none'}.`,
  );
}

const utf8 = new TextDecoder('utf-8', { fatal: true });

function decodeUtf8(bytes: Uint8Array): string {
  if (utf16Order(bytes)) throw refusal('MalformedMessage', 'The body looks like UTF-16. Send it as UTF-8.');
  try {
    return utf8.decode(bytes);
  } catch {
    const advice = isGzip(bytes) ? 'It looks like gzip, which needs Content-Encoding.' : 'No other charset is read.';
    throw refusal('MalformedMessage', `The body is not valid UTF-8. ${advice}`);
  }
}

/** Returns undefined for an empty body. A byte-order mark is skipped. */
export function parseJson(bytes: Uint8Array): unknown {
  const text = decodeUtf8(bytes);
  try {
    return text.trim() === '' ? undefined : parseExactJson(text);
  } catch (error) {
    // The parser's own message can quote the body, and so a customer's data.
    const position = /at position \d+/.exec((error as Error).message)?.[0];
    throw refusal('MalformedMessage', `The body is not valid JSON${position ? `, ${position}` : ''}.`);
  }
}

export const readJson = async (request: Request, maxBytes: number): Promise<unknown> =>
  parseJson(await readBody(request, { bytes: maxBytes }));
