import { given } from '../../base/rulebook/facts.ts';
import type { Table } from '../../base/rulebook/table.ts';
import { partyIn, referred, typed } from '../../base/wire/common.ts';
import { fixed, providerFields } from '../../base/wire/demands.ts';
import { dateTime, id, label, list, oneOf, struct, text, type ObjectOf } from '../../base/wire/shape.ts';
import { MIME_TYPES, PDF } from './dictionaries.ts';

export const DOCUMENT_STATES = ['acknowledged', 'inprogress', 'failed', 'completed', 'deleted'] as const;

const file = { name: label(50), mimeType: oneOf(...MIME_TYPES) };
const aboutFile = {
  type: text(50),
  description: text(256),
  validFor: typed('TimePeriod', { endDateTime: dateTime }, { startDateTime: dateTime }),
};

const documentSpecification = struct(
  { id, '@referredType': oneOf('DocumentSpecification') },
  { name: text(256), version: text(50) },
);
const relatedParty = list(
  struct({ id, role: fixed(label(20), 'owner'), '@referredType': oneOf('Organization') }, { name: text(50) }),
);
const details = {
  description: text(256),
  version: text(20),
  documentCharacteristic: list(typed('DocumentCharacteristic', { name: label(50), value: label(256) })),
};

const newAttachment = providerFields(typed('Attachment', file, aboutFile), 'id');

export const documentRequest = providerFields(
  typed(
    'WHDocument',
    { name: label(50), attachment: list(newAttachment), documentSpecification, relatedParty },
    { type: text(50), ...details },
  ),
  ...['id', 'href', 'lifecycleState', 'creationDate', 'lastUpdate', 'relatedObject'],
);

export const relatedObject = struct({ id, ...referred });

export const documentCodec = typed(
  'WHDocument',
  {
    id,
    href: label(),
    lifecycleState: oneOf(...DOCUMENT_STATES),
    type: id,
    creationDate: dateTime,
    lastUpdate: dateTime,
    documentSpecification,
    attachment: list(typed('Attachment', { id, ...file }, aboutFile)),
  },
  { name: text(50), relatedParty, relatedObject, ...details },
);

/** The JSON part of `POST document`. */
export type DocumentRequest = ObjectOf<typeof documentRequest>;
/** A document's metadata. Its file is downloaded separately. */
export type WHDocument = ObjectOf<typeof documentCodec>;

/** Facts about a document's file that the service knows but the API does not show. */
export interface FileFacts {
  /** In bytes. */
  size: number;
  /** 0 for a file that is not a readable PDF. Absent if encryption hides the pages. */
  pages?: number;
  /** The file is an encrypted PDF. If it has no `pages`, the page limits are not applied to it. */
  encrypted?: boolean;
}

/** A document as a GET returns it. Without `size` and `pages`, the rules that read them are undecided. */
export type DocumentFact = WHDocument & Partial<FileFacts>;

export const withAttachment = (attachment: string): string => `attachment:${attachment}`;

/** Returns the index key of an operator's documents, optionally narrowed by type, state or both. */
export const listedAs = (owner: string | undefined, type?: string, state?: string): string =>
  `list:${JSON.stringify([owner, type, state])}`;

export const documents: Table<DocumentFact> = {
  name: 'documents',
  keys({ attachment, relatedParty, type, lifecycleState: state }) {
    const owner = partyIn(relatedParty, 'owner');
    const lists = [
      listedAs(owner),
      listedAs(owner, type),
      listedAs(owner, undefined, state),
      listedAs(owner, type, state),
    ];
    return [...attachment.map((each) => withAttachment(each.id)), ...lists];
  },
};

/** Returns the document's type, such as `UMO`. */
export const typeOf = (document: WHDocument): string => document.documentSpecification.id;
export const mimeTypeOf = (document: WHDocument): string | undefined => document.attachment[0]?.mimeType;
export const sizeOf = (document: DocumentFact): number => given(document.size, 'facts.documents[].size');

/** Returns the number of pages that count towards a limit. Only a PDF has any. */
export function pagesOf(document: DocumentFact): number {
  if (mimeTypeOf(document) !== PDF) return 0;
  return given(document.pages ?? (document.encrypted ? 0 : undefined), 'facts.documents[].pages');
}

/**
 * Returns whether the operator owns the document. A document that names no owner counts as the operator's, because an
 * operator can read only its own.
 */
export const belongsTo = (document: WHDocument, operator: string): boolean =>
  (partyIn(document.relatedParty, 'owner') ?? operator) === operator;
