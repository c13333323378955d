// A file's name, type and disposition, to and from the headers of a part or of a whole response.
import type { FilePart } from '@mwdk/core/rulebook';
import { parseMediaType } from './media-type.ts';

export const BINARY_TYPE = 'application/octet-stream';

const printable = (text: string) => text.replace(/[^ -~]/gu, '_');

const percentEncoded = (text: string) =>
  [...new TextEncoder().encode(text)]
    .map((byte) => [String.fromCharCode(byte), byte.toString(16).toUpperCase().padStart(2, '0')])
    .map(([character = '', hex]) => (/[\w.-]/.test(character) ? character : `%${hex}`))
    .join('');

/** A name that is not plain ASCII also goes in `filename*` (RFC 8187), so that no name can break a header. */
export function headersOf({ name, contentType = BINARY_TYPE, disposition }: FilePart): Record<string, string> {
  const headers = { 'Content-Type': printable(contentType) };
  if (name === undefined && disposition === undefined) return headers;
  const fields = [printable(disposition ?? 'attachment')];
  if (name !== undefined) fields.push(`filename="${printable(name).replace(/["\\]/g, '\\$&')}"`);
  if (name !== undefined && name !== printable(name)) fields.push(`filename*=UTF-8''${percentEncoded(name)}`);
  return { ...headers, 'Content-Disposition': fields.join('; ') };
}

/** Decodes the value of `filename*`. */
function decodeExtended(value: string | undefined): string | undefined {
  const encoded = /^utf-8'[^']*'(.*)$/i.exec(value ?? '')?.[1];
  try {
    return encoded && decodeURIComponent(encoded);
  } catch {
    return undefined;
  }
}

/** Describes a file by the headers that it came with. A missing header leaves its field out. */
export function fileOf(bytes: Uint8Array, header: (name: string) => string | null | undefined): FilePart {
  const contentType = header('content-type');
  const { type: disposition, parameters } = parseMediaType(header('content-disposition'));
  const name = decodeExtended(parameters.get('filename*')) ?? parameters.get('filename');
  return {
    bytes,
    ...(name !== undefined && { name }),
    ...(contentType && { contentType }),
    ...(disposition && { disposition }),
  };
}
