// multipart/mixed with a JSON part and a file part, in both directions.
import type { FilePart } from '@mwdk/core/rulebook';
import { digest, LIMITS, quote, readPart, refusal, splitMultipart } from '@mwdk/core/wire';
import { readBody } from './body.ts';
import { concatBytes } from './bytes.ts';
import { fileOf, headersOf } from './file-headers.ts';
import { JSON_TYPE, parseMediaType, withCharset } from './media-type.ts';

export const MULTIPART_TYPE = 'multipart/mixed';

const MAX_PARTS = 2;
/** Room for delimiters and the parts' headers. */
const FRAMING_BYTES = 2 * LIMITS.partHeaderBytes;
/** No transfer encoding makes content larger by more. Quoted-printable takes up to 3 characters for a byte, and line ends. */
const ENCODED_GROWTH = 4;

const utf8 = (text: string) => new TextEncoder().encode(text);

/** Returns a boundary that occurs in no part. It is not random, so that a seeded simulator's output is repeatable. */
function boundaryFor(parts: readonly FilePart[]): string {
  // This encoding has one character for each byte, so any file can be searched as text.
  const texts = parts.map(({ bytes }) => new TextDecoder('latin1').decode(bytes));
  let boundary = 'mwdk-part-boundary';
  while (texts.some((text) => text.includes(boundary))) boundary = `mwdk-${digest(boundary + texts.join())}`;
  return boundary;
}

export function encodeMultipart(body: unknown, file: FilePart | undefined) {
  const json = { bytes: utf8(JSON.stringify(body) ?? ''), contentType: withCharset(JSON_TYPE) };
  const contents = file ? [json, file] : [json];
  const boundary = boundaryFor(contents);
  const parts = contents.flatMap((part) => {
    const headers = Object.entries(headersOf(part)).map(([name, value]) => `${name}: ${value}\r\n`);
    return [utf8(`--${boundary}\r\n${headers.join('')}\r\n`), part.bytes, utf8('\r\n')];
  });
  return {
    body: concatBytes([...parts, utf8(`--${boundary}--\r\n`)]),
    contentType: `${MULTIPART_TYPE}; boundary=${boundary}`,
  };
}

interface Parts {
  json?: FilePart;
  file?: FilePart;
}

function boundaryIn(contentType: string | null): string {
  const boundary = parseMediaType(contentType).parameters.get('boundary');
  if (boundary && /^[ -~]{1,70}$/.test(boundary)) return boundary;
  throw refusal('InvalidHeader', `${MULTIPART_TYPE} needs a boundary of 1 to 70 ASCII characters.`, 'Content-Type');
}

function split(body: Uint8Array, boundary: string) {
  const found = splitMultipart(body, boundary, MAX_PARTS);
  if (found.parts.length <= MAX_PARTS) return found;
  throw refusal('MalformedMessage', `Send at most ${MAX_PARTS} parts: the JSON and one file.`);
}

function requireWhole({ parts, isClosed, hasBareLf }: ReturnType<typeof split>, boundary: string): void {
  const [delimiter, close] = [quote(`--${boundary}`), quote(`--${boundary}--`)];
  const malformed = (hint: string) => refusal('MalformedMessage', hint);
  if (hasBareLf && !(isClosed && parts.length === MAX_PARTS))
    throw malformed(`The line ${delimiter} or ${close} needs CRLF before and after it, but has a bare LF.`);
  if (parts.length === 0)
    throw malformed(`The body has no line ${delimiter}. Each part starts with two hyphens and the boundary.`);
  if (!isClosed) throw malformed(`The body does not end with the line ${close}, so it may have been cut short.`);
}

function fileIn(part: Uint8Array): FilePart {
  const { headers, content } = readPart(part);
  const coding = headers.get('content-encoding') ?? 'identity';
  if (coding.toLowerCase() === 'identity') return fileOf(content, (name) => headers.get(name));
  const hint = `A part cannot have Content-Encoding, and one has ${quote(coding)}. Only the whole body may be compressed.`;
  throw refusal('UnsupportedMediaType', hint, 'Content-Encoding');
}

/**
 * Returns the JSON part and the file, which may come in either order.
 * @throws Refusal
 */
export function parseMultipart(body: Uint8Array, contentType: string | null): Parts {
  const boundary = boundaryIn(contentType);
  if (body.length === 0) return {};
  const found = split(body, boundary);
  requireWhole(found, boundary);
  const parts = found.parts.map(fileIn);
  // If there are two parts and neither is declared as JSON, the first is taken to be the JSON.
  const declared = parts.find((part) => parseMediaType(part.contentType).type === JSON_TYPE);
  const json = declared ?? (parts.length > 1 ? parts[0] : undefined);
  return { json, file: parts.find((part) => part !== json) };
}

const isEncoded = (part: Uint8Array) =>
  /^content-transfer-encoding\s*:\s*(base64|quoted-printable)/im.test(
    new TextDecoder().decode(part.subarray(0, LIMITS.partHeaderBytes)),
  );

/**
 * Reads an upload, and stops with a 413 once a part is sure to pass its limit. The limits apply to decoded content.
 * @throws Refusal
 */
export async function readMultipart(request: Request, maxFileBytes: number): Promise<Parts> {
  const contentType = request.headers.get('content-type');
  const boundary = boundaryIn(contentType);
  const tooLarge = () => refusal('TooLarge', `The file is larger than the limit of ${maxFileBytes} bytes.`);
  const maxPartBytes = Math.max(maxFileBytes, LIMITS.jsonBytes);

  /** Each part that begins gets room of its own, and more of it if it is encoded. */
  function raise(start: Uint8Array): number {
    const last = split(start, boundary).parts.at(-1) ?? start;
    const limit = last.byteOffset + maxPartBytes * (isEncoded(last) ? ENCODED_GROWTH : 1) + FRAMING_BYTES;
    if (start.length > limit) throw tooLarge();
    return limit;
  }

  const body = await readBody(request, { bytes: maxPartBytes + FRAMING_BYTES, raise });
  const { json, file } = parseMultipart(body, contentType);
  if (file && file.bytes.length > maxFileBytes) throw tooLarge();
  if (json && json.bytes.length > LIMITS.jsonBytes)
    throw refusal('TooLarge', `The JSON part is larger than the limit of ${LIMITS.jsonBytes} bytes.`);
  return { json, file };
}
