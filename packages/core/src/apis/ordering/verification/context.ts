// Functions that read the order being verified and the resources that it refers to. In `validate` the order has no id
// yet; in the simulator its id is `params.id`.
import { toInstant, type Instant } from '../../../base/calendar/time.ts';
import { filterMap } from '../../../base/lists.ts';
import { memoized, type RuleContext } from '../../../base/rulebook/context.ts';
import { partyIn } from '../../../base/wire/common.ts';
import { buildingAt, type Building } from '../../../base/world/building.ts';
import { appointments, ownerOf as bookerOf, type Appointment } from '../../appointment/codecs.ts';
import type { Product } from '../../inventory/codecs.ts';
import { accessOf, qualifications, type Qualification } from '../../qualification/codecs.ts';
import { appointmentIdOf, orders, type Order, type OrderRequest } from '../codecs.ts';
import type { Line } from '../lines.ts';
import { linksChangedBy, migratedLink } from '../link.ts';
import { migrates, ownerOf } from '../process.ts';

export type VerificationContext = RuleContext<OrderRequest>;

export const operatorOf = ({ body }: VerificationContext): string | undefined => ownerOf(body);

export const isMigration = ({ body }: VerificationContext): boolean => migrates(body);

export const isNewLine = (context: VerificationContext): boolean =>
  !isMigration(context) &&
  context.body.orderItem.some(
    ({ action, product }) => action === 'add' && product.productSpecification.id === 'ACCESS',
  );

/**
 * Returns the time at which the order was placed. Dates are checked against it, because verification may run a day
 * later.
 */
export function placedAt(context: VerificationContext): Instant {
  const id = context.param('id');
  const stored = id === undefined ? undefined : context.one(orders, id);
  return stored ? toInstant(stored.orderDate) : context.now;
}

/**
 * Returns whether another order has priority over this one. An order that is already verified wins, or else the earlier
 * one.
 */
export function hasPriority(other: Order, context: VerificationContext): boolean {
  const own = context.param('id');
  if (other.id === own) return false;
  if (own === undefined || other.state !== 'acknowledged') return true;
  return (toInstant(other.orderDate) - placedAt(context) || other.id.localeCompare(own, 'en', { numeric: true })) < 0;
}

/** Returns the order's visit. Another operator's visit is treated as missing. */
export const visitOf = memoized((context: VerificationContext): Appointment | undefined => {
  const id = appointmentIdOf(context.body);
  const visit = id === undefined ? undefined : context.one(appointments, id);
  return visit && bookerOf(visit) === operatorOf(context) ? visit : undefined;
});

export function qualificationOf({ sent }: Line, context: VerificationContext): Qualification | undefined {
  const found = sent.qualification && context.one(qualifications, sent.qualification.id);
  return found && partyIn(found.relatedParty, 'owner') === operatorOf(context) ? found : undefined;
}

/** Returns the installed links that the order takes over or changes. */
export const affectedLinks = memoized((context: VerificationContext, lines: readonly Line[]): readonly Product[] => {
  const migrated = isMigration(context) ? migratedLink(lines, context) : undefined;
  return [...(migrated ? [migrated] : []), ...linksChangedBy(lines, context).filter(({ id }) => id !== migrated?.id)];
});

/** An address, with the pointer to the order field that it was found through. */
export interface Address {
  place: string;
  pointer: string;
}

export function statedAddress(lines: readonly Line[]): Address | undefined {
  const line = lines.find(({ product }) => product.place);
  return line?.product.place && { place: line.product.place.id, pointer: `${line.pointer}/product/place/id` };
}

/** Returns the address of each qualification that the lines name, in line order. */
export const qualifiedAddresses = memoized(
  (context: VerificationContext, lines: readonly Line[]): readonly Address[] => {
    const seen = new Set<string | undefined>();
    return filterMap(lines, (line) => {
      if (seen.size === seen.add(line.sent.qualification?.id).size) return undefined;
      const qualification = qualificationOf(line, context);
      const place = qualification && accessOf(qualification)?.place?.id;
      return place !== undefined && { place, pointer: `${line.pointer}/qualification/id` };
    });
  },
);

/**
 * Returns the address that the order states, or else that of its qualification. Only an ACCESS line states one, so most
 * changes to a working line do not.
 */
export const orderedAddress = (context: VerificationContext, lines: readonly Line[]): Address | undefined =>
  statedAddress(lines) ?? qualifiedAddresses(context, lines)[0];

/** Returns the place of the work: the order's address, or else that of its link. */
export const siteOf = (context: VerificationContext, lines: readonly Line[]): string | undefined =>
  orderedAddress(context, lines)?.place ?? affectedLinks(context, lines)[0]?.place?.id;

export const buildingOf = memoized((context: VerificationContext, lines: readonly Line[]): Building | undefined => {
  const place = siteOf(context, lines);
  return place === undefined ? undefined : buildingAt(context, place);
});

/** Returns the JSON pointer to the visit's id, on the first line that names a visit. */
export function visitPointer({ body }: VerificationContext): string {
  const index = body.orderItem.findIndex(({ appointment }) => appointment);
  return `/orderItem/${index}/appointment/${body.orderItem[index]?.appointment?.id === undefined ? 'href' : 'id'}`;
}

export const withVisit = {
  text: 'the order names a visit',
  holds: ({ body }: VerificationContext) => appointmentIdOf(body) !== undefined,
};

export const withQualification = {
  text: 'the line names a qualification',
  holds: (_context: VerificationContext, line: Line) => line.sent.qualification !== undefined,
};
