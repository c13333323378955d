// The order under review, and what it refers to. Offline it has no id yet; in the simulator `params.id` names it.
import { appointments, ownerOf, type Appointment } from '../../appointment/codecs.ts';
import { toInstant, type Instant } from '../../../base/calendar/time.ts';
import type { Product } from '../../inventory/codecs.ts';
import { accessOf, qualifications, type Qualification } from '../../qualification/codecs.ts';
import type { Situation } from '../../../base/rulebook/situation.ts';
import { partyIn } from '../../../base/wire/common.ts';
import type { Line } from '../lines.ts';
import { linkChangedBy, migratedLink } from '../link.ts';
import { appointmentIdOf, orders, type Order, type OrderRequest } from '../codecs.ts';
import { migrates } from '../rules/questions.ts';

export type Review = Situation<OrderRequest>;

export const operatorOf = ({ body }: Review): string | undefined => partyIn(body.relatedParty, 'owner');

export const isMigration = ({ body }: Review): boolean => migrates(body);

export const isNewLine = (review: Review): boolean =>
  !isMigration(review) &&
  review.body.orderItem.some(({ action, product }) => action === 'add' && product.productSpecification.id === 'ACCESS');

/** Verification comes later than the order, perhaps after midnight, yet dates are judged as of the order. */
export function placedAt(review: Review): Instant {
  const id = review.param('id');
  const stored = id === undefined ? undefined : review.one(orders, id);
  return stored ? toInstant(stored.orderDate) : review.now;
}

/** Of two orders that want the same thing, the one that is verified already wins, or else the earlier. */
export function hasPriority(other: Order, review: Review): boolean {
  const own = review.param('id');
  if (other.id === own) return false;
  if (own === undefined || other.state !== 'acknowledged') return true;
  return (toInstant(other.orderDate) - placedAt(review) || other.id.localeCompare(own, 'en', { numeric: true })) < 0;
}

/** Another operator's visit or qualification is as good as none. */
export function visitOf(review: Review): Appointment | undefined {
  const id = appointmentIdOf(review.body);
  const visit = id === undefined ? undefined : review.one(appointments, id);
  return visit && ownerOf(visit) === operatorOf(review) ? visit : undefined;
}

export function qualificationOf({ sent }: Line, review: Review): Qualification | undefined {
  const found = sent.qualification && review.one(qualifications, sent.qualification.id);
  return found && partyIn(found.relatedParty, 'owner') === operatorOf(review) ? found : undefined;
}

/** The installed link that the order changes or takes over. */
export const linkUnder = (review: Review, lines: readonly Line[]): Product | undefined =>
  isMigration(review) ? migratedLink(lines, review) : linkChangedBy(lines, review);

/** An address, and the field of the order that leads to it. */
export interface Address {
  place: string;
  pointer: string;
}

export function statedAddress(lines: readonly Line[]): Address | undefined {
  const line = lines.find(({ product }) => product.place);
  return line?.product.place && { place: line.product.place.id, pointer: `${line.pointer}/product/place/id` };
}

/** The address of each qualification that the lines name, in their order. */
export function qualifiedAddresses(review: Review, lines: readonly Line[]): Address[] {
  const seen = new Set<string | undefined>();
  return lines.flatMap((line) => {
    if (seen.size === seen.add(line.sent.qualification?.id).size) return [];
    const qualification = qualificationOf(line, review);
    const place = qualification && accessOf(qualification)?.place?.id;
    return place === undefined ? [] : [{ place, pointer: `${line.pointer}/qualification/id` }];
  });
}

/** Only an ACCESS line states an address, so most changes to a working line have just their qualification's. */
export const orderedAddress = (review: Review, lines: readonly Line[]): Address | undefined =>
  statedAddress(lines) ?? qualifiedAddresses(review, lines)[0];

/** Where the work is. */
export const siteOf = (review: Review, lines: readonly Line[]): string | undefined =>
  orderedAddress(review, lines)?.place ?? linkUnder(review, lines)?.place?.id;

/** The field that names the visit, on the first line that has it. */
export function visitPointer({ body }: Review): string {
  const index = body.orderItem.findIndex(({ appointment }) => appointment);
  return `/orderItem/${index}/appointment/${body.orderItem[index]?.appointment?.id === undefined ? 'href' : 'id'}`;
}

export const withVisit = {
  text: 'the order names a visit',
  holds: ({ body }: Review) => appointmentIdOf(body) !== undefined,
};

export const withQualification = {
  text: 'the line names a qualification',
  holds: (_review: Review, line: Line) => line.sent.qualification !== undefined,
};
