import type { RuleContext } from '../../../base/rulebook/context.ts';
import type { Findings } from '../../../base/rulebook/rule.ts';
import { partyIn, referredId } from '../../../base/wire/common.ts';
import { quote } from '../../../base/wire/json.ts';
import { holdsOffering, operators } from '../../../base/world/operator.ts';
import { linkOf, products, type Product } from '../../inventory/codecs.ts';
import type { TicketRequest } from '../requests.ts';
import { isComplaint, TICKET_TYPES } from '../ticket-types.ts';

/** The check of both product-list validators. Only a complaint may name a terminated product. */
export function checkProductList(context: RuleContext<TicketRequest>): Findings {
  const { body } = context;
  const entities = body.relatedEntity ?? [];
  if (entities.length === 0)
    return (
      TICKET_TYPES[body.ticketType].operator.needsProduct && {
        pointer: '/relatedEntity',
        values: [''],
        hint: 'Name a product.',
      }
    );

  const owner = partyIn(body.relatedParty, 'owner');
  const seen = new Set<string>();
  let first: Product | undefined;
  const lineOf = (product: Product) => linkOf(context, product)?.id;

  function problemOf(id: string, name: string | undefined): string | undefined {
    if (seen.size === seen.add(id).size) return `Name product ${quote(id)} only once.`;
    const product = context.one(products, id);
    if (!product || partyIn(product.relatedParty, 'owner') !== owner) return `The owner has no product ${quote(id)}.`;
    if (product.status !== 'active' && !isComplaint(body)) return `Product ${quote(id)} is terminated.`;
    if (name !== undefined && name !== product.name)
      return `Product ${quote(id)} is named ${quote(product.name)}. Send that name, or none.`;
    const operator = context.one(operators, owner ?? '');
    if (!operator?.active) return `Operator ${quote(owner)} is not active.`;
    const offering = product.productOffering?.id;
    if (offering !== undefined && !holdsOffering(operator, offering))
      return `The offering ${quote(offering)} of product ${quote(id)} is not on the owner's contract.`;
    first ??= product;
    if (first !== product && lineOf(first) !== lineOf(product))
      return `Product ${quote(id)} is not on the line of ${quote(first.id)}. Open one ticket for each line.`;
    return undefined;
  }

  const problems = entities.flatMap((entity, index) => {
    const id = referredId(entity);
    const hint = entity.role === 'productOrder' && isComplaint(body) ? undefined : problemOf(id, entity.name);
    return hint ? [{ id, hint, pointer: `/relatedEntity/${index}` }] : [];
  });
  const values = [[...new Set(problems.map(({ id }) => id))].join(', ')];
  return problems.map(({ pointer, hint }) => ({ pointer, hint, values }));
}
