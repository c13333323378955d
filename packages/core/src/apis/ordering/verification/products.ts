// Verification of the products that the link would have after the order, and of collisions with other orders.
import type { Finding } from '../../../base/rulebook/rule.ts';
import { referredId } from '../../../base/wire/common.ts';
import { heldBy, products, withDependants } from '../../inventory/codecs.ts';
import { qualifications, qualificationsAt } from '../../qualification/codecs.ts';
import { isOpen, orders, ordersAt, ordersNaming, ordersPlacedBy, type Order } from '../codecs.ts';
import type { Line } from '../lines.ts';
import { outcomeOfOrder } from '../outcome.ts';
import { migrates, ownerOf } from '../process.ts';
import { adds, deletes } from '../rules/order-queries.ts';
import {
  hasPriority,
  isNewLine,
  affectedLinks,
  operatorOf,
  orderedAddress,
  type VerificationContext,
} from './context.ts';
import { rejectOrder } from './rejection.ts';

const MOST_SIMS = 10;

/**
 * An address, link or product that only one open order may change. `key` is the index key of the orders that concern
 * it.
 */
interface Claim extends Pick<Finding, 'pointer' | 'assumed'> {
  key: string;
  what: string;
  product?: string;
}

/** Yields the claims lazily, so that a collision is reported even if the facts for a later claim are missing. */
function* claimsOf(context: VerificationContext, lines: readonly Line[]): Generator<Claim> {
  if (isNewLine(context)) {
    const address = orderedAddress(context, lines);
    if (address) {
      const claim = (key: string) => ({ key, what: address.place, pointer: address.pointer, assumed: true });
      yield claim(ordersAt(address.place));
      for (const { id } of context.all(qualifications, qualificationsAt(address.place)))
        yield claim(ordersPlacedBy(id));
    }
  }
  yield* lines
    .filter(({ sent }) => sent.action !== 'add')
    .map(({ product, pointer }) => ({
      key: ordersNaming(referredId(product)),
      product: referredId(product),
      what: `product ${referredId(product)}`,
      pointer: `${pointer}/product/${product.id === undefined ? 'href' : 'id'}`,
    }));
  for (const link of affectedLinks(context, lines)) {
    for (const { id } of withDependants(context, link))
      yield {
        key: ordersNaming(id),
        product: id,
        what: `link ${link.id}`,
        pointer: '/orderItem/0/product',
        assumed: true,
      };
  }
}

/** Only a migration names a link by a `linkId`. A new line may state one too, and it means nothing there. */
const names = (order: Order, productId: string) =>
  migrates(order) ||
  order.orderItem.some(({ product }) =>
    [product, ...(product.productRelationship ?? []).map((each) => each.product)].map(referredId).includes(productId),
  );

export const noCollision = rejectOrder(
  '1009',
  'No earlier open order of any operator concerns the same link or, for a new line, the same address.',
  (context, lines) => {
    for (const { key, what, product, pointer, assumed } of claimsOf(context, lines)) {
      const competing = context
        .all(orders, key)
        .find(
          (order) => isOpen(order) && (product === undefined || names(order, product)) && hasPriority(order, context),
        );
      if (!competing) continue;
      const hint =
        ownerOf(competing) === operatorOf(context)
          ? `Your order ${competing.id} for ${what} is still open. Change it, cancel it, or wait until it ends.`
          : `Another operator's order for ${what} is still open. Wait until it ends.`;
      return { pointer, hint, assumed };
    }
    return undefined;
  },
);

const adding = (specification: string) => ({
  text: `the order adds ${specification}`,
  holds: ({ body }: VerificationContext) =>
    body.orderItem.some(({ action, product }) => action === 'add' && product.productSpecification.id === specification),
});

/** Returns, for each link that the order adds `added` to, its products of one specification after the order. */
const leftBeside = (added: string, specification: string, context: VerificationContext, lines: readonly Line[]) =>
  outcomeOfOrder(context, context.body, lines)
    .links.filter((link) => link.products.some((each) => each.specification === added && !each.installed))
    .map((link) => link.products.filter((product) => product.specification === specification));

const lastAdded = (specification: string, lines: readonly Line[]) =>
  `${lines.findLast((line) => adds(line) && line.specification === specification)?.pointer}/product`;

export const oneCpe = rejectOrder(
  '1007',
  'The link is left with at most one CPE.',
  (context, lines) => {
    const all = leftBeside('CPE', 'CPE', context, lines).find(({ length }) => length > 1);
    const installed = all?.[0]?.installed;
    return (
      all && {
        pointer: lastAdded('CPE', lines),
        hint: installed
          ? `The link has CPE ${installed.id}. To replace it, delete it on another line, and point to that line with IS_TARGETED.`
          : 'Order only one CPE.',
      }
    );
  },
  { when: adding('CPE') },
);

export const cpeForStb = rejectOrder(
  '1008',
  'The link has a CPE, or the order adds one.',
  (context, lines) =>
    leftBeside('STB', 'CPE', context, lines).some(({ length }) => length === 0) && {
      pointer: lastAdded('STB', lines),
      hint: 'The link would have no CPE. Order one with the STB.',
    },
  { when: adding('STB') },
);

export const simLimit = rejectOrder(
  '1020',
  'The link is left with at most ten SIM cards.',
  (context, lines) => {
    const length = Math.max(0, ...leftBeside('SIM', 'SIM', context, lines).map((sims) => sims.length));
    return (
      length > MOST_SIMS && {
        pointer: lastAdded('SIM', lines),
        hint: `The link would have ${length} SIM cards, and may have ${MOST_SIMS}.`,
      }
    );
  },
  { when: adding('SIM') },
);

export const slaLimit = rejectOrder(
  '1019',
  "The operator's active SLA services, with those that the order adds, stay within the threshold.",
  (context, lines) => {
    const { slaSpecifications, maxSlaServices } = context.policy.review;
    const own = lines.filter(({ specification }) => slaSpecifications.includes(specification));
    const added = own.filter(adds);
    if (!added[0]) return undefined;
    const active = slaSpecifications.flatMap((each) => context.all(products, heldBy(operatorOf(context) ?? '', each)));
    const total = active.length + added.length - own.filter(deletes).length;
    return (
      total > maxSlaServices && {
        pointer: `${added[0].pointer}/product`,
        hint: `You would have ${total} SLA services, and may have ${maxSlaServices}.`,
      }
    );
  },
  { assumed: true },
);
