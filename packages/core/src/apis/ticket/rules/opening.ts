// The rules of POST troubleTicket.
import type { RuleContext } from '../../../base/rulebook/context.ts';
import { hasType } from '../../../base/rulebook/operation.ts';
import { binder, defineRule, type Findings, type Rule } from '../../../base/rulebook/rule.ts';
import {
  checkNoChannel,
  checkRecipient,
  possibleFields,
  recipientExists,
} from '../../../base/rulebook/shared-rules.ts';
import { checkListedFields, onlyListedFields } from '../../../base/rulebook/unlisted-fields.ts';
import { quote } from '../../../base/wire/json.ts';
import * as documents from '../../document/rules/references.ts';
import { productIdsOf } from '../codecs.ts';
import { fieldsOf, ownFieldsOf, PROVIDER_FIELDS, type RequestOf, type TicketRequest } from '../requests.ts';
import { productsOnLines } from '../table.ts';
import { CLASS_OF, COMPLAINT_TYPES, OPERATOR_TYPES, TICKET_TYPES, type OperatorType } from '../ticket-types.ts';
import { assistOnWorkingDay, checkNoHoliday, checkSlot } from './checks.ts';
import { checkProductList } from './product-list.ts';
import { checkReferences, ticketReferences } from './references.ts';
import * as validator from './validators.ts';

export type Opening<Type extends OperatorType = OperatorType> = RuleContext<RequestOf<Type>>;
const { onRequest } = binder<RuleContext<TicketRequest>>();

/** Binds a rule once for each of these types of ticket. */
export const onTypes = <Type extends OperatorType>(
  types: readonly Type[],
  rule: Rule,
  check: (context: Opening<Type>) => Findings,
) =>
  types.map((type) =>
    onRequest(rule, (context) => check(context as Opening<Type>), {
      when: { text: `ticketType is ${type}`, holds: ({ body }) => body.ticketType === type },
    }),
  );

/** Binds a validator for the types whose row names it. */
const onTypesNaming = (column: 'partiesRule' | 'productsRule', rule: Rule, check: (context: Opening) => Findings) =>
  onTypes(
    OPERATOR_TYPES.filter((type) => TICKET_TYPES[type].operator[column] === rule),
    rule,
    check,
  );

const checkPartyCounts = ({ body }: Opening) =>
  TICKET_TYPES[body.ticketType].operator.parties.flatMap((role) => {
    const count = body.relatedParty.filter((party) => party.role === role).length;
    return count === 1
      ? []
      : [{ pointer: '/relatedParty', hint: `Give exactly one party in the role ${role}, not ${count}.` }];
  });

const otherParties = defineRule(
  'TicketParties',
  'Nieprawidłowa wartość pola zasobu: /relatedParty',
  'The ticket has no party beyond those of its type.',
  { status: 400, code: 24 },
);

function checkOtherParties(context: Opening): Findings {
  const { ticketType, relatedParty } = context.body;
  const { parties: roles, partiesRule } = TICKET_TYPES[ticketType].operator;
  // A validator reports a missing or doubled party. For a type without one, only a missing owner is reported elsewhere.
  const reportedElsewhere = partiesRule
    ? checkPartyCounts(context).length > 0
    : !relatedParty.some(({ role }) => role === 'owner');
  return (
    !reportedElsewhere &&
    relatedParty.length > roles.length && {
      pointer: '/relatedParty',
      hint: `A ${ticketType} ticket takes only these parties, once each: ${roles.join(', ')}.`,
    }
  );
}

function checkRoles({ body }: Opening): Findings {
  const roles = TICKET_TYPES[body.ticketType].operator.entityRoles;
  return (body.relatedEntity ?? []).flatMap(({ role }, index) =>
    roles.includes(role)
      ? []
      : [{ pointer: `/relatedEntity/${index}/role`, hint: `Use the role ${roles.join(' or ')}, not ${quote(role)}.` }],
  );
}

/** Returns a time of day as `HH:MM:SS`, which sorts as text. Both ends of a period are taken to have the same offset. */
const clockOf = (time: string) => time.replace(/[.Z+-].*/, '').padEnd(8, ':00');

