// What a person wants to know first about each kind of resource.
import { dictionaries, type Order, type Product, type Qualification, type Ticket } from '@mwdk/core';
import { appointmentIdOf, liveLines } from '@mwdk/core/apis';
import { formatInstant, toInstant } from '@mwdk/core/calendar';
import { valueOf, type Dictionary } from '@mwdk/core/wire';
import type { Related } from './related.ts';

export interface Fact {
  label: string;
  /** A time or a period in Warsaw's zone, which is shown before the text. */
  from?: string;
  to?: string;
  text?: string;
  /** Shown after the text, less prominently. */
  detail?: string;
  isProblem?: boolean;
}

type Facts = (Fact | false | undefined)[];
type Period = Partial<Record<'startDateTime' | 'endDateTime' | 'startDate' | 'endDate', string>>;
type Coded = { code: string; description?: string };
type Described = { productSpecification: { id: string }; characteristic?: readonly { name: string; value: string }[] };

const inWarsaw = (time: string | undefined) => time && formatInstant(toInstant(time));

const timeFact = (label: string, time: string | undefined) => time !== undefined && { label, from: inWarsaw(time) };

const visitFact = (period: Period | undefined, detail?: string) =>
  period && {
    label: 'Visit',
    from: inWarsaw(period.startDateTime ?? period.startDate),
    to: inWarsaw(period.endDateTime ?? period.endDate),
    detail,
  };

const listFact = (label: string, items: readonly string[]) => items.length > 0 && { label, text: items.join(', ') };

/** Several dictionaries share a code, so without `codes` the Polish text identifies the entry. */
function codeFact(label: string, { code, description }: Coded, codes?: Dictionary): Fact {
  const entries = (Object.values(dictionaries) as Dictionary[]).map((dictionary) => dictionary[code]);
  const entry = codes?.[code] ?? entries.find((each) => each?.description === description);
  return { label, text: entry ? `${code}: ${entry.gloss}` : code, detail: description };
}

function nameOf({ productSpecification, characteristic }: Described): string {
  const variant = ['serviceOption', 'technology', 'modelCode'].map((name) => valueOf(characteristic, name));
  return [productSpecification.id, variant.find(Boolean)].filter(Boolean).join(' ');
}

function orderCode(state: NonNullable<Order['additionalState']>): Fact {
  if (state['@type'] === 'RTN') return { ...codeFact('RTN', state, dictionaries.technicalFailure), isProblem: true };
  if (state['@type'] === 'Rejection')
    return { ...codeFact('NWF', state, dictionaries.orderRejection), isProblem: true };
  return codeFact('Code', state);
}

function orderFacts(order: Order, related: readonly Related[]): Facts {
  const visit = related.find(({ kind, id }) => kind === 'appointment' && id === appointmentIdOf(order));
  const estimate = order.productOrderCharacteristic?.find(({ name }) => name === 'costEstimation');
  // Every line of a cancelled order is cancelled, but its products are still of interest.
  const lines = order.state === 'cancelled' ? order.orderItem : liveLines(order);
  const products = (action: string) => lines.flatMap((line) => (line.action === action ? nameOf(line.product) : []));
  return [
    order.additionalState && orderCode(order.additionalState),
    listFact('Adds', products('add')),
    listFact('Changes', products('modify')),
    listFact('Removes', products('delete')),
    visit
      ? visitFact((visit.body as { validFor?: Period }).validFor, visit.state)
      : timeFact('Wanted on', order.requestedCompletionDate),
    estimate && { label: 'Estimate', text: String(estimate.value) },
  ];
}

function ticketFacts(ticket: Ticket, related: readonly Related[]): Facts {
  const { additionalState: state } = ticket;
  const products = related.filter(({ kind }) => kind === 'product').map(({ body }) => nameOf(body as Product));
  return [
    state && { ...codeFact(state['@type'], state), isProblem: ['Rejection', 'Risk'].includes(state['@type']) },
    { label: 'Description', text: ticket.description },
    listFact('Products', products),
    visitFact(ticket.appointmentDate ?? ticket.appointmentTimeSlot),
    ticket.resolutionDate
      ? timeFact('Resolved', ticket.resolutionDate)
      : timeFact('Expected', ticket.expectedResolutionDate),
  ];
}

/** The API has no field for the reason, so the simulator stores it beside the body. An older record has none. */
const reasonIn = ({ data }: Related): string =>
  (data as { reason?: string } | null)?.reason ||
  'The reason was not stored. The JSON shows which items are unqualified.';

const qualificationFacts = (qualification: Qualification, _related: unknown, resource: Related): Facts => [
  qualification.qualificationResult === 'qualified'
    ? { label: 'Result', text: 'qualified' }
    : { label: 'Unqualified', text: reasonIn(resource), isProblem: true },
  listFact(
    'Products',
    qualification.productOfferingQualificationItem.map(({ product }) => nameOf(product)),
  ),
  timeFact('Valid until', qualification.expirationDate),
];

const productFacts = (product: Product): Facts => [
  { label: 'Product', text: nameOf(product), detail: product.productOffering?.name },
  timeFact('Installed', product.startDate),
];

interface CommonFields {
  validFor?: Period;
  additionalState?: Coded;
  additionalStatus?: Coded;
  exitCode?: string;
  exitCodeDescription?: string;
}

function commonFacts(body: CommonFields, kind: string): Facts {
  const exit = body.exitCode === undefined ? undefined : { code: body.exitCode, description: body.exitCodeDescription };
  const coded = body.additionalState ?? body.additionalStatus ?? exit;
  return [coded && codeFact('Code', coded), kind === 'appointment' && visitFact(body.validFor)];
}

const BY_KIND: Partial<Record<string, (body: never, related: readonly Related[], resource: Related) => Facts>> = {
  productOrder: orderFacts,
  troubleTicket: ticketFacts,
  productOfferingQualification: qualificationFacts,
  product: productFacts,
};

export function factsOf(resource: Related, related: readonly Related[]): Fact[] {
  const { kind, body } = resource;
  const facts = BY_KIND[kind]?.(body as never, related, resource) ?? commonFacts(body as CommonFields, kind);
  return facts.flatMap((fact) => fact || []);
}
