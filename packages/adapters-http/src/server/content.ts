// From HTTP to the simulator's request, and from its answer back to HTTP.
import type { ApiAnswer } from '@mwdk/core';
import type { Operation } from '@mwdk/core/rulebook/operation.ts';
import type { FilePart } from '@mwdk/core/rulebook/situation.ts';
import { LIMITS } from '@mwdk/core/wire/limits.ts';
import { parseJson, readBytes, requireJsonType } from '../content/body.ts';
import { JSON_TYPE, jsonTypeFor, withCharset } from '../content/media-type.ts';

export async function readContent(
  request: Request,
  operation: Operation,
): Promise<{ body?: unknown; file?: FilePart }> {
  if (!operation.request) return {};
  const contentType = request.headers.get('content-type');
  if (contentType !== null) requireJsonType(contentType, jsonTypeFor(operation.method));
  const bytes = await readBytes(request, LIMITS.jsonBytes);
  // No body and no type is a missing body, not a wrong type.
  if (contentType === null && bytes.length > 0) requireJsonType(contentType, jsonTypeFor(operation.method));
  return { body: parseJson(bytes) };
}

export function toResponse({ status, headers, body }: ApiAnswer): Response {
  if (body === undefined) return new Response(null, { status, headers });
  return new Response(JSON.stringify(body), {
    status,
    headers: { 'Content-Type': withCharset(JSON_TYPE), ...headers },
  });
}
