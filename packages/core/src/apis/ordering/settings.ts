import { codeOf } from '../../base/wire/dictionary.ts';
import { section } from '../../base/wire/section.ts';
import { id, integer, label, list, mapOf, scalar, struct } from '../../base/wire/shape.ts';
import { serviceOption } from '../../base/wire/speed.ts';
import type { DocumentType } from '../document/dictionaries.ts';
import { orderRejection, technicalFailure } from './dictionaries.ts';

const days = integer(0, 3650);

// The time limits live in MWDP, which is not published with the specification.
export const orderingPolicy = section(
  {
    estimateWorkingDays: days,
    resumptionWorkingDays: days,
    registrationReminderDays: days,
    registrationDays: days,
    lostVisitCode: codeOf(technicalFailure),
  },
  {
    /** The operator's time to accept or refuse a cost estimate. Then the order is cancelled. Assumed. */
    estimateWorkingDays: 10,
    /** The operator's time to resume an order after an RTN. Then the order is cancelled. Assumed. */
    resumptionWorkingDays: 10,
    /** The time from installing IP_UNMANAGED to reminding a customer who has not registered it. Assumed. */
    registrationReminderDays: 7,
    /** The customer's time to register IP_UNMANAGED. Then the service is removed. Assumed. */
    registrationDays: 14,
    /** The RTN code that an order gets when the technicians cancel its visit without booking another. Assumed. */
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

// The validators call these values "the configuration in the system". They are not published.
export const orderRulesPolicy = section(
  {
    needDocument: list(id),
    specificationNames: list(label(50)),
    customerVlan: struct({ min: integer(), max: integer() }),
    fastestOption: mapOf(serviceOption),
    gponNumber: scalar<string>('a regular expression, as text', { type: 'string', format: 'regex' }, isPattern),
  },
  {
    /** The product types and specifications that cannot be added without a document. Assumed. */
    needDocument: ['EQUIPMENT'],
    /**
     * What `productOrderSpecification.name` may be. The order specification's sheet has no name, so its heading and its
     * description are both accepted. Assumed.
     */
    specificationNames: ['FTTHORD', 'Realizacja zamówień FTTH'],
    /** The range of the characteristic `customerVlan`. Assumed. */
    customerVlan: { min: 1, max: 4094 },
    /** The fastest speed option of each technology. Assumed. */
    fastestOption: { FTTH: '1G/300M', XGSPON: '8G/1G' },
    /**
     * What the `equipmentNetId` of a CPE that acts as the ONT must match. A GPON serial number has the vendor, as four
     * letters or in hexadecimal, and then eight hexadecimal digits. Assumed.
     */
    gponNumber: '^([A-Za-z]{4}|[0-9A-Fa-f]{8})[0-9A-Fa-f]{8}$',
  },
);

// The dictionary of rejections mentions these limits, but their values are not published.
export const verificationPolicy = section(
  {
    maxFileBytes: integer(1),
    maxFilePages: integer(1),
    maxOrderPages: integer(1),
    maxPrintedPages: integer(1),
    unprintedDocuments: list(id),
    slaSpecifications: list(id),
    maxSlaServices: integer(),
    waived: list(codeOf(orderRejection)),
  },
  {
    /** The largest file among an order's documents, at formal verification. Assumed. */
    maxFileBytes: 5 * 1024 * 1024,
    /** The most pages in one of an order's documents. Assumed. */
    maxFilePages: 30,
    /** The most pages in all of an order's documents. Assumed. */
    maxOrderPages: 60,
    /** The most pages that the technician prints for an order. Assumed. */
    maxPrintedPages: 40,
    /** The types of document that the technician does not print. Assumed. */
    unprintedDocuments: ['PEL' satisfies DocumentType],
    /** The product specifications that count as SLA services. Assumed. */
    slaSpecifications: ['SLA'],
    /** The most SLA services that one operator may have. Assumed. */
    maxSlaServices: 100,
    /** NWF codes whose rules are switched off, for cases where the real service turns out to be more lenient. */
    waived: [],
  },
);
