// The validators refuse most bad documents when the order is placed. These rules also catch a document that changes
// between then and verification.
import { quote } from '../../../base/wire/json.ts';
import { mimeTypeOf, pagesOf, sizeOf, typeOf, type DocumentFact } from '../../document/codecs.ts';
import { PDF } from '../../document/dictionaries.ts';
import { namedDocuments } from '../../document/rules/references.ts';
import { documentSpecifications } from '../../document/specification.ts';
import type { VerificationContext } from './context.ts';
import { rejectOrder } from './rejection.ts';

const when = {
  text: 'the order has documents',
  holds: ({ body }: VerificationContext) => Boolean(body.documents?.length),
};

/** Runs `faultOf` on each of the order's documents. `faultOf` returns a hint if the document is wrong. */
const eachDocument =
  (faultOf: (document: DocumentFact, context: VerificationContext) => string | false) =>
  (context: VerificationContext) =>
    namedDocuments(context).flatMap(({ pointer, document }) => {
      const hint = document && faultOf(document, context);
      return hint ? [{ pointer, hint }] : [];
    });

const pagesIn = (context: VerificationContext, counts: (document: DocumentFact) => boolean) =>
  namedDocuments(context).reduce(
    (sum, { document }) => sum + (document && counts(document) ? pagesOf(document) : 0),
    0,
  );

export const documentVerification = [
  rejectOrder(
    '1033',
    'Each document exists, and the operator uploaded it.',
    (context) =>
      namedDocuments(context)
        .filter(({ document }) => !document)
        .map(({ id, pointer }) => ({ pointer, hint: `You have no document ${quote(id)}. Upload it first.` })),
    { when },
  ),
  rejectOrder(
    '1034',
    'Each document is of a type that suits an order.',
    eachDocument(
      (document, context) =>
        !context.one(documentSpecifications, typeOf(document))?.suits.includes('order') &&
        `A document of the type ${typeOf(document)} is not for orders. Remove it.`,
    ),
    { when, assumed: true },
  ),
  rejectOrder(
    '1030',
    'Each file is a PDF.',
    eachDocument((document) => mimeTypeOf(document) !== PDF && `The file is ${mimeTypeOf(document)}. Upload a PDF.`),
    { when },
  ),
  rejectOrder(
    '1032',
    'No file is larger than the limit.',
    eachDocument((document, { policy: { review: limits } }) => {
      const size = sizeOf(document);
      return size > limits.maxFileBytes && `The file has ${size} bytes, and may have ${limits.maxFileBytes}.`;
    }),
    { when, assumed: true },
  ),
  rejectOrder(
    '1031',
    'No file has more pages than the limit.',
    eachDocument((document, { policy: { review: limits } }) => {
      const pages = pagesOf(document);
      return pages > limits.maxFilePages && `The file has ${pages} pages, and may have ${limits.maxFilePages}.`;
    }),
    { when, assumed: true },
  ),
  rejectOrder(
    '1029',
    'No document has failed its verification or been deleted.',
    eachDocument(
      ({ lifecycleState: state }) =>
        (state === 'failed' || state === 'deleted') && `The document's state is ${state}. Upload it again.`,
    ),
    { when },
  ),
  rejectOrder(
    '1004',
    'All the documents together have no more pages than the limit.',
    (context) => {
      const [pages, most] = [pagesIn(context, () => true), context.policy.review.maxOrderPages];
      return (
        pages > most && { pointer: '/documents', hint: `The documents have ${pages} pages, and may have ${most}.` }
      );
    },
    { when, assumed: true },
  ),
  rejectOrder(
    '1035',
    'The documents that the technician prints have no more pages than the limit.',
    (context) => {
      const { unprintedDocuments, maxPrintedPages: most } = context.policy.review;
      const pages = pagesIn(context, (document) => !unprintedDocuments.includes(typeOf(document)));
      return (
        pages > most && { pointer: '/documents', hint: `There are ${pages} pages to print, and the limit is ${most}.` }
      );
    },
    { when, assumed: true },
  ),
];
