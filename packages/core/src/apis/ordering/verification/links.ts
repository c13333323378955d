// Verification that every line can be carried out, and that every link which the order leaves is possible.
import { filterMap } from '../../../base/lists.ts';
import type { RuleContext } from '../../../base/rulebook/context.ts';
import type { Finding } from '../../../base/rulebook/rule.ts';
import { newLinkFaults } from '../../inventory/link-faults.ts';
import { isOnt, outcomeOf, type LinkProduct } from '../../inventory/outcome.ts';
import type { OrderRequest } from '../codecs.ts';
import { outcomeOfOrder, type OrderOutcome } from '../outcome.ts';
import { ownerOf } from '../process.ts';
import { applies, otherReason, otherWarning, rejectOtherwise } from './rejection.ts';

const feasibleLines = otherReason(
  'LinesCanBeCarriedOut',
  'Every line can be carried out: no product is both modified and removed, or added with nothing to rely on.',
);

const possibleLink = otherReason(
  'LinkIsPossible',
  'Every link is left with broadband, at most one ONT, and a speed that its technology and its ONT can carry.',
);

/** Returns the pointer to the last line that adds or changes one of these products. */
const pointerTo = (outcome: OrderOutcome, products: readonly Pick<LinkProduct, 'id'>[]) =>
  products.flatMap((product) => outcome.lineOf(product) ?? []).at(-1)?.pointer ?? '/orderItem';

const impossibleLines = (outcome: OrderOutcome): Finding[] =>
  outcome.impossible.map(({ action, reason }) => ({ pointer: pointerTo(outcome, [action]), hint: reason }));

const impossibleLinks = (context: RuleContext, order: OrderRequest, outcome: OrderOutcome): Finding[] =>
  newLinkFaults(context, ownerOf(order), outcome).map(({ reason, products }) => ({
    pointer: pointerTo(outcome, products),
    hint: reason,
  }));

/** Returns why an order cannot be carried out on its links as they are. Whatever the policy, no line is left undone. */
export function obstacleTo(context: RuleContext, order: OrderRequest, outcome: OrderOutcome): string | undefined {
  const judgesLinks = applies('1016', context) && context.levelOf(possibleLink) === 'error';
  const obstacle =
    impossibleLines(outcome)[0] ??
    (judgesLinks ? impossibleLinks(context, order, outcome)[0] : undefined) ??
    (context.levelOf(oneOfEach) === 'error' ? secondProducts(outcome)[0] : undefined);
  return obstacle?.hint;
}

/** The catalog's diagrams let ACCESS have at most one of each broadband product, and one injector. */
const isSingular = ({ specification, productType }: LinkProduct) =>
  productType === 'VLAN_BROADBAND' || specification === 'POE_INJECTOR';

export const oneOfEach = otherWarning(
  'OneOfEachOnLink',
  'A link is left with at most one of each broadband product, and one POE_INJECTOR.',
);

export const secondProducts = (outcome: OrderOutcome): Finding[] =>
  outcome.links.flatMap(({ products }) =>
    filterMap(products.filter(isSingular), (product) => {
      const first = products.find(({ specification }) => specification === product.specification);
      if (product.installed || first === product) return undefined;
      const remedy = first?.installed ? `Modify or delete product ${first.id}.` : 'Add only one.';
      const hint = `The link would have a second ${product.specification}, and the catalog allows one. ${remedy}`;
      return { pointer: pointerTo(outcome, [product]), hint };
    }),
  );

export const linkVerification = [
  rejectOtherwise(feasibleLines, (context, lines) => impossibleLines(outcomeOfOrder(context, context.body, lines))),
  rejectOtherwise(possibleLink, (context, lines) =>
    impossibleLinks(context, context.body, outcomeOfOrder(context, context.body, lines)),
  ),
  rejectOtherwise(oneOfEach, (context, lines) => secondProducts(outcomeOfOrder(context, context.body, lines))),
  rejectOtherwise(otherWarning('LinkKeepsOnt', 'A link that has an ONT is left with one.'), (context, lines) => {
    const outcome = outcomeOfOrder(context, context.body, lines);
    // The donor's CPE goes with the donor. The provider's own ONT stays on the wall, whether or not it is ordered.
    const donorLinks = outcome.donated.length > 0 ? outcomeOf(context, outcome.donated, []).links : [];
    const donated = donorLinks.find(({ products }) =>
      products.some((product) => isOnt(product) && product.specification !== 'ACCESS_TERMINAL'),
    );
    return (
      outcome.links.some(({ products, before = donated }) => before?.products.some(isOnt) && !products.some(isOnt)) && {
        pointer: '/orderItem',
        hint: 'The link would have no ONT. Add an ACCESS_TERMINAL, or a CPE that acts as the ONT.',
      }
    );
  }),
];