function checkAvailability({ body }: Opening<'fault'>): Findings {
  const {
    locationAvailabilityTimeFrom: from,
    locationAvailabilityTimeTo: to,
    ...given
  } = body.locationAvailabilityDates;
  const flags = [given.locationAvailableWholeDay, given.locationAvailableAfterConfirmation].filter(
    (flag) => flag !== undefined,
  );
  const pointer = '/locationAvailabilityDates';
  const hours = (from ?? to) === undefined ? 0 : 1;
  if (flags.filter(Boolean).length + hours !== 1)
    return {
      pointer,
      hint: 'Give just one of: locationAvailableWholeDay, locationAvailableAfterConfirmation, or the two times.',
    };
  if (hours && (from === undefined || to === undefined || clockOf(from) >= clockOf(to)))
    return { pointer, hint: 'Give both locationAvailabilityTimeFrom and a later locationAvailabilityTimeTo.' };
  return (
    flags.includes(false) && {
      pointer,
      hint: 'Leave out a form that does not apply, rather than send false.',
      assumed: true,
    }
  );
}

function checkHandover(context: Opening<'massFault'>): Findings {
  const { body } = context;
  const onLine = productsOnLines(context, productIdsOf(body));
  if (!onLine.some(({ productSpecification }) => productSpecification.id === 'IP_UNMANAGED'))
    return !body.pduId?.trim() && { variant: 2, pointer: '/pduId', hint: 'Add pduId, the id of your handover point.' };
  return (['pduId', 'vlan2pdu'] as const)
    .filter((field) => body[field])
    .map((field) => ({
      pointer: `/${field}`,
      hint: `Remove ${field}: a line with IP_UNMANAGED has no handover point.`,
    }));
}

function checkPeriod({
  body: { complaintPeriodStart: start, complaintPeriodEnd: end },
}: Opening<'financialComplaint'>): Findings {
  const field = start === undefined ? 'complaintPeriodStart' : 'complaintPeriodEnd';
  return !start !== !end && { pointer: `/${field}`, hint: `Add ${field}, or give no period.` };
}

const attachmentRules = COMPLAINT_TYPES.flatMap((type) => {
  const when = {
    text: `@type or @baseType is ${CLASS_OF[type]}`,
    holds: ({ body }: Opening) => hasType(body, CLASS_OF[type]) && body.ticketType === type,
  };
  const asComplaint = (context: Opening) => context as Opening<typeof type>;
  return [
    onRequest(
      documents.documentsAndAttachmentsLimitWdr,
      (context) => documents.checkDocumentsAndAttachmentsLimitWdr(asComplaint(context)),
      { when },
    ),
    onRequest(
      documents.documentsAndAttachmentsWdr,
      (context) => documents.checkDocumentsAndAttachmentsWdr(asComplaint(context), type),
      { when },
    ),
  ];
});

export const openingRules = [
  onRequest(otherParties, checkOtherParties),
  onRequest(ticketReferences, ({ body }) => checkReferences(ownFieldsOf(body))),
  onRequest(recipientExists, checkRecipient),
  onRequest(possibleFields, checkNoChannel),
  ...onTypesNaming('partiesRule', validator.relatedParty, checkPartyCounts),
  ...onTypesNaming('partiesRule', validator.assistRelatedParty, checkPartyCounts),
  onRequest(validator.relatedEntityRole, checkRoles),
  ...onTypesNaming('productsRule', validator.caseProductList, checkProductList),
  ...onTypesNaming('productsRule', validator.complaintCaseProductList, checkProductList),
  ...onTypes(
    ['fault'],
    validator.symptomsQuantity,
    ({ body: { faultSymptom } }) =>
      faultSymptom.length > 3 && {
        pointer: '/faultSymptom',
        hint: `Give at most 3 symptoms, not ${faultSymptom.length}.`,
      },
  ),
  ...onTypes(['fault'], validator.locationAvailabilityDates, checkAvailability),
  ...onTypes(['massFault'], validator.productDependingAttributes, checkHandover),
  ...onTypes(['financialComplaint'], validator.complaintPeriodExists, checkPeriod),
  ...onTypes(['technicalAssist'], validator.appointmentTimeSlot, (context) =>
    checkSlot(context.body.appointmentTimeSlot, context),
  ),
  ...onTypes(['technicalAssist'], assistOnWorkingDay, (context) =>
    checkNoHoliday(context.body.appointmentTimeSlot, context),
  ),
  ...attachmentRules,
  // Other rules report a channel and the provider's fields.
  onRequest(onlyListedFields, ({ body }) =>
    checkListedFields(body, [...fieldsOf(body.ticketType), ...PROVIDER_FIELDS, 'channel']),
  ),
];
