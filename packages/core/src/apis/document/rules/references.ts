// Validators of the documents that an order or a complaint refers to. The ordering and ticket APIs each bind them.
import type { RuleContext } from '../../../base/rulebook/context.ts';
import { defineRule, type Finding, type Findings } from '../../../base/rulebook/rule.ts';
import { referredId } from '../../../base/wire/common.ts';
import { quote } from '../../../base/wire/json.ts';
import {
  belongsTo,
  documents,
  mimeTypeOf,
  pagesOf,
  sizeOf,
  typeOf,
  withAttachment,
  type DocumentFact,
} from '../codecs.ts';
import { PDF } from '../dictionaries.ts';
import { documentSpecifications, overLimit, type DocumentSpecification, type DocumentUse } from '../specification.ts';

type References = readonly { id?: string | number; href?: string }[] | null;

/** An order names documents by their ids, and a complaint by the ids of their attachments. */
export interface NamesDocuments {
  documents?: References;
  attachment?: References;
}

export interface NamedDocument {
  /** The id as it appears in the request. */
  id: string;
  pointer: string;
  /** Undefined if the sender has no such document. */
  document: DocumentFact | undefined;
}

/** Looks up each document that the body refers to. Another operator's document is treated as missing. */
export function namedDocuments(context: RuleContext<NamesDocuments>, body = context.body): NamedDocument[] {
  const lookUp = (field: keyof NamesDocuments, find: (id: string) => DocumentFact | undefined) =>
    (body[field] ?? []).map((reference, index) => {
      const id = referredId(reference);
      const found = find(id);
      return {
        id,
        pointer: `/${field}/${index}/${reference.id === undefined ? 'href' : 'id'}`,
        document: found && belongsTo(found, context.sender) ? found : undefined,
      };
    });
  return [
    ...lookUp('documents', (id) => context.one(documents, id)),
    ...lookUp('attachment', (id) => context.all(documents, withAttachment(id))[0]),
  ];
}

/** A finding about a document, without the pointer to the request field that refers to it. */
type DocumentFinding = Omit<Finding, 'pointer'>;

const USES = { order: 'an order', complaint: 'a complaint', financialComplaint: 'a financial complaint' };

function checkSuitability(document: DocumentFact, specification: DocumentSpecification | undefined, use: DocumentUse) {
  const [type, mimeType] = [quote(typeOf(document)), mimeTypeOf(document)];
  if (!specification?.suits.includes(use))
    return { variant: 2, hint: `A document of type ${type} does not suit ${USES[use]}.`, assumed: true };
  if (specification.mimeTypes.some((allowed) => allowed === mimeType)) return undefined;
  return {
    variant: 3,
    hint: `A document of type ${type} must be ${specification.mimeTypes.join(' or ')}, not ${quote(mimeType)}.`,
    // The specification names a required format only for the documents of orders.
    assumed: use !== 'order' || mimeType === PDF,
  };
}

/** Returns a finding if a file exceeds the size limit or the page limit of its document type. */
function checkLimits(
  document: DocumentFact,
  { maxBytes, maxPages }: DocumentSpecification,
): DocumentFinding | undefined {
  function over(variant: number, found: number, most: number, unit: 'bytes' | 'pages') {
    const hint = overLimit(found, most, unit);
    return hint === undefined ? undefined : { variant, values: [String(most)], hint, assumed: true };
  }
  return over(4, sizeOf(document), maxBytes, 'bytes') ?? over(5, pagesOf(document), maxPages, 'pages');
}

function findings(context: RuleContext<NamesDocuments>, use: DocumentUse, limits?: typeof checkLimits): Finding[] {
  function findingFor(document: DocumentFact | undefined): DocumentFinding | undefined {
    const wanted = use === 'order' ? 'its id' : 'the id of its attachment';
    if (!document) return { variant: 1, hint: `You have no such document: upload it first, and send ${wanted}.` };
    const specification = context.one(documentSpecifications, typeOf(document));
    return checkSuitability(document, specification, use) ?? (specification && limits?.(document, specification));
  }
  return namedDocuments(context).flatMap(({ id, pointer, document }) => {
    const finding = findingFor(document);
    return finding ? [{ ...finding, pointer, values: [id, ...(finding.values ?? [])] }] : [];
  });
}

export const documentsAndAttachments = defineRule(
  'ValidateDocumentsAndAttachments',
  [
    'Wskazano instancje dokumentu, która nie istnieje w ewidencji (<<documents.id>>/<<attachment.id>>)',
    'Nieprawidłowa specyfikacja dokumentu (<<documents.id>>/<<attachment.id>>) dla modyfikowanego zamówienia/zgłoszenia',
    'Nieprawidłowe mime-type dokumentu (<<documents.id>>/<<attachment.id>>) dla modyfikowanego zamówienia/zgłoszenia',
    'Przekroczono maksymalna wartość wielkości pliku (<<documents.id>>/<<attachment.id>>). Maksymalna wielkość to <dedykowany_parametr_systemowy>',
    'Przekroczono maksymalna liczbe stron pliku (<<documents.id>>/<<attachment.id>>). Maksymalna liczba stron to <dedykowany_parametr_systemowy>',
  ],
  'Each document that is named exists, has a type and a format that suit the request, and is within the size and page limits.',
);

export const checkDocumentsAndAttachments = (context: RuleContext<NamesDocuments>, use: DocumentUse): Findings =>
  findings(context, use, checkLimits);

export const documentsAndAttachmentsWdr = defineRule(
  'ValidateDocumentsAndAttachmentsWdr',
  [
    'Wskazano instancję dokumentu, która nie istnieje w ewidencji (<<documents.id>>/<<attachment.id>>)',
    'Nieprawidłowa specyfikacja załączonego dokumentu (<<documents.id>>/<<attachment.id>>)',
    'Nieprawidłowe mime-type załączonego dokumentu (<<documents.id>>/<<attachment.id>>)',
    'Nie udało się zwalidować dokumentu przekazanego w komunikacie',
  ],
  'Each document that is named exists, and has a type and a format that suit the request.',
);

export const checkDocumentsAndAttachmentsWdr = (context: RuleContext<NamesDocuments>, use: DocumentUse): Findings =>
  findings(context, use);

export const documentsAndAttachmentsLimitWdr = defineRule(
  'ValidateDocumentsAndAttachmentsLimitWdr',
  'W ramach jednego żądania nie jest możliwe wskazanie tak dużej liczby dokumentów lub załączników',
  'The request names no more documents or attachments than the limit.',
);

export function checkDocumentsAndAttachmentsLimitWdr({ body, policy }: RuleContext<NamesDocuments>): Findings {
  const count = (body.documents?.length ?? 0) + (body.attachment?.length ?? 0);
  const most = policy.document.maxPerRequest;
  return (
    count > most && {
      pointer: body.documents?.length ? '/documents' : '/attachment',
      hint: `Name at most ${most} documents, not ${count}.`,
      assumed: true,
    }
  );
}
