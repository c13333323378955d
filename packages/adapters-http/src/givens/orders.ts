// Places an order of any process, after creating the line, the visit and the document that it needs.
import {
  buildAssistOrder,
  buildDisconnectionOrder,
  buildMigrationOrder,
  buildModificationOrder,
  buildNewLineOrder,
  buildQualification,
  type Order,
  type Product,
  type WantedProduct,
} from '@mwdk/core';
import { linksAt, productKind, qualificationKind, qualificationsAt } from '@mwdk/core/apis';
import { addCalendarDays } from '@mwdk/core/calendar';
import type { lifecycles } from '@mwdk/core/registry';
import { valueOf } from '@mwdk/core/wire';
import { GivenError, type KitContext } from './context.ts';
import { readyDocument } from './documents.ts';
import { bookFirstSlot, qualifyBookAndOrder, TEST_CUSTOMER, type VisitOptions } from './journey.ts';

export interface LineOptions {
  /** The operator who owns it. Default: the world's first operator. */
  operator?: string;
  /** The TERYT place id of the line. Default: a flat that nothing has used yet. */
  place?: string;
  /** The technology of the link. Default: FTTH, or the technology that an existing link has. */
  technology?: string;
  /** The products other than ACCESS. Default: BITSTREAML2 at 300M/50M, and an ONT. */
  products?: readonly WantedProduct[];
}

export interface Line {
  linkId: string;
  place: string;
  /** The line's products, as `client.products.onLink` returns them. */
  products: Product[];
}

/** `technology` and `products` are what the order asks for. */
export interface OrderOptions extends LineOptions {
  /** The line that the order changes, ends or takes over. Default: a new one. */
  linkId?: string;
  /** Your own id for the order or the ticket. */
  externalId?: string;
  /** Set it to false for work that needs no technician. The order then asks for a date. */
  visit?: boolean;
}

export const PROCESSES = {
  newLine: 'productOrder',
  migration: 'migrationOrder',
  modification: 'modificationOrder',
  disconnection: 'disconnectionOrder',
  assist: 'assistOrder',
} as const;
export type Process = keyof typeof PROCESSES;
export type OrderLifecycle<P extends Process = Process> = (typeof lifecycles)[(typeof PROCESSES)[P]];

/** Only the order's products can satisfy this guard, so they must be chosen before it is placed. */
const UNMANAGED_IP: OrderLifecycle['guards'][number] = 'addsUnmanagedIp';

const withOnt = (specification: string, serviceOption: string): WantedProduct[] => [
  { specification, characteristics: { serviceOption } },
  { specification: 'ACCESS_TERMINAL' },
];

/** The defaults all need a technician, so that the order can reach every state. The modification is an upgrade to XGSPON. */
function defaultProducts(process: Process, unmanagedIp: boolean): WantedProduct[] | undefined {
  if (process === 'modification') return withOnt(unmanagedIp ? 'IP_UNMANAGED' : 'BITSTREAML2', '8G/1G');
  if (process !== 'assist') return unmanagedIp ? withOnt('IP_UNMANAGED', '300M/50M') : undefined;
  const task = { specification: 'ADDITIONALTASK', characteristics: { taskTypeId: 'MODSIECDOMFTTH' } };
  return [{ specification: 'BITSTREAML2' }, task];
}

/** Every order starts with a qualification, so a flat with neither that nor a line has never been used. */
async function isUnused(kit: KitContext, place: string): Promise<boolean> {
  const lines = await kit.browse(productKind, linksAt(place));
  return lines.length === 0 && (await kit.browse(qualificationKind, qualificationsAt(place))).length === 0;
}

/** An invented address, for a world that lists no suitable building. */
const UNLISTED_BUILDING = '9999999#99999#1';

async function freshPlace(kit: KitContext, technologies: readonly string[]): Promise<string> {
  const { buildings, unlistedBuilding } = kit.config.world;
  const unlisted = unlistedBuilding ? [{ ...unlistedBuilding, id: UNLISTED_BUILDING }] : [];
  const building = [...buildings, ...unlisted].find(
    (each) =>
      each.flats === 'any' &&
      !each.costEstimate &&
      !each.outcomes &&
      technologies.every((name) => each.technologies.includes(name)),
  );
  if (!building)
    throw new TypeError(
      `The world has no building that has ${technologies.join(' and ')} and "flats": "any", with no costEstimate and no outcomes. Give a place.`,
    );
  for (;;) {
    const place = `${building.id}#${1000 + (await kit.nextNumber())}`;
    if (await isUnused(kit, place)) return place;
  }
}

