// Warnings for what the description of each process demands of an order, where the validator sheet has no validator.
import { filterMap } from '../../../base/lists.ts';
import { defineWarning, type Condition, type Findings } from '../../../base/rulebook/rule.ts';
import { referredId } from '../../../base/wire/common.ts';
import { modelsOf } from '../../inventory/link-faults.ts';
import { appointmentIdOf, type SentOrder } from '../codecs.ts';
import { isSelfDelivered } from '../line-parts.ts';
import type { Line, SentLine } from '../lines.ts';
import { disconnectionLifecycle, newLineLifecycle } from '../machine.ts';
import { lineWithId } from '../patch.ts';
import { isVisitImpossible, liveLines, migrates, orderValue, ownerOf, processOf } from '../process.ts';
import { HARDWARE, patch, post, resumes, type PatchContext, type PostContext, type RuleGroup } from './binding.ts';
import { actsAsOnt, adds, lineValue, lineValuePointer, ofType, orderValuePointer } from './order-queries.ts';

const functional = (id: string, summary: string) => defineWarning(id, 'Błąd funkcjonalny', summary);
const missingField = (id: string, summary: string) =>
  defineWarning(id, 'Brak wymaganego pola zasobu', summary, { status: 400, code: 23 });

const isNewLine: Condition<PostContext> = {
  text: 'a new line',
  holds: ({ body }) => processOf(body) === newLineLifecycle,
};

// With a visit, ValidateClientExists refuses the order.
const checkCustomer = ({ body }: PostContext): Findings =>
  appointmentIdOf(body) === undefined &&
  !body.relatedParty.some(({ role }) => role === 'customer') && {
    pointer: '/relatedParty',
    hint: 'Add a Person with "role": "customer", a name and a number. Every process asks for one, even with no visit.',
  };

function checkDonor({ body }: PostContext): Findings {
  const index = migrates(body) ? -1 : body.relatedParty.findIndex(({ role }) => role === 'donor');
  return (
    index >= 0 && {
      pointer: `/relatedParty/${index}`,
      hint: 'Set additionalCategory to OWNER_CHANGE to migrate the line, or remove the donor.',
    }
  );
}

// If the order has devices and none of them is such a CPE, formal verification rejects it with 1016.
const checkSelfInstallation = ({ body }: PostContext, lines: readonly Line[]): Findings =>
  appointmentIdOf(body) === undefined &&
  !isVisitImpossible(body) &&
  ofType(lines, HARDWARE).length === 0 && {
    pointer: '/orderItem',
    hint: 'A new line with no visit needs a CPE with "accessTerminal": "true". Order one, or book a visit.',
  };

function checkOntFunction(context: PostContext, lines: readonly Line[]): Findings {
  const cpe = lines.find(({ specification }) => specification === 'CPE');
  if (!cpe || actsAsOnt(cpe) || ofType(lines, ['DEVICE']).length > 0) return undefined;
  const code = lineValue(cpe, 'modelCode');
  const model = modelsOf(context, ownerOf(context.body), 'CPE').find(({ modelCode }) => modelCode === code);
  return (
    Boolean(model?.ontTechnologies?.length) && {
      pointer: cpe.pointer + lineValuePointer(cpe, 'accessTerminal'),
      hint: `${code} has a built-in ONT, and the order has no other. Set accessTerminal to true.`,
    }
  );
}

function checkCharacteristics({ body }: PostContext): Findings {
  const process = processOf(body);
  const misplaced = (name: string, purpose: string) => [
    { pointer: orderValuePointer(body, name), hint: `Remove ${name}: it is only for ${purpose}.` },
  ];
  return [
    ...(orderValue(body, 'deactivationType') !== undefined && process !== disconnectionLifecycle
      ? misplaced('deactivationType', 'a disconnection')
      : []),
    ...(orderValue(body, 'fiberAdditionChargeAcceptance') === 'true' && process !== newLineLifecycle
      ? misplaced('fiberAdditionChargeAcceptance', 'a new line')
      : []),
  ];
}

const checkReferences = ({ sentBody }: PostContext): Findings =>
  filterMap(
    (sentBody as SentOrder).orderItem,
    ({ product }, index) =>
      !product.productSpecification && {
        pointer: `/orderItem/${index}/product/productSpecification`,
        hint: 'Add productSpecification to the reference: ValidateProductSpecification compares it with the inventory.',
      },
  );

function checkEveryLine({ current }: PatchContext, lines: readonly SentLine[]): Findings {
  const visited = lines.map(({ sent }) => sent).filter(({ appointment }) => appointment);
  const visit = visited[0]?.appointment;
  if (!visit || referredId(visit) === appointmentIdOf(current)) return undefined;
  const left = liveLines(current).filter(
    ({ id, action, appointment, product }) =>
      action === 'add' && appointment && !isSelfDelivered(product) && !lineWithId(visited, id),
  );
  return (
    left.length > 0 && {
      pointer: '/orderItem',
      hint: `Name the new visit on these lines too: ${left.map(({ id }) => id).join(', ')}.`,
    }
  );
}

export const processes: RuleGroup = {
  post: [
    post.onRequest(
      defineWarning(
        'OrderCustomerPhone',
        'Brak danych klienta.',
        "An order with no visit has the customer's name and phone number too.",
      ),
      checkCustomer,
    ),
    post.onRequest(functional('DonorOnlyInMigration', 'Only a migration names a donor.'), checkDonor),
    post.onItem(
      missingField('NewLinePlace', "A new line's ACCESS has a place."),
      (line) =>
        line.specification === 'ACCESS' &&
        adds(line) &&
        !line.product.place && {
          pointer: '/product/place',
          hint: 'Add place: the installation address, as in the qualification.',
        },
      { productTypes: ['PRODUCT'], when: isNewLine },
    ),
    post.onRequest(
      functional(
        'SelfInstallationNeedsCpe',
        'A new line with no visit has a CPE that acts as the ONT, unless appointmentImpossible is true.',
      ),
      checkSelfInstallation,
      { when: isNewLine },
    ),
    post.onRequest(
      functional(
        'CpeActsAsOnt',
        'On a new line with no other ONT, a CPE that has one built in has accessTerminal set to true.',
      ),
      checkOntFunction,
      { when: isNewLine },
    ),
    post.onRequest(
      functional(
        'OrderCharacteristicProcess',
        'Only a disconnection has deactivationType, and only a new line has fiberAdditionChargeAcceptance set to true.',
      ),
      checkCharacteristics,
    ),
    post.onRequest(
      missingField('ProductReferenceSpecification', 'A product that is given as a reference states its specification.'),
      checkReferences,
    ),
  ],
  patch: [
    patch.onRequest(
      functional('NewVisitOnEveryLine', 'A new visit is named on every added line that had the old one.'),
      checkEveryLine,
      { when: resumes },
    ),
  ],
};
