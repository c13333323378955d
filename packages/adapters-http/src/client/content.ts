// Encodes the body of a request, and decodes the body of a response.
import { conventionsOf, type FilePart, type Operation } from '@mwdk/core/rulebook';
import { parseExactJson, Refusal } from '@mwdk/core/wire';
import { fileOf } from '../content/file-headers.ts';
import { JSON_TYPE, jsonTypeFor, parseMediaType, withCharset } from '../content/media-type.ts';
import { encodeMultipart, MULTIPART_TYPE, parseMultipart } from '../content/multipart.ts';

interface Content {
  body?: unknown;
  file?: FilePart;
}

export function encodeContent(
  operation: Operation,
  { body, file }: Content,
): { body?: BodyInit; headers?: Record<string, string> } {
  if (body === undefined) return {};
  if (operation.multipart) {
    const parts = encodeMultipart(body, file);
    return { body: parts.body, headers: { 'Content-Type': parts.contentType } };
  }
  const type = conventionsOf(operation).strictContentType ? withCharset(jsonTypeFor(operation.method)) : JSON_TYPE;
  return { body: JSON.stringify(body), headers: { 'Content-Type': type } };
}

function jsonIn(bytes: Uint8Array | undefined): unknown {
  try {
    return parseExactJson(new TextDecoder().decode(bytes));
  } catch {
    return undefined;
  }
}

/** The route decides this, because the response can mislead: a text file may look like JSON, and a proxy's page like a file. */
const answersWithFile = ({ api, routes }: Operation, path: string) =>
  routes.every((route) => route.file) ||
  routes.some((route) => route.file && new RegExp(`^${api}${route.path.replace(/:\w+/g, '[^/]+')}$`).test(path));

/** If the body should be JSON and is not, `body` is undefined. */
export async function decodeContent(response: Response, operation: Operation, path: string): Promise<Content> {
  const contentType = response.headers.get('content-type');
  const bytes = new Uint8Array(await response.arrayBuffer());
  if (parseMediaType(contentType).type === MULTIPART_TYPE) {
    try {
      const { json, file } = parseMultipart(bytes, contentType);
      return { body: jsonIn(json?.bytes), file };
    } catch (error) {
      if (error instanceof Refusal) return {};
      throw error;
    }
  }
  return response.ok && answersWithFile(operation, path)
    ? { file: fileOf(bytes, (name) => response.headers.get(name)) }
    : { body: jsonIn(bytes) };
}
