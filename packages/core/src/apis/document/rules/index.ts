import type { RuleContext } from '../../../base/rulebook/context.ts';
import { binder, defineRule, defineWarning } from '../../../base/rulebook/rule.ts';
import { checkRecipient, recipientExists } from '../../../base/rulebook/shared-rules.ts';
import { WIRE_FAULTS } from '../../../base/wire/error.ts';
import { quote } from '../../../base/wire/json.ts';
import { day } from '../../../base/wire/shape.ts';
import { belongsTo, documents, type DocumentRequest } from '../codecs.ts';
import { withOffset } from '../days.ts';
import { PDF } from '../dictionaries.ts';
import { isEncrypted } from '../pdf/scan.ts';
import { documentSpecifications, overLimit } from '../specification.ts';
import { checkQuery, documentQuery } from './query.ts';

type UploadContext = RuleContext<DocumentRequest>;

const specificationIn = (context: UploadContext) =>
  context.one(documentSpecifications, context.body.documentSpecification.id);

/** Returns a check that compares an optional field of `documentSpecification` with the configured document type. */
const sameAsSpecified =
  (field: 'name' | 'version', normalise = (value: string) => value) =>
  (context: UploadContext) => {
    const sent = context.body.documentSpecification[field];
    if (sent === undefined) return undefined;
    const expected = specificationIn(context)?.[field];
    const pointer = `/documentSpecification/${field}`;
    if (expected === undefined) return { pointer, hint: `No specification has this id, so no ${field} fits.` };
    return (
      normalise(sent) !== normalise(expected) && { pointer, hint: `Send ${quote(expected)}, or leave ${field} out.` }
    );
  };

const upload = binder<UploadContext>();
const [status, code, tooLarge] = WIRE_FAULTS.TooLarge;

export const uploadRules = [
  upload.onRequest(
    defineRule('DocumentTooLarge', tooLarge, 'The file is no larger than 10 MB.', { status, code }),
    ({ file, policy }) => {
      const hint = overLimit(file.bytes.length, policy.document.maxFileBytes, 'bytes');
      return hint !== undefined && { pointer: '', hint };
    },
  ),
  upload.onRequest(recipientExists, checkRecipient),
  upload.onRequest(
    defineRule(
      'ValidateAttachmentNr',
      'Wymagana jest dokładnie jedna sekcja attachment',
      'There is exactly one attachment.',
    ),
    ({ body: { attachment } }) =>
      attachment.length !== 1 && {
        pointer: '/attachment',
        hint: `Send one attachment, not ${attachment.length}: each file is a document of its own.`,
      },
  ),
  upload.onRequest(
    defineRule(
      'ValidateDocumentSpecConsistency',
      'Nieprawidłowa specyfikacja dokumentu',
      'The document specification exists, and type, if it is sent, equals its id.',
    ),
    (context) => {
      const {
        type,
        documentSpecification: { id },
      } = context.body;
      if (type !== undefined && type !== id)
        return { pointer: '/type', hint: `Send ${quote(id)}, as in documentSpecification.id, or leave type out.` };
      return (
        !specificationIn(context) && {
          pointer: '/documentSpecification/id',
          hint: `There is no document type ${quote(id)}. Use a code such as "UMO" or "PZO".`,
        }
      );
    },
  ),
  upload.onRequest(
    defineRule(
      'ValidateDocumentSpecificationName',
      'Błędna nazwa specyfikacji dokumentu',
      "The specification's name, if it is sent, is the one that goes with its id.",
    ),
    sameAsSpecified('name'),
  ),
  upload.onRequest(
    defineRule(
      'ValidateDocumentSpecificationVersion',
      'Błędna wersja specyfikacji dokumentu',
      "The specification's version, if it is sent, is the active one. It is padded with zeros to three characters.",
    ),
    sameAsSpecified('version', (version) => version.padStart(3, '0')),
  ),
  upload.onRequest(
    defineWarning(
      'PdfNotEncrypted',
      'Błąd funkcjonalny',
      'A PDF is not encrypted, so that its pages can be counted and printed.',
    ),
    ({ file }) =>
      isEncrypted(file.bytes) && {
        pointer: '',
        hint: 'Save the PDF with no password and no restrictions. It is encrypted, so its pages may not be checked against the limits.',
      },
    { when: { text: 'the file is a PDF', holds: ({ body }) => body.attachment[0]?.mimeType === PDF } },
  ),
];

const read = binder<RuleContext>();

const notFound = (id: string, summary: string) =>
  defineRule(id, 'Dla wskazanych kryteriów wyszukiwania nie znaleziono żądanego zasobu', summary, {
    status: 404,
    code: 60,
  });

/**
 * Returns a check that the requested document is found; a request for a list passes. The hint is the same for every
 * cause, so that it reveals nothing about another operator's documents.
 */
const missingIf = (missing: (context: RuleContext, id: string) => boolean) => (context: RuleContext) => {
  const id = context.param('id');
  const attachment = context.param('attachmentId');
  const which = attachment === undefined ? '' : ` with the attachment ${quote(attachment)}`;
  return (
    id !== undefined && missing(context, id) && { pointer: '', hint: `You have no document ${quote(id)}${which}.` }
  );
};

export const readRules = [
  read.onRequest(
    notFound('ValidateDocumentExists', 'The document exists.'),
    missingIf((context, id) => !context.one(documents, id)),
  ),
  read.onRequest(
    notFound('ValidateDocumentOwner', "The document exists and is the sender's."),
    missingIf((context, id) => {
      const document = context.one(documents, id);
      return !document || !belongsTo(document, context.sender);
    }),
  ),
  read.onRequest(
    notFound('ValidateDocumentAttachment', 'The document exists and has that attachment.'),
    missingIf((context, id) => {
      const document = context.one(documents, id);
      const attachments = document?.lifecycleState === 'deleted' ? [] : (document?.attachment ?? []);
      return !attachments.some((attachment) => attachment.id === context.param('attachmentId'));
    }),
    {
      when: { text: 'an attachment is asked for', holds: (context) => context.param('attachmentId') !== undefined },
    },
  ),
  read.onRequest(documentQuery, checkQuery),
  read.onRequest(
    defineWarning(
      'DayHasOffset',
      'Nieprawidłowa wartość parametru zapytania: creationDate',
      'A day in the creationDate filter has its offset from UTC.',
      { status: 400, code: 28 },
    ),
    ({ query: { creationDate } }) =>
      day.is(creationDate) && { pointer: '', hint: `Add the offset: creationDate=${withOffset(creationDate)}.` },
  ),
];
