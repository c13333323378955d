// Says what an order's lines do to the inventory. The rules, formal verification and completion all read it.
import { memoized, type RuleContext } from '../../base/rulebook/context.ts';
import type { FactReader } from '../../base/rulebook/facts.ts';
import { partyIn, referredId, valuesOf } from '../../base/wire/common.ts';
import { linkOf, products, withDependants, type Product } from '../inventory/codecs.ts';
import { ontsOf, outcomeOf, type Outcome, type ProductAction } from '../inventory/outcome.ts';
import type { Order, OrderRequest } from './codecs.ts';
import { linesIn, type Line } from './lines.ts';
import { distinctProducts, migratedLink, namedIdsOf, relatedIdsOf } from './link.ts';
import { isVisitImpossible, liveLines, migrates, ownerOf } from './process.ts';

export interface OrderOutcome extends Outcome {
  /** Returns the id of a line's product. That of an added product is provisional, unless its id was given. */
  productIdOf(line: Line): string;
  /** Returns the line that adds or changes a product. */
  lineOf(product: { id: string }): Line | undefined;
  /** What a migration takes from its donor. */
  donated: readonly Product[];
}

/** Returns everything on the migrated link, if that is still active and the donor's. */
export function donorProducts(facts: FactReader, order: OrderRequest, lines: readonly Line[]): Product[] {
  const link = migrates(order) ? migratedLink(lines, facts) : undefined;
  const isDonors = link && partyIn(link.relatedParty, 'owner') === partyIn(order.relatedParty, 'donor');
  return isDonors ? withDependants(facts, link) : [];
}

/** Returns every active product on the owner's links that hold these products. */
export function productsBeside(facts: FactReader, owner: string | undefined, ids: readonly string[]): Product[] {
  if (ids.length === 0) return [];
  const named = ids
    .flatMap((id) => facts.one(products, id) ?? [])
    .filter((product) => partyIn(product.relatedParty, 'owner') === owner);
  const roots = distinctProducts(named.map((product) => linkOf(facts, product) ?? product));
  return distinctProducts(roots.flatMap((root) => withDependants(facts, root)));
}

/**
 * A migration keeps the ONT that is on the wall, unless a technician brings another. An ONT line gets its serial number
 * and its technology. ACCESS gets its technology too, which counts if the order has no ONT.
 */
function keptOnt(facts: FactReader, order: OrderRequest, line: Line, donated: readonly Product[]) {
  const fitted = line.sent.appointment ?? isVisitImpossible(order);
  const isKept = line.specification === 'ACCESS_TERMINAL' && !fitted;
  if (donated.length === 0 || !(isKept || line.specification === 'ACCESS')) return undefined;
  const [link] = outcomeOf(facts, donated, []).links;
  const [ont] = link ? ontsOf(link) : [];
  return {
    serialNumber: ont?.specification === line.specification ? ont.values.serialNumber : undefined,
    ontTechnology: ont?.ontTechnology ?? (isKept ? link?.technology : undefined),
  };
}

/** `ids` has the ids that the added products will get, by line id. */
function outcomeOfLines(
  facts: FactReader,
  order: OrderRequest,
  lines: readonly Line[],
  ids?: ReadonlyMap<string, { id: string }>,
): OrderOutcome {
  const productIdOf = ({ id, sent, product }: Line) =>
    sent.action === 'add' ? (ids?.get(id)?.id ?? `line ${id}`) : referredId(product);
  const productOn = (lineId: string) => {
    const line = lines.find(({ id }) => id === lineId);
    if (line) return productIdOf(line);
    // A cancelled line that changed an installed product still names it.
    const cancelled = order.orderItem.find(({ id, action }) => String(id) === lineId && action !== 'add');
    return cancelled ? referredId(cancelled.product) : `line ${lineId}`;
  };
  const basesOf = (line: Line) =>
    line.relations.filter(({ type }) => type === 'RELIES_ON').map(({ id }) => productOn(id));
  const donated = donorProducts(facts, order, lines);

  function actionOf(line: Line): ProductAction {
    const id = productIdOf(line);
    const { specification, productType } = line;
    const { action } = line.sent;
    if (action === 'delete') return { action, id };
    // A link's id is that of its ACCESS product, whatever the line says.
    const values = valuesOf(line.product.characteristic?.filter(({ name }) => name !== 'linkId'));
    if (action === 'modify') return { action, id, values };
    const { ontTechnology, serialNumber } = keptOnt(facts, order, line, donated) ?? {};
    const reliesOn = [...basesOf(line), ...relatedIdsOf(line)];
    const withKept = serialNumber === undefined ? values : { serialNumber, ...values };
    return { action, id, specification, productType, reliesOn, ontTechnology, values: withKept };
  }

  const isInstalled = (id: string) =>
    !id.startsWith('line ') && !lines.some((line) => line.sent.action === 'add' && productIdOf(line) === id);
  const named = namedIdsOf(lines);
  for (const line of lines) named.push(...basesOf(line).filter(isInstalled));
  const own = productsBeside(facts, ownerOf(order), named);
  const actions = [...lines.map(actionOf), ...donated.map(({ id }): ProductAction => ({ action: 'delete', id }))];
  const lineOf: OrderOutcome['lineOf'] = ({ id }) => lines.find((line) => productIdOf(line) === id);
  return Object.assign(outcomeOf(facts, distinctProducts([...donated, ...own]), actions), {
    productIdOf,
    lineOf,
    donated,
  });
}

/** Returns what each link will be after the order. `lines` are those that are not cancelled. */
export const outcomeOfOrder = memoized((context: RuleContext, order: OrderRequest, lines: readonly Line[]) =>
  outcomeOfLines(context, order, lines),
);

/** Returns what a stored order will leave. */
export const outcomeOfStored = (
  context: RuleContext,
  order: Order,
  ids?: ReadonlyMap<string, { id: string }>,
): OrderOutcome => outcomeOfLines(context, order, linesIn(context, liveLines(order)), ids);

/** Returns the link that a line's product is on after the order. */
export const linkAfter = (outcome: OrderOutcome, line: Line) =>
  outcome.links.find((link) => link.products.some(({ id }) => id === outcome.productIdOf(line)));
