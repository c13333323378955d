// Builders of the patches that the client's order methods send. Each patch is computed from the current order.
import { reference, referredId } from '../../../base/wire/common.ts';
import { quote } from '../../../base/wire/json.ts';
import { builtInCatalog } from '../../catalog/built-in.ts';
import { indexCatalog, type Catalog, type CatalogIndex } from '../../catalog/catalog.ts';
import type { WantedProduct } from '../../qualification/builders.ts';
import { appointmentIdOf, type Order, type OrderPatch } from '../codecs.ts';
import { isSelfDelivered, lineOf, offeringInSameArea, onProduct, productOf, toLine } from '../line-parts.ts';
import { lineWithId } from '../patch.ts';
import { liveLines, nextLineId, specificationOf } from '../process.ts';
import { documentsOf, notesOf, type OrderNote } from './envelope.ts';

/** What any patch may add to an order. Earlier notes and documents stay. */
export interface Attachments {
  /** Notes to add to the order. */
  notes?: readonly OrderNote[];
  /** The ids of documents to add to the order. */
  documentIds?: readonly string[];
}

/** The changes that `client.orders.change` makes to an order in progress. */
export interface OrderChange extends Attachments {
  /**
   * Products to add. `offering` defaults to the one in the order's offer area. `reliesOn` is the id of an installed
   * product; by default it is found from the order's own lines.
   */
  add?: readonly (WantedProduct & { offering?: string; reliesOn?: string })[];
  /** New characteristics, by the id of a broadband line. */
  modify?: Readonly<Record<string, Readonly<Record<string, string>>>>;
  /** The ids of lines to take out. */
  remove?: readonly string[];
  /** A new `externalId` for the order. */
  externalId?: string;
  /** A new description of the order. */
  description?: string;
  /** The catalog in which added products are looked up. Default: the built-in one. */
  catalog?: Catalog;
}

function attached({ documents = [] }: Order, { notes = [], documentIds = [] }: Attachments): OrderPatch {
  const fresh = documentIds.filter((id) => !documents.some((document) => referredId(document) === id));
  return {
    ...(notes.length > 0 && { note: notesOf(notes) }),
    ...(fresh.length > 0 && { documents: [...documents, ...documentsOf(fresh)] }),
  };
}

/**
 * Builds the patch that accepts a cost estimate or resumes an order. The service requires at least one line, even if
 * there is no visit to name.
 */
export function resumePatch(order: Order, options: Attachments & { appointmentId?: string }): OrderPatch {
  const { appointmentId = appointmentIdOf(order) } = options;
  const lines = liveLines(order);
  const visited = lines.filter(({ action, product }) => action === 'add' && !isSelfDelivered(product));
  if (options.appointmentId !== undefined && visited.length === 0)
    throw new TypeError(`Order ${order.id} adds nothing that a technician brings, so no line may name a new visit.`);
  const orderItem =
    appointmentId !== undefined && visited.length > 0
      ? visited.map(({ id }) => ({ id, appointment: reference('Appointment', appointmentId) }))
      : lines.slice(0, 1).map(({ id }) => ({ id }));
  return { state: 'inprogress', orderItem, ...attached(order, options) };
}

export const cancelPatch = (order: Order, options: Attachments): OrderPatch => ({
  state: 'cancelled',
  ...attached(order, options),
});

function additionsTo(order: Order, add: NonNullable<OrderChange['add']>, catalog: CatalogIndex) {
  const broadband = catalog.data.specifications.filter(({ type }) => type === 'VLAN_BROADBAND').map(({ id }) => id);
  // A product that the catalog lacks relies on the broadband, as those in the specification's examples do.
  const basesOf = (specification: string) => catalog.specification(specification)?.reliesOn ?? broadband;
  const lines = liveLines(order).filter(({ action }) => action !== 'delete');
  return add.map(({ specification, characteristics, offering, reliesOn }, index) => {
    const bases = basesOf(specification);
    const base = lines.find((line) => bases.includes(specificationOf(line)));
    const sibling = lines.find(
      (line) => line.product.productRelationship && basesOf(specificationOf(line)).some((each) => bases.includes(each)),
    );
    const installed = reliesOn ?? referredId(base?.product ?? sibling?.product.productRelationship?.[0]?.product ?? {});
    const onLine = reliesOn === undefined && base?.action === 'add';
    if (!onLine && installed === '')
      throw new TypeError(`The order shows nothing for ${specification} to rely on. Give reliesOn, a product's id.`);
    const line = lineOf(
      nextLineId(order) + index,
      'add',
      offering ?? offeringInSameArea(order, specification, catalog),
      {
        ...productOf(specification, characteristics),
        ...(!onLine && { productRelationship: [onProduct(installed)] }),
      },
    );
    return onLine ? { ...line, orderItemRelationship: [toLine('RELIES_ON', base.id)] } : line;
  });
}

export function changePatch(order: Order, change: OrderChange): OrderPatch {
  const { add = [], modify = {}, remove = [], externalId, description } = change;
  function changing(id: string, action: 'modify' | 'delete', values?: Readonly<Record<string, string>>) {
    const lines = liveLines(order);
    // A line has a number of its own if its qualification item's id is not a number.
    const line =
      lineWithId(lines, id) ??
      lines.find(({ qualification }) => !/^\d+$/.test(id) && qualification?.qualificationItemId === id);
    if (!line) throw new TypeError(`Order ${order.id} has no open line ${quote(id)} to ${action}.`);
    return lineOf(line.id, action, line.productOffering.id, productOf(specificationOf(line), values));
  }
  const orderItem = [
    ...additionsTo(order, add, indexCatalog(change.catalog ?? builtInCatalog)),
    ...Object.entries(modify).map(([id, values]) => changing(id, 'modify', values)),
    ...remove.map((id) => changing(id, 'delete')),
  ];
  return {
    ...(externalId !== undefined && { externalId }),
    ...(description !== undefined && { description }),
    ...(orderItem.length > 0 && { orderItem }),
    ...attached(order, change),
  };
}
