// Builds the products that a completed order stores. Pure: nothing is stored here.
import { formatInstant } from '../../../base/calendar/time.ts';
import type { RuleContext } from '../../../base/rulebook/context.ts';
import type { FactReader } from '../../../base/rulebook/facts.ts';
import { reference, referredId } from '../../../base/wire/common.ts';
import { LIMITS } from '../../../base/wire/limits.ts';
import { buildingAt } from '../../../base/world/building.ts';
import { operators } from '../../../base/world/operator.ts';
import type { Product } from '../../inventory/codecs.ts';
import { newProduct } from '../../inventory/new-product.ts';
import type { LinkProduct } from '../../inventory/outcome.ts';
import { reconcile, type InventoryChange } from '../../inventory/reconciliation.ts';
import { accessOf, qualifications } from '../../qualification/codecs.ts';
import type { Order } from '../codecs.ts';
import type { RequestLine } from '../line-parts.ts';
import { outcomeOfStored } from '../outcome.ts';
import { addedLine, migrates, ownerOf, type OrderLine } from '../process.ts';
import { obstacleTo } from '../verification/links.ts';
import { withAssigned } from './assigned.ts';
import { donorLinesOf } from './donor.ts';

/** The ids that the added products will have, by line id. */
export type Identities = ReadonlyMap<string, { id: string; href: string }>;

export interface Delivery extends InventoryChange {
  donorLines?: OrderLine[];
}

const historyEntry = (order: Order, line: Pick<OrderLine, 'id' | 'action'>) => ({
  '@referredType': 'WHProductOrderV2',
  orderId: order.id,
  orderHref: order.href,
  orderItemId: String(line.id),
  orderItemAction: line.action,
});

/** Returns the place of a new line, or an empty string. An ACCESS line may leave its place to the qualification. */
export function newSite(facts: FactReader, order: Order): string {
  const line = addedLine(order, 'ACCESS');
  if (line?.product.place) return line.product.place.id;
  const qualification = line?.qualification && facts.one(qualifications, line.qualification.id);
  return (qualification && accessOf(qualification)?.place?.id) ?? '';
}

/** Records the line on the product that it changes. A modified product takes the line's offering. */
function recorded(facts: FactReader, product: Product, order: Order, line: RequestLine): Product {
  const offering = line.action === 'modify' ? facts.catalog.offering(line.productOffering.id) : undefined;
  return {
    ...product,
    ...(offering && {
      name: offering.name,
      productOffering: { ...reference('ProductOffering', offering.id), name: offering.name },
    }),
    productOrderItem: [...(product.productOrderItem ?? []), historyEntry(order, line)].slice(-LIMITS.historySteps),
  };
}

/** Returns why the order cannot be carried out. Its links may have changed since it was verified. */
export function whyNotFeasible(context: RuleContext, order: Order): string | undefined {
  const outcome = outcomeOfStored(context, order);
  if (migrates(order) && outcome.donated.length === 0) return 'The migrated link is not an active link of the donor.';
  return obstacleTo(context, order, outcome);
}

/** Returns the change that the order makes to the inventory. `earlier` has the lines that a donor has already seen. */
export function deliveryOf(
  context: RuleContext,
  order: Order,
  identities: Identities,
  earlier?: OrderLine[],
): Delivery {
  const outcome = outcomeOfStored(context, order, identities);
  const donorLines = donorLinesOf(context, order, earlier);
  const ownerId = ownerOf(order) ?? '';
  const owner = { id: ownerId, name: context.one(operators, ownerId)?.name ?? ownerId };

  function create(product: LinkProduct): Product | undefined {
    const { id, specification, values } = product;
    const line = outcome.lineOf(product);
    const identity = line && identities.get(line.id);
    if (!line || !identity) return undefined;
    const link = outcome.links.find(({ products }) => products.includes(product));
    const installed =
      link?.products[0]?.installed ?? outcome.donated[0] ?? (link ? undefined : outcome.products[0]?.installed);
    const place = installed?.place?.id ?? newSite(context, order);
    const building = buildingAt(context, place);
    const draft = {
      ...identity,
      specification,
      offering: line.sent.productOffering.id,
      owner,
      place,
      building,
      startDate: formatInstant(context.now),
      characteristics: withAssigned(values, context.catalog.specification(specification), id, building),
      reliesOn: [],
      targets: [],
      orderItem: historyEntry(order, line.sent),
    };
    return newProduct(draft, context.catalog);
  }

  function finish(product: Product): Product {
    const line = donorLines?.find((each) => referredId(each.product) === product.id) ?? outcome.lineOf(product)?.sent;
    return line ? recorded(context, product, order, line) : product;
  }

  return { ...reconcile(outcome, { create, finish }), donorLines };
}
