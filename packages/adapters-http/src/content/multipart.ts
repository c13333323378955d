// multipart/mixed with a JSON part and a file part, in both directions.
import type { FilePart } from '@mwdk/core/rulebook';
import { digest, LIMITS, quote, refusal } from '@mwdk/core/wire';
import {
  MaxFileSizeExceededError,
  MaxPartsExceededError,
  MultipartParseError,
  MultipartParser,
  type MultipartPart,
} from '@remix-run/multipart-parser';
import { concatBytes } from './bytes.ts';
import { fileOf, headersOf } from './file-headers.ts';
import { JSON_TYPE, parseMediaType, withCharset } from './media-type.ts';

export const MULTIPART_TYPE = 'multipart/mixed';

const MAX_PARTS = 2;
/** Room for delimiters and the parts' headers. */
const FRAMING_BYTES = 32 * 1024;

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

function partOf(part: MultipartPart): FilePart {
  try {
    const { headers } = part;
    return fileOf(part.bytes, (name) => headers[name]);
  } catch {
    throw refusal('MalformedMessage', "A part's headers are not valid UTF-8.");
  }
}

function explain(error: MultipartParseError, boundary: string) {
  if (error instanceof MaxPartsExceededError)
    return refusal('MalformedMessage', `Send at most ${MAX_PARTS} parts: the JSON and one file.`);
  return refusal(
    'MalformedMessage',
    `${error.message}. Each part starts with the line ${quote(`--${boundary}`)}, its headers and an empty line; ` +
      `the body ends with ${quote(`--${boundary}--`)}; and these lines end in CRLF.`,
  );
}

/**
 * Reads the parts, in either order, and stops with a 413 as soon as the file passes its limit.
 * @throws Refusal
 */
export async function readMultipart(
  message: Request | Response,
  maxFileBytes: number,
): Promise<{ json?: FilePart; file?: FilePart }> {
  const boundary = parseMediaType(message.headers.get('content-type')).parameters.get('boundary');
  if (!boundary || !/^[ -~]{1,70}$/.test(boundary))
    throw refusal('InvalidHeader', `${MULTIPART_TYPE} needs a boundary of 1 to 70 ASCII characters.`, 'Content-Type');
  const tooLarge = () => refusal('TooLarge', `The file is larger than the limit of ${maxFileBytes} bytes.`);
  let room = maxFileBytes + LIMITS.jsonBytes + FRAMING_BYTES;
  if (Number(message.headers.get('content-length')) > room) throw tooLarge();

  const maxFileSize = Math.max(maxFileBytes, LIMITS.jsonBytes);
  const parser = new MultipartParser(boundary, { maxFileSize, maxParts: MAX_PARTS, maxTotalSize: Infinity });
  const reader = message.body?.getReader();
  const parts: FilePart[] = [];
  let empty = true;
  try {
    for (let read = await reader?.read(); read && !read.done; read = await reader?.read()) {
      empty &&= read.value.length === 0;
      if ((room -= read.value.length) < 0) throw tooLarge();
      for (const part of parser.write(read.value)) parts.push(partOf(part));
    }
    if (!empty) parser.finish();
  } catch (error) {
    if (error instanceof MaxFileSizeExceededError) throw tooLarge();
    throw error instanceof MultipartParseError ? explain(error, boundary) : error;
  }

  // If there are two parts and neither is declared as JSON, the first is taken to be the JSON.
  const declared = parts.find(({ contentType }) => parseMediaType(contentType).type === JSON_TYPE);
  const json = declared ?? (parts.length > 1 ? parts[0] : undefined);
  const file = parts.find((part) => part !== json);
  if (file && file.bytes.length > maxFileBytes) throw tooLarge();
  if (json && json.bytes.length > LIMITS.jsonBytes)
    throw refusal('TooLarge', `The JSON part is larger than the limit of ${LIMITS.jsonBytes} bytes.`);
  return { json, file };
}
