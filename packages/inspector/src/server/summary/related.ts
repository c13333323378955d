// Finds the resources that a resource refers to, and those that refer to it.
import { orderKind, ordersNaming, ordersWithVisit } from '@mwdk/core/apis';
import type { Resource, ResourceKind } from '@mwdk/core/lifecycle';
import type { Work } from '@mwdk/core/simulator';
import { isObject, referredId } from '@mwdk/core/wire';

export type Related = Resource & { kind: string };
type Reference = [kind: string, id: string];

/** An outage may name thousands of products. */
const MOST_RELATED = 12;

/** The kind that a `@referredType` means. Each type has several spellings. */
const REFERRED_KINDS: readonly [type: RegExp, kind: string][] = [
  [/Appointment$/, 'appointment'],
  [/Qualifi?cation$/, 'productOfferingQualification'],
  [/ProductOrder(V2)?$/, 'productOrder'],
  [/Ticket(V[\d_]+)?$/, 'troubleTicket'],
  [/Document$/, 'document'],
  [/^Product$/, 'product'],
];

/** A work order has the id of its order or ticket. */
const SAME_ID: Partial<Record<string, string>> = {
  productOrder: 'workOrder',
  workOrder: 'productOrder',
  troubleTicket: 'ticketWorkOrder',
  ticketWorkOrder: 'troubleTicket',
};

const ORDERS_KEY: Partial<Record<string, (id: string) => string>> = {
  appointment: ordersWithVisit,
  product: ordersNaming,
};

/** Returns every object in a JSON value, outer ones first. */
export function objectsIn(value: unknown): Record<string, unknown>[] {
  if (Array.isArray(value)) return value.flatMap(objectsIn);
  return isObject(value) ? [value, ...Object.values(value).flatMap(objectsIn)] : [];
}

function referencesIn(part: Record<string, unknown>): Reference[] {
  if (part.name === 'linkId') return [['product', String(part.value)]];
  if (part.productSpecification && typeof part.id === 'string') return [['product', part.id]];
  if (typeof part.orderId === 'string') return [['productOrder', part.orderId]];
  if (part['@type'] === 'TicketRelationship') return [['troubleTicket', String(part.id)]];
  const [, kind] = REFERRED_KINDS.find(([type]) => type.test(String(part['@referredType']))) ?? [];
  // A field that no codec knows is stored as it came, so its href may be anything.
  const href = typeof part.href === 'string' ? part.href : undefined;
  return kind ? [[kind, referredId({ id: part.id as string | undefined, href })]] : [];
}

export async function relatedTo(work: Work, { kind, id, body }: Related): Promise<Related[]> {
  const [twin, ordersKey] = [SAME_ID[kind], ORDERS_KEY[kind]];
  const hasOrders = work.config.kinds.some(({ name }) => name === orderKind.name);
  const orders = ordersKey && hasOrders ? await work.browse(orderKind, ordersKey(id), { reverse: true, limit: 4 }) : [];
  const references: Reference[] = [
    ...(twin ? [[twin, id] as Reference] : []),
    ...orders.map((order): Reference => [orderKind.name, order.id]),
    ...objectsIn(body).flatMap(referencesIn),
  ];
  // Products can be many, so they come last, where the list is cut.
  references.sort(([one], [other]) => Number(one === 'product') - Number(other === 'product'));
  const distinct = new Map(references.map((reference) => [reference.join(' '), reference]));
  distinct.delete(`${kind} ${id}`);

  const found: Related[] = [];
  for (const [name, target] of [...distinct.values()].slice(0, MOST_RELATED)) {
    const targetKind: ResourceKind | undefined = work.config.kinds.find((each) => each.name === name);
    const resource = targetKind && target ? await work.load(targetKind, target) : undefined;
    if (resource) found.push({ ...resource, kind: name });
  }
  return found;
}
