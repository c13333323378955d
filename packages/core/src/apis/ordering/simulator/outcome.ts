// Works out how an order's lines change the inventory. Pure: nothing is stored here.
import { formatInstant } from '../../../base/calendar/time.ts';
import type { FactReader } from '../../../base/rulebook/facts.ts';
import { partyIn, reference, referredId, valueOf, valuesOf } from '../../../base/wire/common.ts';
import { LIMITS } from '../../../base/wire/limits.ts';
import { buildingAt } from '../../../base/world/building.ts';
import { operators } from '../../../base/world/operator.ts';
import { linkOf, products, withDependants, type Product } from '../../inventory/codecs.ts';
import { newProduct } from '../../inventory/new-product.ts';
import { reconcile, type InventoryChange } from '../../inventory/reconciliation.ts';
import { withCharacteristics } from '../../inventory/simulator/changes.ts';
import { accessOf, qualifications } from '../../qualification/codecs.ts';
import type { Order } from '../codecs.ts';
import { addedLine, liveLines, specificationOf, type OrderLine } from '../process.ts';
import { withAssigned } from './assigned.ts';
import { donorLinesOf, donorProducts } from './donor.ts';

/** The ids that the added products will have, by line id. */
export type Identities = ReadonlyMap<string, { id: string; href: string }>;

export interface Outcome extends InventoryChange {
  donorLines?: OrderLine[];
}

const ownerOf = (order: Order) => partyIn(order.relatedParty, 'owner') ?? '';
const relatedIdsOf = (line: OrderLine) => (line.product.productRelationship ?? []).map((r) => referredId(r.product));

const historyEntry = (order: Order, line: Pick<OrderLine, 'id' | 'action'>) => ({
  '@referredType': 'WHProductOrderV2',
  orderId: order.id,
  orderHref: order.href,
  orderItemId: String(line.id),
  orderItemAction: line.action,
});

const recorded = (product: Product, order: Order, line: OrderLine): Product => ({
  ...product,
  productOrderItem: [...(product.productOrderItem ?? []), historyEntry(order, line)].slice(-LIMITS.historySteps),
});

/** Every active product on the owner's links that the lines name. */
export function productsConcerned(facts: FactReader, order: Order): Product[] {
  const found = liveLines(order)
    .flatMap((line) => [referredId(line.product), ...relatedIdsOf(line)].filter(Boolean))
    .flatMap((id) => facts.one(products, id) ?? [])
    .filter((product) => partyIn(product.relatedParty, 'owner') === ownerOf(order))
    .flatMap((product) => withDependants(facts, linkOf(facts, product) ?? product));
  return [...new Map(found.map((product) => [product.id, product])).values()];
}

/** Where a new line goes. An ACCESS line may leave its place to the qualification. */
export function newSite(facts: FactReader, order: Order): string {
  const line = addedLine(order, 'ACCESS');
  if (line?.product.place) return line.product.place.id;
  const qualification = line?.qualification && facts.one(qualifications, line.qualification.id);
  return (qualification && accessOf(qualification)?.place?.id) ?? '';
}

function modified(facts: FactReader, product: Product, line: OrderLine): Product {
  const { linkId, ...values } = valuesOf(line.product.characteristic);
  const offering = facts.catalog.offering(line.productOffering.id);
  return {
    ...withCharacteristics(product, values),
    ...(offering && {
      name: offering.name,
      productOffering: { ...reference('ProductOffering', offering.id), name: offering.name },
    }),
  };
}

function addedProducts(facts: FactReader, order: Order, identities: Identities, before: readonly Product[]): Product[] {
  const lines = liveLines(order);
  const place = before[0]?.place?.id ?? newSite(facts, order);
  const owner = { id: ownerOf(order), name: facts.one(operators, ownerOf(order))?.name ?? ownerOf(order) };
  const productOn = (lineId: string) =>
    identities.get(lineId)?.id ?? referredId(lines.find(({ id }) => String(id) === lineId)?.product ?? {});
  // With no technician, a migration keeps the ONT that is on the wall.
  const keptOnt = (line: OrderLine) =>
    specificationOf(line) === 'ACCESS_TERMINAL' && !line.appointment && addedLine(order, 'ACCESS')
      ? before.find(({ productSpecification }) => productSpecification.id === 'ACCESS_TERMINAL')
      : undefined;

  return lines.flatMap((line) => {
    const identity = identities.get(String(line.id));
    if (!identity) return [];
    const specification = specificationOf(line);
    const bases = (line.orderItemRelationship ?? []).filter(({ type }) => type === 'RELIES_ON');
    const ordered = {
      serialNumber: valueOf(keptOnt(line)?.characteristic, 'serialNumber'),
      ...valuesOf(line.product.characteristic),
    };
    const building = buildingAt(facts, place);
    const draft = {
      ...identity,
      specification,
      offering: line.productOffering.id,
      owner,
      place,
      startDate: formatInstant(facts.now),
      characteristics: withAssigned(ordered, facts.catalog.specification(specification), identity.id, building),
      reliesOn: [...bases.map(({ id }) => productOn(String(id))), ...relatedIdsOf(line)],
      targets: [],
      orderItem: historyEntry(order, line),
    };
    return [newProduct(draft, facts.catalog)];
  });
}

/** Undefined if the work cannot be done, because the link has gone since the order was verified. */
export function outcomeOf(facts: FactReader, order: Order, identities: Identities): Outcome | undefined {
  const donorLines = donorLinesOf(facts, order);
  const addsLink = addedLine(order, 'ACCESS') !== undefined;
  const before = donorLines ? donorProducts(facts, order) : addsLink ? [] : productsConcerned(facts, order);
  const needsLink = donorLines ?? (!addsLink && liveLines(order).some(({ action }) => action !== 'delete'));
  if (needsLink && before.length === 0) return undefined;

  const lines = donorLines ?? liveLines(order);
  const after = before.map((product): Product => {
    const line = lines.find((each) => each.action !== 'add' && referredId(each.product) === product.id);
    if (!line) return product;
    const changed: Product =
      line.action === 'delete' ? { ...product, status: 'terminated' } : modified(facts, product, line);
    return recorded(changed, order, line);
  });
  const added = addedProducts(facts, order, identities, before);
  return { ...reconcile(before, [...after, ...added], facts.catalog), donorLines };
}
