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

const percentDecoded = (text: string) =>
  text
    .split(/%([\da-f]{2})/i)
    .flatMap((piece, index) => (index % 2 === 1 ? parseInt(piece, 16) : [...new TextEncoder().encode(piece)]));

/**
 * Returns the name in `filename*`, or in the numbered pieces `filename*0`, `filename*1*`… (RFC 2231). A piece whose name
 * ends in a star is percent-encoded, and the first such piece names the charset.
 */
function extendedNameIn(parameters: ReadonlyMap<string, string>): string | undefined {
  const bytes: number[][] = [];
  let charset = 'utf-8';
  for (let index = 0; ; index++) {
    const encoded = parameters.get(`filename*${index}*`) ?? (index === 0 ? parameters.get('filename*') : undefined);
    const plain = parameters.get(`filename*${index}`);
    if (encoded !== undefined) {
      const [prefix = '', named] = (index === 0 && /^([^']*)'[^']*'/.exec(encoded)) || [];
      charset = named || charset;
      bytes.push(percentDecoded(encoded.slice(prefix.length)));
    } else if (plain !== undefined) bytes.push([...new TextEncoder().encode(plain)]);
    else break;
  }
  try {
    return new TextDecoder(charset, { fatal: true }).decode(Uint8Array.from(bytes.flat())) || undefined;
  } catch {
    // The charset is unknown, or the name is not in it. A plain `filename` may still be there.
    return undefined;
  }
}

/** Describes a file by the headers that it came with. A missing header leaves its field out. */
export function fileOf(bytes: Uint8Array, header: (name: string) => string | null | undefined): FilePart {
  const contentType = header('content-type');
  const { type: disposition, parameters } = parseMediaType(header('content-disposition'));
  const name = extendedNameIn(parameters) ?? parameters.get('filename');
  return {
    bytes,
    ...(name !== undefined && { name }),
    ...(contentType && { contentType }),
    ...(disposition && { disposition }),
  };
}
