import { codeOf } from '../../base/wire/dictionary.ts';
import { section } from '../../base/wire/section.ts';
import { id, integer, label, list, mapOf, scalar, struct } from '../../base/wire/shape.ts';
import { serviceOption } from '../../base/wire/speed.ts';
import type { DocumentType } from '../document/dictionaries.ts';
import { orderRejection, technicalFailure } from './dictionaries.ts';

const days = integer(0, 3650);

// The time limits live in MWDP, which is not published with the specification. All are assumed.
export const orderingPolicy = section(
  {
    estimateWorkingDays: days,
    resumptionWorkingDays: days,
    registrationReminderDays: days,
    registrationDays: days,
    lostVisitCode: codeOf(technicalFailure),
  },
  {
    estimateWorkingDays: 10,
    resumptionWorkingDays: 10,
    registrationReminderDays: 7,
    registrationDays: 14,
    // The RTN code that an order gets when the technicians cancel its visit without booking another. Assumed.
    lostVisitCode: '2013',
  },
);

function isPattern(value: unknown): boolean {
  try {
    return typeof value === 'string' && Boolean(new RegExp(value));
  } catch {
    return false;
  }
}

/**
 * The values that the validators call "the configuration in the system". They are not published, so all are assumed.
 */
export const orderRulesPolicy = section(
  {
    /** The product types and specifications that cannot be added without a document. */
    needDocument: list(id),
    /** What `productOrderSpecification.name` may be. */
    specificationNames: list(label(50)),
    customerVlan: struct({ min: integer(), max: integer() }),
    /** The fastest speed option of each technology. */
    fastestOption: mapOf(serviceOption),
    /** What the equipmentNetId of a CPE that acts as the ONT must match. */
    gponNumber: scalar<string>('a regular expression, as text', { type: 'string', format: 'regex' }, isPattern),
  },
  {
    needDocument: ['EQUIPMENT'],
    // The order specification's sheet has a heading and a description, but no name. Both are accepted as the name.
    specificationNames: ['FTTHORD', 'Realizacja zamówień FTTH'],
    customerVlan: { min: 1, max: 4094 },
    fastestOption: { FTTH: '1G/300M', XGSPON: '8G/1G' },
    // A GPON serial number: the vendor as four letters or in hexadecimal, then eight hexadecimal digits.
    gponNumber: '^([A-Za-z]{4}|[0-9A-Fa-f]{8})[0-9A-Fa-f]{8}$',
  },
);

// The dictionary of rejections mentions these limits, but their values are not published. All are assumed.
export const verificationPolicy = section(
  {
    maxFileBytes: integer(1),
    maxFilePages: integer(1),
    maxOrderPages: integer(1),
    maxPrintedPages: integer(1),
    /** Types of document that the technician does not print. */
    unprintedDocuments: list(id),
    slaSpecifications: list(id),
    /** The most SLA services that one operator may have. */
    maxSlaServices: integer(),
    /** Rejection codes whose rules are switched off, for cases where the real service turns out to be more lenient. */
    waived: list(codeOf(orderRejection)),
  },
  {
    maxFileBytes: 5 * 1024 * 1024,
    maxFilePages: 30,
    maxOrderPages: 60,
    maxPrintedPages: 40,
    unprintedDocuments: ['PEL' satisfies DocumentType],
    slaSpecifications: ['SLA'],
    maxSlaServices: 100,
    waived: [],
  },
);
