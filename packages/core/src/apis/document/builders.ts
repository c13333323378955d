import { characteristics } from '../../base/wire/common.ts';
import type { DocumentRequest } from './codecs.ts';
import { PDF, type DocumentType, type MimeType } from './dictionaries.ts';

export interface DocumentOptions {
  /** Your UKE id. */
  operator: string;
  /** A code of `dictionaries.documentType`, or of your own world. */
  type: DocumentType | (string & {});
  /** At most 50 characters. */
  fileName: string;
  /** Default: application/pdf. */
  mimeType?: MimeType;
  /** Default: the file's name. */
  name?: string;
  description?: string;
  characteristics?: Readonly<Record<string, string>>;
}

/** The JSON part of `POST document`. */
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
