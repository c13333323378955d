// The order being verified, and what it refers to. Offline it has no id yet; in the simulator `params.id` names it.
import { appointments, ownerOf, type Appointment } from '../../appointment/codecs.ts';
import { toInstant, type Instant } from '../../../base/calendar/time.ts';
import type { Product } from '../../inventory/codecs.ts';
import { accessOf, qualifications, type Qualification } from '../../qualification/codecs.ts';
import type { RuleContext } from '../../../base/rulebook/context.ts';
import { partyIn } from '../../../base/wire/common.ts';
import type { Line } from '../lines.ts';
import { linkChangedBy, migratedLink } from '../link.ts';
import { appointmentIdOf, orders, type Order, type OrderRequest } from '../codecs.ts';
import { migrates } from '../rules/questions.ts';

export type VerificationContext = RuleContext<OrderRequest>;

export const operatorOf = ({ body }: VerificationContext): string | undefined => partyIn(body.relatedParty, 'owner');

export const isMigration = ({ body }: VerificationContext): boolean => migrates(body);

export const isNewLine = (context: VerificationContext): boolean =>
  !isMigration(context) &&
  context.body.orderItem.some(
    ({ action, product }) => action === 'add' && product.productSpecification.id === 'ACCESS',
  );

/** Verification comes later than the order, perhaps after midnight, yet dates are judged as of the order. */
export function placedAt(context: VerificationContext): Instant {
  const id = context.param('id');
  const stored = id === undefined ? undefined : context.one(orders, id);
  return stored ? toInstant(stored.orderDate) : context.now;
}

/** Of two orders that want the same thing, the one that is verified already wins, or else the earlier. */
export function hasPriority(other: Order, context: VerificationContext): boolean {
  const own = context.param('id');
  if (other.id === own) return false;
  if (own === undefined || other.state !== 'acknowledged') return true;
  return (toInstant(other.orderDate) - placedAt(context) || other.id.localeCompare(own, 'en', { numeric: true })) < 0;
}

/** Another operator's visit or qualification is as good as none. */
export function visitOf(context: VerificationContext): Appointment | undefined {
  const id = appointmentIdOf(context.body);
  const visit = id === undefined ? undefined : context.one(appointments, id);
  return visit && ownerOf(visit) === operatorOf(context) ? visit : undefined;
}

export function qualificationOf({ sent }: Line, context: VerificationContext): Qualification | undefined {
  const found = sent.qualification && context.one(qualifications, sent.qualification.id);
  return found && partyIn(found.relatedParty, 'owner') === operatorOf(context) ? found : undefined;
}

/** The installed link that the order changes or takes over. */
export const linkUnder = (context: VerificationContext, lines: readonly Line[]): Product | undefined =>
  isMigration(context) ? migratedLink(lines, context) : linkChangedBy(lines, context);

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
export function qualifiedAddresses(context: VerificationContext, lines: readonly Line[]): Address[] {
  const seen = new Set<string | undefined>();
  return lines.flatMap((line) => {
    if (seen.size === seen.add(line.sent.qualification?.id).size) return [];
    const qualification = qualificationOf(line, context);
    const place = qualification && accessOf(qualification)?.place?.id;
    return place === undefined ? [] : [{ place, pointer: `${line.pointer}/qualification/id` }];
  });
}

/** Only an ACCESS line states an address, so most changes to a working line have just their qualification's. */
export const orderedAddress = (context: VerificationContext, lines: readonly Line[]): Address | undefined =>
  statedAddress(lines) ?? qualifiedAddresses(context, lines)[0];

/** Where the work is. */
export const siteOf = (context: VerificationContext, lines: readonly Line[]): string | undefined =>
  orderedAddress(context, lines)?.place ?? linkUnder(context, lines)?.place?.id;

/** The field that names the visit, on the first line that has it. */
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
