// From the client's request to HTTP, and from a response back.
import type { Operation } from '@mwdk/core/rulebook/operation.ts';
import type { FilePart } from '@mwdk/core/rulebook/situation.ts';
import { jsonTypeFor, withCharset } from '../content/media-type.ts';

export function encodeContent(
  operation: Operation,
  { body }: { body?: unknown; file?: FilePart },
): { body?: BodyInit; headers?: Record<string, string> } {
  if (body === undefined) return {};
  return { body: JSON.stringify(body), headers: { 'Content-Type': withCharset(jsonTypeFor(operation.method)) } };
}

/** A body that is not JSON gives undefined. */
export async function decodeContent(response: Response): Promise<{ body?: unknown; file?: FilePart }> {
  const text = await response.text();
  try {
    return { body: JSON.parse(text) };
  } catch {
    return {};
  }
}
