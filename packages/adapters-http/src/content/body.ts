import { quote, refusal } from '@mwdk/core/wire';
import { concatBytes } from './bytes.ts';
import { parseMediaType, withCharset } from './media-type.ts';

/** Reads a body, and stops with a 413 as soon as it passes the limit. */
export async function readBytes(request: Request | Response, limit: number): Promise<Uint8Array> {
  const tooLarge = () => refusal('TooLarge', `The body is larger than the limit of ${limit} bytes.`);
  if (Number(request.headers.get('content-length')) > limit) throw tooLarge();
  const reader = request.body?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let read = await reader?.read(); read && !read.done; read = await reader?.read()) {
    size += read.value.length;
    if (size > limit) throw tooLarge();
    chunks.push(read.value);
  }
  return concatBytes(chunks);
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

/** Returns undefined for an empty body. */
export function parseJson(bytes: Uint8Array): unknown {
  let text: string;
  try {
    text = utf8.decode(bytes);
  } catch {
    throw refusal('MalformedMessage', 'The body is not valid UTF-8.');
  }
  try {
    return text.trim() === '' ? undefined : JSON.parse(text);
  } catch (error) {
    // The parser's own message can quote the body, and so a customer's data.
    const position = /at position \d+/.exec((error as Error).message)?.[0];
    throw refusal('MalformedMessage', `The body is not valid JSON${position ? `, ${position}` : ''}.`);
  }
}
