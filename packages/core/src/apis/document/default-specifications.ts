import { documentType, MIME_TYPES, PDF, type DocumentType } from './dictionaries.ts';
import { TEN_MEGABYTES, type DocumentSpecification, type DocumentUse } from './specification.ts';

const COMPLAINTS: Record<string, DocumentUse> = { DRA: 'complaint', DRF: 'financialComplaint' } satisfies Partial<
  Record<DocumentType, DocumentUse>
>;

/**
 * The ids, names, versions and the PDF format for orders come from the specification. The uses and limits are assumed.
 */
export const defaultDocumentSpecifications: readonly DocumentSpecification[] = Object.entries(documentType).map(
  ([type, { description }]) => ({
    id: type,
    name: description,
    version: '1',
    suits: [COMPLAINTS[type] ?? 'order'],
    mimeTypes: COMPLAINTS[type] ? MIME_TYPES : [PDF],
    maxBytes: TEN_MEGABYTES,
    maxPages: 50,
  }),
);
