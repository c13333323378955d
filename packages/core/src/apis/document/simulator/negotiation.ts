// Checks that only the document API makes: of the Accept header and of the file part's type.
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