async function visitOptions(kit: KitContext, { id, externalId }: Partial<Order>): Promise<VisitOptions> {
  const futureOrderId = kit.config.profile.name === 'si' ? externalId : undefined;
  // If the clock runs, the present is in the past when the search arrives.
  return { from: addCalendarDays(await kit.now(), 1), orderId: id, futureOrderId };
}

/** Books the first free slot for an existing order, and returns the id of the visit. */
export async function bookVisit(kit: KitContext, operator: string, place: string, order: Order): Promise<string> {
  return (await bookFirstSlot(kit.client(operator), { operator, place }, await visitOptions(kit, order))).visit.id;
}

/** Installs a line by placing a new-line order and completing it. */
export async function installLine(kit: KitContext, options: LineOptions): Promise<Line> {
  const id = await placeOrder(kit, 'newLine', options);
  const act = (type: string) => kit.simulator.act({ resource: 'productOrder', id, type }) as Promise<Order>;
  let order = await act('verify');
  if (order.state === 'inprogress') order = await act('complete');
  if (order.additionalState?.code === '4001') order = await act('register');
  const linkId = valueOf(order.orderItem[0]?.product.characteristic, 'linkId');
  if (order.state !== 'completed' || linkId === undefined) {
    const { code, description = 'The building needs a cost estimate.' } = order.additionalState ?? {};
    throw new GivenError(
      `The line was not installed: its order is ${order.state}${code ? ` (${code})` : ''}. ${description}`,
    );
  }
  return lineWith(kit, options.operator ?? kit.operator, linkId);
}

async function lineWith(kit: KitContext, operator: string, linkId: string): Promise<Line> {
  const products = await kit.client(operator).products.onLink(linkId);
  return { linkId, place: products.find(({ id }) => id === linkId)?.place?.id ?? '', products };
}

function donorFor({ config }: KitContext, operator: string): string {
  const donor = config.world.operators.find(({ id, active }) => active && id !== operator);
  if (donor) return donor.id;
  throw new TypeError('A migration needs a second active operator in the world.');
}

/** Returns the id of a new `acknowledged` order. Its default products satisfy the `guards` that it will meet. */
export async function placeOrder(
  kit: KitContext,
  process: Process,
  options: OrderOptions,
  guards: readonly string[] = [],
) {
  const { operator = kit.operator, externalId = `KIT-${await kit.nextNumber()}` } = options;
  const { technology = process === 'modification' && !options.products ? 'XGSPON' : undefined } = options;
  const { products = defaultProducts(process, guards.includes(UNMANAGED_IP)), visit = true } = options;
  const client = kit.client(operator);
  const site = () => options.place ?? freshPlace(kit, [...new Set(['FTTH', technology ?? 'FTTH'])]);

  let [line, holder] = [undefined as Line | undefined, operator];
  if (process !== 'newLine' && options.linkId !== undefined) {
    if (process === 'migration') holder = await kit.ownerOf(options.linkId);
    line = await lineWith(kit, holder, options.linkId);
  } else if (process !== 'newLine') {
    if (process === 'migration') holder = donorFor(kit, operator);
    line = await installLine(kit, { operator: holder, place: await site() });
  }
  const common = { externalId, customer: TEST_CUSTOMER, installed: line?.products ?? [] };
  const activation = (await kit.slotIn(15)).startDateTime;
  if (process === 'disconnection')
    return (await client.orders.create(buildDisconnectionOrder({ ...common, requestedCompletionDate: activation }))).id;

  const place = line?.place ?? (await site());
  const { catalog } = kit.config.world;
  const equips = products?.some(({ characteristics }) => characteristics?.modelCode);
  const build = {
    newLine: buildNewLineOrder,
    migration: buildMigrationOrder,
    modification: buildModificationOrder,
    assist: buildAssistOrder,
  }[process];
  const documentIds = equips ? [await readyDocument(kit, operator)] : [];
  const present = valueOf(line?.products[0]?.characteristic, 'technology');
  const wanted = {
    operator,
    place,
    linkId: line?.linkId,
    technology: technology ?? present,
    products,
    activation,
    catalog,
  };
  const details = { ...common, donor: holder, catalog, documentIds };
  if (!visit) {
    const qualification = await client.qualifications.create(buildQualification(wanted));
    return (await client.orders.create(build({ ...details, qualification, requestedCompletionDate: activation }))).id;
  }
  const { order } = await qualifyBookAndOrder(client, {
    line: wanted,
    visit: await visitOptions(kit, { externalId }),
    buildOrder: (parts) => build({ ...details, ...parts }),
  });
  return order.id;
}
