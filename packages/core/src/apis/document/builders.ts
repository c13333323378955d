import { characteristics } from '../../base/wire/common.ts';
import type { DocumentRequest } from './codecs.ts';
import { PDF, type DocumentType, type MimeType } from './dictionaries.ts';

/** The options of `buildDocument`. */
export interface DocumentOptions {
  /** Your UKE id. */
  operator: string;
  /** A code of `dictionaries.documentType`, or of your own world. */
  type: DocumentType | (string & {});
  /** The name of the file, of at most 50 characters. */
  fileName: string;
  /** The media type of the file. Default: `application/pdf`. */
  mimeType?: MimeType;
  /** The name of the document. Default: the name of the file. */
  name?: string;
  /** A description of the document. */
  description?: string;
  /** The document's characteristics, by name. */
  characteristics?: Readonly<Record<string, string>>;
}

/**
 * Builds the JSON part of `POST document`, which describes the file that you upload.
 * @example
 * const request = buildDocument({ operator: '4', type: 'DRA', fileName: 'opis.txt', mimeType: 'text/plain' });
 * await client.documents.upload(request, new TextEncoder().encode('Brak sygnału od wtorku.'));
 */
export const buildDocument = ({
  operator,
  type,
  fileName,
  mimeType = PDF,
  ...more
}: DocumentOptions): DocumentRequest => ({
  '@type': 'WHDocument',
  name: more.name ?? fileName,
  ...(more.description !== undefined && { description: more.description }),
  type,
  documentSpecification: { id: type, '@referredType': 'DocumentSpecification' },
  attachment: [{ '@type': 'Attachment', name: fileName, mimeType }],
  relatedParty: [{ id: operator, role: 'owner', '@referredType': 'Organization' }],
  ...(more.characteristics && {
    documentCharacteristic: characteristics('DocumentCharacteristic', more.characteristics),
  }),
});
