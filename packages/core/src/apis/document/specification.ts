import type { Table } from '../../base/rulebook/table.ts';
import { id, integer, label, list, oneOf, struct, type TypeOf } from '../../base/wire/shape.ts';
import { MIME_TYPES } from './dictionaries.ts';

export const documentSpecificationCodec = struct({
  id,
  name: label(256),
  version: label(50),
  /** What a document of this type may be attached to. */
  suits: list(oneOf('order', 'complaint', 'financialComplaint')),
  mimeTypes: list(oneOf(...MIME_TYPES)),
  maxBytes: integer(1),
  /** The page limit, which applies only to a PDF. */
  maxPages: integer(1),
});

/** One type of document, as the service has configured it. */
export type DocumentSpecification = TypeOf<typeof documentSpecificationCodec>;
export type DocumentUse = DocumentSpecification['suits'][number];

export const documentSpecifications: Table<DocumentSpecification> = { name: 'documentSpecifications' };

/** Returns an English hint if a file exceeds a limit, and otherwise undefined. */
export const overLimit = (found: number, most: number, unit: 'bytes' | 'pages'): string | undefined =>
  found > most ? `The file has ${found} ${unit}, and the limit is ${most}.` : undefined;

export const TEN_MEGABYTES = 10 * 1024 * 1024;
