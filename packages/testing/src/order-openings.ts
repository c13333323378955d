// How an order of each process is placed, with all that it needs.
import {
  buildAssistOrder,
  buildBooking,
  buildDisconnectionOrder,
  buildDocument,
  buildMigrationOrder,
  buildModificationOrder,
  buildNewLineOrder,
  buildQualification,
  buildSlotSearch,
  type Order,
  type Product,
  type WantedProduct,
} from '@mwdk/core';
import { valueOf } from '@mwdk/core/wire';
import { blankPdf } from './blank-pdf.ts';
import { customer, type Stage } from './stage.ts';

export interface LineOptions {
  /** Default: the world's first. */
  operator?: string;
  /** Default: a flat that nothing has used yet. */
  place?: string;
  /** Default FTTH. */
  technology?: string;
  /** Beside ACCESS. Default: BITSTREAML2 at 300M/50M, and an ONT. */
  products?: readonly WantedProduct[];
}

export interface Line {
  linkId: string;
  place: string;
  /** As `client.products.onLink` gives them. */
  products: Product[];
}

/** `technology` and `products` are what the order asks for. */
export interface OrderOptions extends LineOptions {
  /** The line that it changes, ends or takes over. Default: a new one. */
  linkId?: string;
  externalId?: string;
  /** False for work that needs no technician: the order then asks for a date. */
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

const withOnt = (specification: string, serviceOption: string): WantedProduct[] => [
  { specification, characteristics: { serviceOption } },
  { specification: 'ACCESS_TERMINAL' },
];

/** Each needs a technician, so that the order can end in every way. The modification is an upgrade to XGSPON. */
function usualProducts(process: Process, registers: boolean): WantedProduct[] | undefined {
  if (process === 'modification') return withOnt(registers ? 'IP_UNMANAGED' : 'BITSTREAML2', '8G/1G');
  if (process !== 'assist') return registers ? withOnt('IP_UNMANAGED', '300M/50M') : undefined;
  const task = { specification: 'ADDITIONALTASK', characteristics: { taskTypeId: 'MODSIECDOMFTTH' } };
  return [{ specification: 'BITSTREAML2' }, task];
}

function freshPlace(stage: Stage, technologies: readonly string[]): string {
  const building = stage.config.world.buildings.find(
    (each) =>
      each.flats === 'any' && !each.costEstimate && technologies.every((name) => each.technologies.includes(name)),
  );
  if (building) return `${building.id}#${1000 + stage.next()}`;
  throw new TypeError(`The world has no building with any flat and ${technologies.join(' and ')}. Give a place.`);
}

/** The first free slot. A visit names its order by the id, if it has one yet; under S-I, by the externalId. */
export async function bookVisit(stage: Stage, operator: string, place: string, order: Partial<Order>): Promise<string> {
  const { appointments } = stage.client(operator);
  const future = stage.config.profile.name === 'si' ? { futureOrderId: order.externalId } : undefined;
  const search = buildSlotSearch({ operator, place, from: await stage.now(), ...future });
  const [slot] = await appointments.searchSlots(search);
  if (!slot) throw new Error(`No slot is free at ${place}.`);
  return (await appointments.book(buildBooking({ operator, place, slot, ...(future ?? { orderId: order.id }) }))).id;
}

async function readyDocument(stage: Stage, operator: string): Promise<string> {
  const request = buildDocument({ operator, type: 'PZO', fileName: 'protokol.pdf' });
  const { id } = await stage.client(operator).documents.upload(request, blankPdf());
  for (const type of ['startVerification', 'complete']) await stage.simulator.act({ resource: 'document', id, type });
  return id;
}

/** A line is installed as any is: by an order that completes. */
export async function installLine(stage: Stage, options: LineOptions): Promise<Line> {
  const id = await placeOrder(stage, 'newLine', options);
  const act = (type: string) => stage.simulator.act({ resource: 'productOrder', id, type }) as Promise<Order>;
  let order = await act('verify');
  if (order.state === 'inprogress') order = await act('complete');
  if (order.additionalState?.code === '4001') order = await act('register');
  const linkId = valueOf(order.orderItem[0]?.product.characteristic, 'linkId');
  if (order.state !== 'completed' || linkId === undefined) {
    const { code, description = 'The building needs a cost estimate.' } = order.additionalState ?? {};
    throw new Error(
      `The line was not installed: its order is ${order.state}${code ? ` (${code})` : ''}. ${description}`,
    );
  }
  return lineWith(stage, options.operator ?? stage.operator, linkId);
}

async function lineWith(stage: Stage, operator: string, linkId: string): Promise<Line> {
  const products = await stage.client(operator).products.onLink(linkId);
  return { linkId, place: products.find(({ id }) => id === linkId)?.place?.id ?? '', products };
}

function donorFor({ config }: Stage, operator: string): string {
  const donor = config.world.operators.find(({ id, active }) => active && id !== operator);
  if (donor) return donor.id;
  throw new TypeError('A migration needs a second active operator in the world.');
}

/** Gives the id of an `acknowledged` order. One that `registers` adds IP_UNMANAGED. */
export async function placeOrder(stage: Stage, process: Process, options: OrderOptions, registers = false) {
  const { operator = stage.operator, externalId = `KIT-${stage.next()}` } = options;
  const { technology = process === 'modification' && !options.products ? 'XGSPON' : 'FTTH' } = options;
  const { products = usualProducts(process, registers), visit = true } = options;
  const client = stage.client(operator);
  const site = () => options.place ?? freshPlace(stage, [...new Set(['FTTH', technology])]);

  let [line, holder] = [undefined as Line | undefined, operator];
  if (process !== 'newLine' && options.linkId !== undefined) {
    if (process === 'migration') holder = await stage.holderOf(options.linkId);
    line = await lineWith(stage, holder, options.linkId);
  } else if (process !== 'newLine') {
    if (process === 'migration') holder = donorFor(stage, operator);
    line = await installLine(stage, { operator: holder, place: site() });
  }
  const common = { externalId, customer, installed: line?.products ?? [] };
  const activation = (await stage.slotIn(15)).startDateTime;
  if (process === 'disconnection')
    return (await client.orders.create(buildDisconnectionOrder({ ...common, requestedCompletionDate: activation }))).id;

  const place = line?.place ?? site();
  const { catalog } = stage.config.world;
  const wanted = { operator, place, linkId: line?.linkId, technology, products, activation, catalog };
  const qualification = await client.qualifications.create(buildQualification(wanted));
  const equips = products?.some(({ characteristics }) => characteristics?.modelCode);
  const build = {
    newLine: buildNewLineOrder,
    migration: buildMigrationOrder,
    modification: buildModificationOrder,
    assist: buildAssistOrder,
  }[process];
  const request = build({
    ...common,
    qualification,
    donor: holder,
    catalog,
    documentIds: equips ? [await readyDocument(stage, operator)] : [],
    ...(visit
      ? { appointmentId: await bookVisit(stage, operator, place, { externalId }) }
      : { requestedCompletionDate: activation }),
  });
  return (await client.orders.create(request)).id;
}
