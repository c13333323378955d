// Checks that only the document API makes: of the Accept header, of the file part's type and of `fields`.
import { headerIn, type FilePart } from '../../../base/rulebook/context.ts';
import { refusal } from '../../../base/wire/error.ts';
import { quote } from '../../../base/wire/json.ts';
import type { Call } from '../../../simulator/engine/service.ts';
import { acceptedAmong } from '../../../simulator/requests/accept.ts';

export const BINARY = 'application/octet-stream';
export const MULTIPART = 'multipart/mixed';

const essenceOf = (mediaType: string) => mediaType.replace(/;.*/, '').trim().toLowerCase();

/** Returns the first offered media type that the caller accepts, or refuses the request with 406. */
export function negotiate({ headers }: Call, offered: readonly string[]): string {
  const accept = headerIn(headers, 'Accept');
  const chosen = acceptedAmong(accept, offered);
  if (chosen) return chosen;
  throw refusal('NotAcceptable', `Accept one of ${offered.join(', ')}, not only ${quote(accept)}.`);
}

export function requireFileType({ contentType = BINARY }: FilePart, mimeType: string): void {
  if ([BINARY, mimeType].includes(essenceOf(contentType))) return;
  throw refusal('UnsupportedMediaType', `Send the file part as ${BINARY}, not as ${quote(contentType)}.`);
}

const NESTED = ['attachment', 'documentCharacteristic', 'documentSpecification', 'relatedObject', 'relatedParty'];

export function requirePlainFields({ query }: Call): void {
  const nested = query.fields?.split(',').find((name) => NESTED.includes(name.trim()));
  if (nested === undefined) return;
  const hint = `${quote(nested)} is a sub-resource or a reference, which cannot be selected. Leave fields out to get it.`;
  throw refusal('InvalidParameter', hint, 'fields');
}
