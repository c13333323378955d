// Builders of the two orders that add a whole link: a new line and a migration.
import { partyIn, valueOf } from '../../../base/wire/common.ts';
import { accessOf, type Qualification } from '../../qualification/codecs.ts';
import type { OrderRequest } from '../codecs.ts';
import { envelope, type Extras, type OrderOptions, type Timing } from './envelope.ts';
import { lineAdding, atVisit } from './qualified-lines.ts';

/** The options of `buildNewLineOrder`. */
export type NewLineOptions = OrderOptions &
  Extras &
  Timing & {
    /** The answer to a qualification. Each of its items becomes a line. */
    qualification: Qualification;
  };

/** The options of `buildMigrationOrder`. */
export type MigrationOptions = NewLineOptions & {
  /** The UKE id of the operator who has the link now. */
  donor: string;
};

function wholeLink(options: NewLineOptions, donor?: string): OrderRequest {
  const { qualification, appointmentId } = options;
  const orderItem = qualification.productOfferingQualificationItem.map((item) =>
    atVisit(lineAdding(qualification, item), appointmentId),
  );
  return envelope(options, { owner: partyIn(qualification.relatedParty, 'owner'), donor, orderItem });
}

/**
 * Builds an order for a new line. For self-installation, pass `requestedCompletionDate` instead of a visit.
 * @example
 * const customer = { name: 'Klient Testowy', number: '+48500000000' };
 * const request = buildNewLineOrder({ externalId: 'CRM-1', qualification, appointmentId: appointment.id, customer });
 * await client.orders.create(request);
 */
export const buildNewLineOrder = (options: NewLineOptions): OrderRequest => wholeLink(options);

/**
 * Builds an order that takes over another operator's link.
 * @throws TypeError unless the qualification was made with that link's `linkId`.
 * @example
 * const wanted = buildQualification({ operator: '4', linkId: '200000000300', activation: '2027-01-15' });
 * const request = buildMigrationOrder({
 *   externalId: 'CRM-2',
 *   customer,
 *   donor: '7',
 *   qualification: await client.qualifications.create(wanted),
 *   requestedCompletionDate: '2027-01-15T12:00:00+01:00',
 * });
 * await client.orders.create(request);
 */
export function buildMigrationOrder(options: MigrationOptions): OrderRequest {
  if (valueOf(accessOf(options.qualification)?.characteristic, 'linkId') === undefined)
    throw new TypeError("A migration needs a qualification of the donor's link: give buildQualification its linkId.");
  if (typeof options.donor !== 'string')
    throw new TypeError("A migration needs a donor: the operator's UKE id, as text.");
  return wholeLink(options, options.donor);
}
