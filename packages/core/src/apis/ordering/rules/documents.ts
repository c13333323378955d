// The documents that an order names. A "…Wdr" twin asks the document repository, and finds the same.
import {
  checkDocumentsAndAttachments,
  checkDocumentsAndAttachmentsLimitWdr,
  checkDocumentsAndAttachmentsWdr,
  documentsAndAttachments,
  documentsAndAttachmentsLimitWdr,
  documentsAndAttachmentsWdr,
  namedDocuments,
  type NamesDocuments,
} from '../../document/checks.ts';
import { typeOf } from '../../document/codecs.ts';
import type { Knowledge } from '../../../base/rulebook/facts.ts';
import { defineRule, type Findings } from '../../../base/rulebook/rule.ts';
import type { Situation } from '../../../base/rulebook/situation.ts';
import type { Line, SentLine } from '../lines.ts';
import { GOODS, HARDWARE, patch, post, type Patching, type Placing, type Topic } from './binding.ts';
import { adds, ofType, repeats } from './questions.ts';

const UNMET =
  'W przypadku przedmiotu zamówienia o specyfikacji <orderItem.product.productSpecification.id> nie został spełniony warunek wymagalności dokumentu';
const ONLY_POT = 'Możliwe jest wskazanie jedynie dokumentu o specyfikacji POT';
const UNVERIFIED = 'Nie udało się zwalidować dokumentu przekazanego w komunikacie';

const NEEDS_ONE = 'An order that adds a product that needs a document names at least one.';
const availability = [
  defineRule('ValidateAvailabilityOfDocuments', UNMET, NEEDS_ONE),
  defineRule('ValidateAvailabilityOfDocumentsWdr', [UNMET, UNVERIFIED], NEEDS_ONE),
];

const TASK_TAKES_POT =
  'An order that adds a task, and has no DEVICE or EQUIPMENT line, names only documents of type POT.';
const onlyPot = [
  defineRule('ValidatePOTDocument', ONLY_POT, TASK_TAKES_POT),
  defineRule('ValidatePOTDocumentWdr', [ONLY_POT, UNVERIFIED], TASK_TAKES_POT),
];

const status = defineRule(
  'ValidateDocumentsStatusWdr',
  [UNVERIFIED, 'Nieprawidłowy status dokumentu (<<documents.id>>)'],
  'Each document that is named has passed its checks: its state is completed.',
);

function checkAvailable(line: SentLine, { policy }: Knowledge, count: () => number | undefined): Findings {
  const needsOne = policy.orderRules.needDocument.some(
    (name) => name === line.productType || name === line.specification,
  );
  if (!adds(line) || !needsOne || count()) return undefined;
  return {
    pointer: '/documents',
    fromRoot: true,
    values: [line.specification],
    hint: `Adding ${line.specification} needs a document, such as a handover record (PZO). Upload one, and name it in documents.`,
    // The text demands a document for EQUIPMENT, and is silent on the rest.
    assumed: line.productType !== 'EQUIPMENT',
  };
}

const checkSent = (line: Line, situation: Placing) =>
  checkAvailable(line, situation, () => situation.body.documents?.length);
const checkSentOrStored = (line: SentLine, situation: Patching) =>
  checkAvailable(line, situation, () => (situation.body.documents ?? situation.current.documents)?.length);

/** Those that exist: another rule reports the rest. */
const foundDocuments = (situation: Situation<NamesDocuments>) =>
  namedDocuments(situation).flatMap(({ document, ...named }) => (document ? [{ ...named, document }] : []));

const checkStatus = (situation: Situation<NamesDocuments>): Findings =>
  foundDocuments(situation).flatMap(({ id, pointer, document: { lifecycleState: state } }) => {
    if (state === 'completed') return [];
    return state === 'failed' || state === 'deleted'
      ? { variant: 2, pointer, values: [id], hint: `The document is ${state}. Upload another.` }
      : { variant: 1, pointer, values: [], hint: `The document is still ${state}. Wait until it is completed.` };
  });

const checkOnlyPot = (line: Line, situation: Placing, lines: readonly Line[]): Findings =>
  adds(line) &&
  ofType(lines, HARDWARE).length === 0 &&
  foundDocuments(situation)
    .filter(({ document }) => typeOf(document) !== 'POT')
    .map(({ pointer, document }) => ({
      pointer,
      fromRoot: true,
      hint: `A task with no device takes only a confirmation of installation (POT), not ${typeOf(document)}.`,
    }));

const checkWdr = (situation: Situation<NamesDocuments>) => checkDocumentsAndAttachmentsWdr(situation, 'order');

export const documents: Topic = {
  post: [
    post.onRequest(
      defineRule(
        'ValidateDocumentOrderItemExists',
        'Brak instalacji urządzenia, sprzętu lub zadania dodatkowego - sekcja dokumentów musi być pusta',
        'Only an order that adds a DEVICE, EQUIPMENT or an additional task names documents.',
      ),
      ({ body }, lines) =>
        Boolean(body.documents?.length) &&
        !ofType(lines, [...HARDWARE, 'ADDITIONALTASK']).some(adds) && {
          pointer: '/documents',
          hint: 'Remove documents: the order adds no device and no task.',
        },
    ),
    post.onRequest(documentsAndAttachmentsLimitWdr, checkDocumentsAndAttachmentsLimitWdr),
    post.onRequest(documentsAndAttachmentsWdr, checkWdr),
    post.onRequest(status, checkStatus),
    post.onRequest(
      defineRule(
        'ValidateDocumentsNumber',
        'W ramach jednego zamówienia nie jest możliwe wskazanie dwóch dokumentów o tej samej specyfikacji',
        'No two documents are of one type.',
      ),
      (situation) =>
        (situation.body.documents?.length ?? 0) > 1 &&
        repeats(foundDocuments(situation), ({ document }) => typeOf(document)).map(({ pointer, document }) => ({
          pointer,
          hint: `An earlier document is of type ${typeOf(document)} too. Keep one, or join them in one file.`,
        })),
    ),
    ...availability.map((rule) => post.onItem(rule, checkSent, { productTypes: GOODS })),
    ...onlyPot.map((rule) => post.onItem(rule, checkOnlyPot, { productTypes: ['ADDITIONALTASK'] })),
  ],
  patch: [
    patch.onRequest(documentsAndAttachmentsLimitWdr, checkDocumentsAndAttachmentsLimitWdr),
    patch.onRequest(documentsAndAttachments, (situation) => checkDocumentsAndAttachments(situation, 'order')),
    patch.onRequest(documentsAndAttachmentsWdr, checkWdr),
    patch.onRequest(status, checkStatus),
    ...availability.map((rule) => patch.onItem(rule, checkSentOrStored, { productTypes: GOODS })),
  ],
};
