// The checks of a file after its upload is accepted. The specification does not describe them, so all are assumed.
import type { FileFacts } from '../codecs.ts';
import { PDF, type MimeType } from '../dictionaries.ts';
import type { DocumentData } from '../kind.ts';
import { countPages } from '../pdf/pages.ts';
import { isEncrypted } from '../pdf/scan.ts';
import { overLimit, type DocumentSpecification } from '../specification.ts';

/**
 * The first bytes of each format. Plain text has no signature. Nor has application/vnd.ms-excel, because Windows uses
 * that type for CSV files too.
 */
const SIGNATURES: Partial<Record<MimeType, string>> = {
  'image/jpeg': '\xff\xd8\xff',
  'image/png': '\x89PNG\r\n\x1a\n',
  'image/gif': 'GIF8',
  'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet': 'PK\x03\x04',
};

function formatDefect(bytes: Uint8Array, mimeType: MimeType, pages: number | undefined): string | undefined {
  if (bytes.length === 0) return 'The file is empty.';
  if (mimeType === PDF && pages === 0) return 'The file is not a readable PDF: it is broken or has no pages.';
  const start = String.fromCharCode(...bytes.subarray(0, 8));
  return start.startsWith(SIGNATURES[mimeType] ?? '') ? undefined : `The file's content is not ${mimeType}.`;
}

function factsOfFile(bytes: Uint8Array, mimeType: MimeType): FileFacts {
  const size = bytes.length;
  if (mimeType !== PDF) return { size, pages: 0 };
  const pages = countPages(bytes);
  return isEncrypted(bytes) ? { size, encrypted: true, ...(pages > 0 && { pages }) } : { size, pages };
}

export function inspectFile(bytes: Uint8Array, mimeType: MimeType, specification: DocumentSpecification): DocumentData {
  const facts = factsOfFile(bytes, mimeType);
  const defect =
    formatDefect(bytes, mimeType, facts.pages) ??
    overLimit(facts.size, specification.maxBytes, 'bytes') ??
    overLimit(facts.pages ?? 0, specification.maxPages, 'pages');
  return { ...facts, defect };
}
