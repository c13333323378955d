// From HTTP to the simulator's request, and from its answer back to HTTP.
import type { ApiAnswer, Policy } from '@mwdk/core';
import { conventionsOf, type FilePart, type Operation } from '@mwdk/core/rulebook';
import { LIMITS, quote, refusal } from '@mwdk/core/wire';
import type { Context } from 'hono';
import { parseJson, readBody, readJson, requireJsonType } from '../content/body.ts';
import { headersOf } from '../content/file-headers.ts';
import { JSON_TYPE, jsonTypeFor, parseMediaType, withCharset } from '../content/media-type.ts';
import { encodeMultipart, MULTIPART_TYPE, readMultipart } from '../content/multipart.ts';

interface Content {
  body?: unknown;
  file?: FilePart;
}

async function readParts(request: Request, maxFileBytes: number): Promise<Content> {
  const contentType = request.headers.get('content-type');
  if (contentType === null && (await readBody(request, { bytes: maxFileBytes })).length === 0) return {};
  if (parseMediaType(contentType).type !== MULTIPART_TYPE) {
    throw refusal(
      'UnsupportedMediaType',
      `Send "Content-Type: ${MULTIPART_TYPE}; boundary=…", with a JSON part and a file part, not ${contentType ? quote(contentType) : 'none'}.`,
    );
  }
  const { json, file } = await readMultipart(request, maxFileBytes);
  if (json) requireJsonType(json.contentType, JSON_TYPE);
  return { body: json && parseJson(json.bytes), file };
}

/** The check for a profile that requires no charset. It allows a missing type, as TMF646's example of a hub has none. */
function requireSomeJson(header: string | null, expected: string): void {
  if (header === null || [JSON_TYPE, expected].includes(parseMediaType(header).type)) return;
  throw refusal('UnsupportedMediaType', `Send "Content-Type: ${JSON_TYPE}", not ${quote(header)}.`);
}

/** The part of `context.env` that @hono/node-server provides. */
type NodeBindings = { incoming?: { readableDidRead?: boolean; headers?: Record<string, unknown> } } | undefined;

/** Tells whether Node's HTTP parser enforces the request's Content-Length. In any other request, that header may be false. */
function hasFixedLength({ req, env }: Context): boolean {
  const { headers, readableDidRead } = (env as NodeBindings)?.incoming ?? {};
  if (!headers || readableDidRead !== false) return false;
  // A middleware may have replaced a compressed body with the inflated one.
  if (headers['transfer-encoding'] || headers['content-encoding']) return false;
  return headers['content-length'] === req.raw.headers.get('content-length');
}

export async function readContent(context: Context, operation: Operation, policy: Policy): Promise<Content> {
  const request = context.req.raw;
  if (!operation.request) return {};
  if (operation.multipart) return readParts(request, operation.maxFileBytes?.(policy) ?? LIMITS.fileBytes);
  const contentType = request.headers.get('content-type');
  const requireType = conventionsOf(operation).strictContentType ? requireJsonType : requireSomeJson;
  if (contentType !== null) requireType(contentType, jsonTypeFor(operation.method));
  const bytes = await readBody(request, { bytes: LIMITS.jsonBytes }, hasFixedLength(context));
  // A request with neither a body nor a type is refused later for its missing body, not here for its type.
  if (contentType === null && bytes.length > 0) requireType(contentType, jsonTypeFor(operation.method));
  return { body: parseJson(bytes) };
}

export function toResponse({ status, headers, body, file }: ApiAnswer): Response {
  if (file && body === undefined) {
    // The file was uploaded by a user, so a browser must not guess that it is HTML and run it.
    const fileHeaders = { ...headers, ...headersOf(file), 'X-Content-Type-Options': 'nosniff' };
    return new Response(file.bytes as Uint8Array<ArrayBuffer>, { status, headers: fileHeaders });
  }
  if (file) {
    const parts = encodeMultipart(body, file);
    return new Response(parts.body, { status, headers: { ...headers, 'Content-Type': parts.contentType } });
  }
  if (body === undefined) return new Response(null, { status, headers });
  return new Response(JSON.stringify(body), {
    status,
    headers: { 'Content-Type': withCharset(JSON_TYPE), ...headers },
  });
}

/** Parses the body of a control call. The simulator checks each input itself, so it is only cast to the expected type. */
export const inputOf = async <Input>(context: Context) => (await readJson(context.req.raw, LIMITS.jsonBytes)) as Input;
